import { type Command, Option } from "commander";
import { integer, list, seed, withExamples } from "../flags.ts";
import type { FaultsFlags } from "../list-faults.ts";

const seeds = (text: string): number[] => list(text).map(seed);

export function register(program: Command): void {
  const scoring = (flags: string, description: string, parse: (text: string) => unknown): Option =>
    new Option(flags, description).argParser(parse).implies({ score: true });
  const command = program
    .command("faults")
    .description("list the faults that --inject can plant, or measure how well the harness finds them")
    .argument("[words...]", "only the faults with one of these in their id")
    .option("--score", "plant each in turn, and measure the search and the repros")
    .addOption(scoring("--seed <list>", "score on each of these seeds (default: 1)", seeds))
    .addOption(scoring("--count <n>", "the most programs for each fault and seed (default: 5000)", integer(1)))
    .addOption(scoring("--hits <n>", "go on to the next once this many have diverged (default: 10)", integer(1)))
    .option("--json", "print only JSON")
    .action(async (words: string[], flags: FaultsFlags) =>
      (await import("../list-faults.ts")).listFaults(words, flags),
    );
  withExamples(command, "faults", "faults --score cast register", "faults --score --seed 1,2,3 --json");
}
