/** The work that a thread can be given. Each is loaded on first use, and takes and gives plain data. */
const TASKS = {
  range: async () => (await import("../campaign/range.ts")).runRange,
  suspect: async () => (await import("../campaign/suspect.ts")).investigateSuspect,
  lost: async () => (await import("../campaign/lost.ts")).describeLost,
  known: async () => (await import("../campaign/known-summary.ts")).summarizeKnown,
  lock: async () => (await import("../matrix/lock.ts")).checkLock,
  run: async () => (await import("../run-entries.ts")).runEntries,
  shrink: async () => (await import("../shrink-entry.ts")).shrinkEntry,
  emit: async () => (await import("../emit-entry.ts")).emitEntry,
};

export type TaskName = keyof typeof TASKS;
type Task<N extends TaskName> = Awaited<ReturnType<(typeof TASKS)[N]>>;
export type TaskInput<N extends TaskName> = Parameters<Task<N>>[0];
export type TaskResult<N extends TaskName> = Awaited<ReturnType<Task<N>>>;

export interface TaskOptions {
  /** Abandons the task. */
  readonly abort?: AbortSignal;
  /** Asks the task to wind up and give what it has. */
  readonly stop?: AbortSignal;
  /** Seconds without a sign of life after which the task is lost. */
  readonly patience?: number;
}

/** Where tasks run: this thread, a pool of threads, or a queue. */
export interface Executor {
  /** How many tasks to keep under way. */
  readonly size: number;
  /** Rejects with `WorkerLost` if the task crashes, hangs or runs out of memory. */
  run<N extends TaskName>(name: N, input: TaskInput<N>, options?: TaskOptions): Promise<TaskResult<N>>;
}

export class WorkerLost extends Error {
  readonly status: "crash" | "timeout";
  /** The place of the lane that was running, if one was. */
  readonly lane: number | undefined;

  constructor(status: WorkerLost["status"], detail: string, lane?: number) {
    super(detail);
    this.status = status;
    this.lane = lane;
  }
}

export async function perform<N extends TaskName>(name: N, input: TaskInput<N>): Promise<TaskResult<N>> {
  const task = (await TASKS[name]()) as (input: TaskInput<N>) => Promise<TaskResult<N>>;
  return task(input);
}

/** Runs tasks in the calling thread, which nothing then guards. */
export const inline: Executor = { size: 1, run: perform };
