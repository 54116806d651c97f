import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Piscina } from "piscina";
import { Unavailable } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";
import { PACKAGE_ROOT } from "../files/package.ts";
import { BACKEND, BEATS, newPulse, type Pulse, STOP } from "../judge/pulse.ts";
import { type Executor, type TaskOptions, WorkerLost } from "../run/executor.ts";
import { threadsThatFit } from "./address-space.ts";
import type { TaskInput, TaskName, TaskResult, Tasks } from "./tasks.ts";
import type { Reply } from "./worker.ts";

export interface PoolOptions {
  /** The module whose default export serves requests. */
  readonly filename?: string;
  readonly heapMb?: number;
}

/** Far more than a batch needs, and small enough that V8 collects garbage instead of growing. */
export const CAMPAIGN_HEAP_MB = 512;

/** Room for the reference to reach the limits on nesting and call depth, which the main thread's stack lacks. */
const STACK_MB = 64;
const CHECK_MS = 250;

/** Counts checks, not time, so that a suspended machine does not wake up to find every worker hung. */
function watchdog(pulse: Pulse, patience: number, onSilence: () => void): NodeJS.Timeout {
  let [beats, silent] = [0, 0];
  return setInterval(() => {
    const now = Atomics.load(pulse, BEATS);
    [beats, silent] = [now, now === beats && now > 0 ? silent + CHECK_MS : 0];
    if (silent >= patience * 1000) onSilence();
  }, CHECK_MS);
}

/** Worker threads. One that crashes, hangs or runs out of memory is replaced. */
export class Pool implements Executor<Tasks> {
  readonly size: number;
  readonly #threads: Piscina;

  constructor(
    size: number,
    { filename = join(PACKAGE_ROOT, "dist/harness/workers/worker.js"), heapMb = 2048 }: PoolOptions = {},
  ) {
    this.size = threadsThatFit(size);
    // This flag, as from NODE_OPTIONS, would win over `resourceLimits`. The heap that exists keeps its size.
    setFlagsFromString("--max-old-space-size=0");
    const resourceLimits = { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: heapMb };
    this.#threads = new Piscina({
      filename,
      minThreads: 0,
      maxThreads: this.size,
      idleTimeout: 600_000,
      atomics: "disabled",
      recordTiming: false,
      resourceLimits,
    });
    // A worker that dies between tasks has cost nothing, and the next task gets a new one.
    this.#threads.on("error", () => undefined).setMaxListeners(0);
  }

  async run<N extends TaskName>(
    name: N,
    input: TaskInput<N>,
    { abort, stop, patience }: TaskOptions = {},
  ): Promise<TaskResult<N>> {
    abort?.throwIfAborted();
    const pulse = newPulse();
    const ending = new AbortController();
    const end = (): void => ending.abort();
    const windUp = (): unknown => Atomics.store(pulse, STOP, 1);
    // If every thread fails to start, Piscina leaves the task waiting for ever.
    const strand = (error: Error): unknown => this.#threads.threads.length === 0 && ending.abort(error);
    const timer = patience === undefined ? undefined : watchdog(pulse, patience, end);
    if (stop?.aborted) windUp();
    stop?.addEventListener("abort", windUp);
    abort?.addEventListener("abort", end);
    this.#threads.on("error", strand);
    let reply: Reply;
    try {
      reply = await this.#threads.run({ name, input, pulse }, { signal: ending.signal });
    } catch (error) {
      abort?.throwIfAborted();
      const { message } = (ending.signal.reason ?? error) as Error;
      // No task has begun, so none is to blame.
      if (!pulse[BEATS] && !pulse[BACKEND]) throw new Unavailable(`cannot start a worker thread: ${message}`);
      const backend = pulse[BACKEND] ? pulse[BACKEND] - 1 : undefined;
      if (ending.signal.aborted)
        throw new WorkerLost("timeout", `the worker gave no sign of life for ${patience} s`, backend);
      throw new WorkerLost("crash", `the worker failed: ${message}`, backend);
    } finally {
      clearInterval(timer);
      stop?.removeEventListener("abort", windUp);
      abort?.removeEventListener("abort", end);
      this.#threads.off("error", strand);
    }
    if ("result" in reply) return reply.result as TaskResult<N>;
    throw reply.refused === "input" ? new InputError(reply.message) : new Unavailable(reply.message);
  }

  close(): Promise<void> {
    return this.#threads.destroy();
  }
}

export async function withPool<T>(size: number, use: (pool: Pool) => Promise<T>, options?: PoolOptions): Promise<T> {
  const pool = new Pool(size, options);
  try {
    return await use(pool);
  } finally {
    await pool.close();
  }
}
