import { inBatches } from "../inputs/batches.ts";
import type { Entry } from "../inputs/entry.ts";
import { type Executor, WorkerLost } from "./executor.ts";
import type { RunRequest, RunResult } from "./run-entries.ts";
import type { ProgramTasks } from "./tasks.ts";

const DEFAULT_BATCH = 500;

export interface Ran {
  readonly entry: Entry;
  readonly result: RunResult;
  /** It is the only program there is. */
  readonly alone: boolean;
}

/** A fixture that expects exhaustion, and gets it on every backend, has been checked though it is incomparable. */
export function isChecked({ verdict, outcomes }: RunResult, { expect }: Entry): boolean {
  return (
    verdict !== "incomparable" ||
    Object.values(outcomes).every(({ status }) => status === "exhausted" && expect?.status === status)
  );
}

/** If a backend kills the worker, the batch is halved until the program to blame is alone. */
async function runBatch(
  request: RunRequest,
  executor: Executor<ProgramTasks>,
  abort?: AbortSignal,
): Promise<RunResult[]> {
  const { entries, setup } = request;
  try {
    return await executor.run("run", request, { abort });
  } catch (error) {
    if (!(error instanceof WorkerLost) || error.backend === undefined) throw error;
    if (entries.length > 1) {
      const half = (from: number, to?: number): Promise<RunResult[]> =>
        runBatch({ ...request, entries: entries.slice(from, to) }, executor, abort);
      return [...(await half(0, entries.length >> 1)), ...(await half(entries.length >> 1))];
    }
    const backend = setup.backends[error.backend] as string;
    const outcomes = { [backend]: { status: error.status, output: [], detail: error.message } };
    return [
      { id: entries[0]?.id ?? "", verdict: "diverge", outcomes, groups: [[backend]], grounds: ["crash"], warnings: [] },
    ];
  }
}

/** Runs a stream of programs, a few batches at a time, and gives the results in the same order. */
export async function* runAll(
  entries: AsyncIterable<Entry> | Iterable<Entry>,
  request: Omit<RunRequest, "entries">,
  executor: Executor<ProgramTasks>,
  size = DEFAULT_BATCH,
  abort?: AbortSignal,
): AsyncGenerator<Ran> {
  const underWay: { batch: Entry[]; results: Promise<RunResult[]> }[] = [];
  let programs = 0;
  async function* finish(keep: number): AsyncGenerator<Ran> {
    for (const { batch, results } of underWay.splice(0, Math.max(0, underWay.length - keep))) {
      for (const [i, result] of (await results).entries())
        yield { entry: batch[i] as Entry, result, alone: programs === 1 };
    }
  }
  for await (const batch of inBatches(entries, size)) {
    programs += batch.length;
    const results = runBatch({ ...request, entries: batch }, executor, abort);
    // A failure is seen when its turn comes.
    results.catch(() => undefined);
    underWay.push({ batch, results });
    yield* finish(executor.size);
  }
  yield* finish(0);
}
