import { Unavailable } from "../../language/backend.ts";
import { buildReport } from "../campaign/build-report.ts";
import { OutFolder } from "../campaign/out-folder.ts";
import { runChecks } from "../gate/checks.ts";
import { publish } from "../gate/publish.ts";
import { gateShares } from "../gate/shares.ts";
import type { QueueExecutor } from "../queue/queue-executor.ts";
import type { Executor } from "../run/executor.ts";
import type { Tasks } from "../workers/tasks.ts";
import type { CampaignFlags } from "./campaign-flags.ts";
import { DEFAULT_OUT } from "./out-default.ts";
import { conclude, runToEnd } from "./run-campaign.ts";
import { startState } from "./start-state.ts";

export interface GateFlags extends CampaignFlags {
  readonly queue?: string;
  readonly queueTimeout: number;
}

const RANGES_ON_QUEUE = 32;

export function runGate(flags: GateFlags): Promise<void> {
  const out = typeof flags.resume === "string" ? flags.resume : (flags.out ?? DEFAULT_OUT);
  return OutFolder.hold(out, (folder) => gate(flags, folder));
}

async function gate(flags: GateFlags, folder: OutFolder): Promise<void> {
  const { state, config } = await startState(flags, folder, gateShares);
  let queue: QueueExecutor | undefined;
  const prepare = async (pool: Executor<Tasks>, stop: AbortSignal): Promise<Executor<Tasks>> => {
    if (flags.queue !== undefined) {
      const { QueueExecutor } = await import("../queue/queue-executor.ts");
      queue = await QueueExecutor.open(flags.queue, state, pool, {
        size: flags.jobs ?? RANGES_ON_QUEUE,
        timeout: flags.queueTimeout,
      });
    }
    // Every shard would get the same answer, so the first speaks for all.
    if (state.plan.shard.index === 1) state.checks = await runChecks(state.plan, config, pool, stop);
    // A run that had reached its count would otherwise pass unchecked.
    if (state.plan.shard.index === 1 && !state.checks)
      throw new Unavailable("interrupted before the corpus was replayed");
    return queue ?? pool;
  };
  try {
    await runToEnd(
      { state, config },
      flags.queue === undefined ? flags : { ...flags, jobs: undefined },
      folder,
      prepare,
    );
  } finally {
    await queue?.close();
    publish(buildReport(state), state, folder, flags.json === true);
  }
  await conclude(buildReport(state), flags.json, folder.dir);
}
