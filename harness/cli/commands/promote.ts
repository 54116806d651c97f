import type { Command } from "commander";
import type { PromoteOptions } from "../../gate/promote.ts";
import { withExamples } from "../flags.ts";
import { DEFAULT_OUT } from "../out-default.ts";

export function register(program: Command): void {
  const command = program
    .command("promote")
    .description("add a repro to the regression corpus that the gate replays")
    .argument("<repro>", "a .par file, or the id of a finding")
    .option("--from <dir>", "the output folder that has the finding", DEFAULT_OUT)
    .option("--id <name>", "its id in the corpus (default: the file's name)")
    .option("--no-expect", "store no expected outcome, so that the backends need only agree")
    .option("--profile <profile>", "for a file that names none (default: nyash)")
    .option("--config <file>", "the config (default: parity.config.json, if there is one)")
    .action(async (repro: string, options: PromoteOptions) =>
      console.log(await (await import("../../gate/promote.ts")).promote(repro, options)),
    );
  withExamples(command, "promote 3fa2c91b07 --id modulo-by-minus-one", "promote bug.par");
}
