import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import type { Report } from "../../reports/report.ts";
import { showReport } from "../../reports/terminal/summary.ts";
import { buildReport } from "../campaign/build-report.ts";
import { runCampaign } from "../campaign/campaign.ts";
import { buildsOf, mismatch } from "../campaign/identity.ts";
import type { OutFolder } from "../campaign/out-folder.ts";
import type { Executor } from "../run/executor.ts";
import { CAMPAIGN_HEAP_MB, withPool } from "../workers/pool.ts";
import type { Tasks } from "../workers/tasks.ts";
import type { CampaignFlags } from "./campaign-flags.ts";
import { EXIT } from "./exit.ts";
import { interruptible } from "./interruption.ts";
import { printLines } from "./print.ts";
import { startProgressBar } from "./progress-bar.ts";
import type { Started } from "./start-state.ts";

const SAVE_EVERY_MS = 1000;

/** Runs before the fuzzing, with the local workers, and says where the ranges are to run. */
export type Prepare = (pool: Executor<Tasks>, stop: AbortSignal) => Promise<Executor<Tasks>>;

/** Runs a campaign as a command does: on a pool, with a progress bar, saving as it goes, and winding up on Ctrl-C. */
export async function runToEnd(
  { state, config }: Started,
  flags: CampaignFlags,
  folder: OutFolder | undefined,
  prepare?: Prepare,
): Promise<void> {
  let saved = 0;
  const save = (): void => {
    folder?.save(buildReport(state), state);
    saved = performance.now();
  };
  const work = async (pool: Executor<Tasks>, stop: AbortSignal): Promise<void> => {
    save();
    const executor = (await prepare?.(pool, stop)) ?? pool;
    const bar = startProgressBar(state);
    const onChange = (found: boolean): void => {
      bar.update();
      if (found || performance.now() - saved > SAVE_EVERY_MS) save();
    };
    try {
      state.known = await pool.run("known", state.plan);
      await runCampaign(state, executor, {
        batch: flags.batch,
        shrinkSeconds: flags.shrinkTime,
        diagnosisShare: flags.diagnosisShare,
        patience: flags.workerTimeout,
        stop,
        onChange,
      });
    } finally {
      bar.stop();
    }
  };
  // The time is spread over thousands of functions, and V8 spends more on inlining them than it gets back.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  const heapMb = CAMPAIGN_HEAP_MB + Math.ceil((flags.batch ?? 0) / 10);
  const jobs = flags.jobs ?? availableParallelism();
  try {
    await interruptible((stop) => withPool(jobs, (pool) => work(pool, stop), { heapMb }));
    const changed = mismatch(state.builds, buildsOf(state.plan, config));
    if (changed) state.troubles.push(`a target changed while the run went on, in ${changed}`);
  } catch (error) {
    // The reports say why there is no verdict. It is no lasting trouble, as the run may be resumed once that is mended.
    state.complete = false;
    state.stoppedBy = (error as Error).message;
    throw error;
  } finally {
    save();
  }
}

/** Prints a report, and sets the exit status by its verdict. */
export async function conclude(report: Report, json: boolean | undefined, out: string | undefined): Promise<void> {
  process.exitCode = EXIT[report.verdict];
  if (json) for (const { name, reason } of report.skipped) console.error(`skipped ${name}: ${reason}`);
  if (json) for (const problem of report.problems) console.error(`problem: ${problem}`);
  await printLines([json ? JSON.stringify(report) : showReport(report, out)]);
}
