import { Unavailable } from "../../language/backend.ts";
import { inBatches } from "../inputs/batches.ts";
import type { Entry } from "../inputs/entry.ts";
import { weigh } from "../judge/evidence.ts";
import { type Executor, WorkerLost } from "./executor.ts";
import type { RunRequest, RunResult, Weighed } from "./run-entries.ts";
import type { ProgramTasks } from "./tasks.ts";

const DEFAULT_BATCH = 500;

export interface Ran extends Weighed {
  readonly entry: Entry;
  /** It is the only program there is. */
  readonly alone: boolean;
}

/** If a backend kills the worker, the batch is halved until the program to blame is alone. */
async function runBatch(
  request: RunRequest,
  executor: Executor<ProgramTasks>,
  abort?: AbortSignal,
): Promise<Weighed[]> {
  const { entries, setup } = request;
  try {
    return await executor.run("run", request, { abort });
  } catch (error) {
    if (!(error instanceof WorkerLost)) throw error;
    const backend = error.culpritIn(setup);
    if (backend === undefined) throw new Unavailable(error.message);
    if (entries.length > 1) {
      const half = (from: number, to?: number): Promise<Weighed[]> =>
        runBatch({ ...request, entries: entries.slice(from, to) }, executor, abort);
      return [...(await half(0, entries.length >> 1)), ...(await half(entries.length >> 1))];
    }
    const outcome = { status: error.status, output: [], detail: error.message };
    const [id, outcomes] = [entries[0]?.id ?? "", { [backend]: outcome }];
    const result: RunResult = {
      id,
      verdict: "diverge",
      outcomes,
      groups: [[backend]],
      grounds: ["crash"],
      warnings: [],
    };
    return [{ result, evidence: { [backend]: weigh(outcome, outcome) } }];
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
  const underWay: { batch: Entry[]; results: Promise<Weighed[]> }[] = [];
  let programs = 0;
  async function* finish(keep: number): AsyncGenerator<Ran> {
    for (const { batch, results } of underWay.splice(0, Math.max(0, underWay.length - keep))) {
      for (const [i, weighed] of (await results).entries())
        yield { ...weighed, entry: batch[i] as Entry, alone: programs === 1 };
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
