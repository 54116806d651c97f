import { type Command, Option } from "commander";
import { integer, list, seed, withExamples } from "../flags.ts";
import type { GenFlags } from "../print-generated.ts";

export function register(program: Command): void {
  const command = program
    .command("gen")
    .description("print generated programs as fixtures, a JSON line each, with the reference's outcome")
    .option("--profile <profile>", "a built-in name or a file (default: nyash)")
    .option("--seed <n>", "one seed always gives the same programs", seed, 1)
    .option("--count <n>", "how many programs", integer(0), 10)
    .option("--start <index>", "the index of the first", integer(0, 2 ** 48), 0)
    .option("--ill-typed", "only programs with one planted violation, in place of well-typed ones")
    .addOption(new Option("--mixed", "both, exactly as fuzz makes them").conflicts("illTyped"))
    .option("--backends <list>", "leave out what these targets cannot express", list)
    .option("--config <file>", "the config (default: parity.config.json, if there is one)")
    .option("--json", "changes nothing, as fixtures are JSON")
    .action(async (flags: GenFlags) => (await import("../print-generated.ts")).printGenerated(flags));
  withExamples(command, "gen --profile orus --count 100 > programs.jsonl", "gen --profile nyash --ill-typed --seed 7");
}
