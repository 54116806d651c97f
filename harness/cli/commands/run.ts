import type { Command } from "commander";
import { integer, withExamples } from "../flags.ts";
import { withProgramFlags } from "../program-flags.ts";
import type { RunFlags } from "../run-programs.ts";

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("run programs on the backends and compare them")
    .argument("[paths...]", ".par files, .jsonl fixtures, or folders of them");
  withProgramFlags(command)
    .option("--jobs <n>", "worker threads (default: one a core)", integer(1, 1024))
    .option("--batch <n>", "programs that a backend gets at once (default: 500)", integer(1, 100_000))
    .action(async (paths: string[], flags: RunFlags) => (await import("../run-programs.ts")).runPrograms(paths, flags));
  withExamples(
    command,
    "run -e 'print(1 == 1.0)'",
    "run -e 'print(-5 + 10u32)' --profile orus --backends all",
    "run tests/ fixtures.jsonl --json",
  );
}
