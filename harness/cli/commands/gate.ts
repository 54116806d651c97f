import type { Command } from "commander";
import { withCampaignFlags } from "../campaign-flags.ts";
import { duration, withExamples } from "../flags.ts";
import type { GateFlags } from "../run-gate.ts";

export function register(program: Command): void {
  const command = program
    .command("gate")
    .description("the CI gate: check the matrix locks, replay the corpus, fuzz, and write reports to parity-out");
  withCampaignFlags(command)
    .option(
      "--queue <url>",
      'give the work to "parity worker" processes through Redis; --jobs is then the ranges under way',
    )
    .option("--queue-timeout <time>", "give up if no worker answers for this long", duration, 600)
    .action(async (flags: GateFlags) => (await import("../run-gate.ts")).runGate(flags));
  withExamples(
    command,
    "gate --time 30m --seed 20261221",
    "gate --count 300000 --shard 2/3 --out shard-2",
    "gate --count 300000 --resume",
    "gate --time 2h --queue redis://127.0.0.1:6379",
  );
}
