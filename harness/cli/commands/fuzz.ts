import type { Command } from "commander";
import { type CampaignFlags, withCampaignFlags } from "../campaign-flags.ts";
import { withExamples } from "../flags.ts";

export function register(program: Command): void {
  const command = program
    .command("fuzz")
    .description("generate programs, run them on each backend, compare, and shrink what diverges");
  withExamples(
    withCampaignFlags(command).action(async (flags: CampaignFlags) => (await import("../run-fuzz.ts")).runFuzz(flags)),
    "fuzz --profile all --time 10",
    "fuzz --profile orus --backends all --count 1000 --seed 7",
    "fuzz --profile hack:legacy --backends reference,php --out findings",
  );
}
