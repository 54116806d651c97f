import { isBuiltinBackend } from "../config/backend-names.ts";
/** Work that a thread can be given, by name. Each is loaded on first use, and takes and gives plain data. */
export type TaskTable = Record<string, () => Promise<(input: never) => unknown>>;

type Task<T extends TaskTable, N extends keyof T> = Awaited<ReturnType<T[N]>>;
export type InputOf<T extends TaskTable, N extends keyof T> = Parameters<Task<T, N>>[0];
export type ResultOf<T extends TaskTable, N extends keyof T> = Awaited<ReturnType<Task<T, N>>>;

export interface TaskOptions {
  /** Abandons the task. */
  readonly abort?: AbortSignal;
  /** Asks the task to wind up and give what it has. */
  readonly stop?: AbortSignal;
  /** Seconds without a sign of life after which the task is lost. */
  readonly patience?: number;
}

/** Where tasks run: this thread, a pool of threads, or a queue. */
export interface Executor<T extends TaskTable> {
  /** How many tasks to keep under way. */
  readonly size: number;
  /** Rejects with `WorkerLost` if the task crashes, hangs or runs out of memory. */
  run<N extends keyof T>(name: N, input: InputOf<T, N>, options?: TaskOptions): Promise<ResultOf<T, N>>;
}

export class WorkerLost extends Error {
  readonly status: "crash" | "timeout";
  /** The place of the backend that was running, if one was. */
  readonly backend: number | undefined;

  constructor(status: WorkerLost["status"], detail: string, backend?: number) {
    super(detail);
    this.status = status;
    this.backend = backend;
  }

  /** A target runs in a process of its own, so only a built-in backend can kill a worker. Else the harness failed. */
  culpritIn({ backends }: { readonly backends: readonly string[] }): string | undefined {
    const name = backends[this.backend ?? -1];
    return name !== undefined && isBuiltinBackend(name) ? name : undefined;
  }
}
