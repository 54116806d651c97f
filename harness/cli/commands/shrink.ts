import type { Command } from "commander";
import { duration, withExamples } from "../flags.ts";
import { withProgramFlags } from "../program-flags.ts";
import type { ShrinkFlags } from "../shrink-program.ts";

export function register(program: Command): void {
  const command = program
    .command("shrink")
    .description("reduce a diverging program to a small one that diverges in the same way")
    .argument("[file]", "a .par file, which is left as it is");
  withProgramFlags(command)
    .option("--time <time>", "give the best so far after this long, as Ctrl-C does", duration, 600)
    .option("--out <file>", "also write the result here")
    .action(async (file: string | undefined, flags: ShrinkFlags) =>
      (await import("../shrink-program.ts")).shrinkProgram(file, flags),
    );
  withExamples(command, "shrink big.par --backends reference,mine > small.par");
}
