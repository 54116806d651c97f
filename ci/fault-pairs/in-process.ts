import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { buildReport } from "../../harness/campaign/build-report.ts";
import { runCampaign } from "../../harness/campaign/campaign.ts";
import { summarizeKnown } from "../../harness/campaign/known-summary.ts";
import { OutFolder } from "../../harness/campaign/out-folder.ts";
import { CAMPAIGN_FUEL } from "../../harness/campaign/plan.ts";
import { newState } from "../../harness/campaign/state.ts";
import { chooseBackends } from "../../harness/config/backends.ts";
import { loadConfig } from "../../harness/config/config.ts";
import { type AcceptOptions, accept } from "../../harness/gate/accept.ts";
import { runChecks } from "../../harness/gate/checks.ts";
import { inline } from "../../harness/workers/tasks.ts";
import type { Report } from "../../reports/report.ts";

export interface Run {
  readonly count: number;
  readonly seed?: number;
  readonly start?: number;
  readonly inject?: readonly string[];
  /** Also the locks and the corpus. */
  readonly isGate?: boolean;
}

/** What `fuzz --out out` does for the config in a folder, without the cost of starting a process. */
export async function fuzzIn(dir: string, { count, seed = 1, start = 0, inject = [], isGate }: Run): Promise<Report> {
  const config = loadConfig(join(dir, "parity.config.json"));
  const setup = { config: config.path, backends: config.backends ?? [], inject, revision: randomUUID() };
  const shard = { index: 1, of: 1 };
  const plan = {
    setup,
    profiles: config.profiles ?? [],
    seed,
    start,
    count,
    shard,
    shares: {},
    fuel: CAMPAIGN_FUEL,
  };
  const state = await newState(plan, config, await chooseBackends(setup.backends, config));
  if (isGate) state.checks = await runChecks(state.plan, config, inline, new AbortController().signal);
  state.known = await summarizeKnown(state.plan);
  await runCampaign(state, inline);
  const report = buildReport(state);
  await OutFolder.hold(join(dir, "out"), async (folder) => folder.save(report, state));
  return report;
}

/** `accept` on that run: one finding, or with none named all of them. */
export const acceptIn = (dir: string, finding?: string, options: Partial<AcceptOptions> = {}) =>
  accept(finding, { from: join(dir, "out"), reason: "for now", time: Number.POSITIVE_INFINITY, ...options });
