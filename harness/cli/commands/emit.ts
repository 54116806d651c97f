import type { Command } from "commander";
import { withExamples } from "../flags.ts";
import { printLines } from "../print.ts";
import { type ProgramFlags, withSourceFlags } from "../program-flags.ts";

interface EmitFlags extends Pick<ProgramFlags, "eval" | "profile" | "config"> {
  readonly to: string;
  readonly optimize?: boolean;
}

async function emit(file: string | undefined, flags: EmitFlags): Promise<void> {
  const [{ loadConfig }, { ProfileFinder }, { oneProgram }, { withPool }] = await Promise.all([
    import("../../config/config.ts"),
    import("../../inputs/entry.ts"),
    import("../given-programs.ts"),
    import("../../workers/pool.ts"),
  ]);
  const { to, optimize = false, config } = flags;
  const entry = await oneProgram(file, flags.eval, new ProfileFinder(flags.profile, loadConfig(config).profiles));
  const text = await withPool(1, (pool) => pool.run("emit", { entry, to, optimized: optimize, config }));
  await printLines([text.trimEnd()]);
}

export function register(program: Command): void {
  const command = program
    .command("emit")
    .description("show a program as bytecode, WAT, LLVM IR or a dialect's source")
    .argument("[file]", "a .par file");
  withSourceFlags(command)
    .requiredOption("--to <form>", "bytecode, wat, llvm, a dialect (by name or file) or a target")
    .option("-O, --optimize", "after optimization, in place of before")
    .option("--config <file>", "the config (default: parity.config.json, if there is one)")
    .action(emit);
  withExamples(
    command,
    "emit -e 'print(50u32 * opaque(2))' --profile orus --to bytecode",
    "emit repro.par --to wat -O",
    "emit repro.par --to php",
  );
}
