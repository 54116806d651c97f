import type { Command } from "commander";
import type { DiffOptions } from "../../matrix/diff-sides.ts";
import { deliver } from "../exit.ts";
import { withFilterFlags } from "../filter-flags.ts";
import { withExamples } from "../flags.ts";
import { interruptible } from "../interruption.ts";

export function register(program: Command): void {
  const command = program
    .command("diff")
    .description("show what changes between two profiles or targets, rule by rule; exit 1 if anything does")
    .argument("<before>", "a built-in profile, a profile's file, a target or a backend")
    .argument("<after>", "the same; write target:NAME for a target that has a profile's name")
    .option("--profile <profile>", "whose cells to run if both are targets (default: the first one's, or nyash)");
  withFilterFlags(command).action(async (before: string, after: string, flags: DiffOptions) => {
    const { diffSides } = await import("../../matrix/diff-sides.ts");
    deliver(await interruptible((stop) => diffSides(before, after, flags, stop)));
  });
  withExamples(command, "diff hack:legacy hack:hard", "diff nyash mine.json --op + --json", "diff hack:legacy my-php");
}
