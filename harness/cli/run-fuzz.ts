import { buildReport } from "../campaign/build-report.ts";
import { OutFolder } from "../campaign/out-folder.ts";
import type { CampaignFlags } from "./campaign-flags.ts";
import { conclude, runToEnd } from "./run-campaign.ts";
import { startState } from "./start-state.ts";

export function runFuzz(flags: CampaignFlags): Promise<void> {
  const out = typeof flags.resume === "string" ? flags.resume : flags.out;
  const fuzz = async (folder?: OutFolder): Promise<void> => {
    const started = await startState(flags, folder, () => ({}));
    await runToEnd(started, flags, folder);
    await conclude(buildReport(started.state), flags.json, out);
  };
  return out === undefined ? fuzz() : OutFolder.hold(out, fuzz);
}
