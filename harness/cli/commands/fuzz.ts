import type { Command } from "commander";
import { type CampaignFlags, withCampaignFlags } from "../campaign-flags.ts";
import { withExamples } from "../flags.ts";

async function fuzz(flags: CampaignFlags): Promise<void> {
  const [{ startState }, { conclude, runToEnd }] = await Promise.all([
    import("../start-state.ts"),
    import("../run-campaign.ts"),
  ]);
  const out = typeof flags.resume === "string" ? flags.resume : flags.out;
  const { state } = await startState(flags, out, () => ({}));
  await conclude(await runToEnd(state, flags, out), flags.json, out);
}

export function register(program: Command): void {
  const command = program
    .command("fuzz")
    .description("generate programs, run them on each backend, compare, and shrink what diverges");
  withExamples(
    withCampaignFlags(command).action(fuzz),
    "fuzz --profile all --time 10",
    "fuzz --profile orus --backends all --count 1000 --seed 7",
    "fuzz --profile hack:legacy --backends reference,php --out findings",
  );
}
