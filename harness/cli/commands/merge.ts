import type { Command } from "commander";
import { withExamples } from "../flags.ts";
import { DEFAULT_OUT } from "../out-default.ts";
import type { MergeFlags } from "../run-merge.ts";

export function register(program: Command): void {
  const command = program
    .command("merge")
    .description("join the shards of one run into one report")
    .argument("<dirs...>", "the output folder of every shard")
    .option("--out <dir>", "where to write the reports", DEFAULT_OUT)
    .option("--json", "print only JSON")
    .action(async (dirs: string[], flags: MergeFlags) => (await import("../run-merge.ts")).runMerge(dirs, flags));
  withExamples(command, "merge shard-1 shard-2 shard-3 --out nightly");
}
