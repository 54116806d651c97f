import { availableParallelism } from "node:os";
import type { Report } from "../../reports/report.ts";
import { showReport } from "../../reports/terminal/summary.ts";
import { buildReport } from "../campaign/build-report.ts";
import { runCampaign } from "../campaign/campaign.ts";
import { OutFolder } from "../campaign/out-folder.ts";
import type { State } from "../campaign/state.ts";
import { withPool } from "../workers/pool.ts";
import type { Executor } from "../workers/tasks.ts";
import type { CampaignFlags } from "./campaign-flags.ts";
import { EXIT } from "./exit.ts";
import { interruptible } from "./interruption.ts";
import { printLines } from "./print.ts";
import { startProgressBar } from "./progress-bar.ts";

/** Far more than a batch needs, and small enough that V8 collects garbage instead of growing. */
const HEAP_MB = 512;
const SAVE_EVERY_MS = 1000;

export interface Extras {
  /** Runs before the fuzzing, with the same workers. */
  readonly before?: (pool: Executor, stop: AbortSignal) => Promise<void>;
  /** Runs the ranges in place of the local workers. */
  readonly executor?: Executor;
}

/** Runs a campaign as a command does: on a pool, with a progress bar, saving as it goes, and winding up on Ctrl-C. */
export async function conduct(
  state: State,
  flags: CampaignFlags,
  out: string | undefined,
  extras: Extras = {},
): Promise<Report> {
  const folder = out === undefined ? undefined : new OutFolder(out);
  let saved = 0;
  const save = (): void => {
    folder?.save(buildReport(state), state);
    saved = performance.now();
  };
  const work = async (pool: Executor, stop: AbortSignal): Promise<void> => {
    save();
    await extras.before?.(pool, stop);
    const bar = startProgressBar(state);
    const onChange = (found: boolean): void => {
      bar.update();
      if (found || performance.now() - saved > SAVE_EVERY_MS) save();
    };
    try {
      state.known = await pool.run("known", state.plan);
      await runCampaign(state, extras.executor ?? pool, {
        batch: flags.batch,
        shrinkSeconds: flags.shrinkTime,
        patience: flags.workerTimeout,
        stop,
        onChange,
      });
    } finally {
      bar.stop();
      save();
    }
  };
  const heapMb = HEAP_MB + Math.ceil((flags.batch ?? 0) / 10);
  await interruptible((stop) => withPool(flags.jobs ?? availableParallelism(), (pool) => work(pool, stop), { heapMb }));
  return buildReport(state);
}

/** Prints a report, and sets the exit status by its verdict. */
export async function conclude(report: Report, json: boolean | undefined, out: string | undefined): Promise<void> {
  process.exitCode = EXIT[report.verdict];
  if (json) for (const { name, reason } of report.skipped) console.error(`skipped ${name}: ${reason}`);
  if (json) for (const problem of report.problems) console.error(`problem: ${problem}`);
  await printLines([json ? JSON.stringify(report) : showReport(report, out)]);
}
