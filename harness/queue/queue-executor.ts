import { setMaxListeners } from "node:events";
import type { Job, Queue, QueueEvents } from "bullmq";
import { Unavailable } from "../../language/backend.ts";
import { hash, type State } from "../campaign/state.ts";
import { type Executor, type TaskOptions, WorkerLost } from "../run/executor.ts";
import type { TaskInput, TaskName, TaskResult, Tasks } from "../workers/tasks.ts";
import { type Connection, connect, QUEUE_NAME } from "./connection.ts";
import { type JobData, type JobResult, jobSchema } from "./job.ts";

interface QueueOptions {
  /** Jobs to keep on the queue. */
  readonly size: number;
  /** Seconds without any answer after which the fleet is taken to be gone. */
  readonly timeout: number;
}

/** Jobs that a killed gate leaves behind clean themselves up. */
const KEEP = { age: 3600 };
const CLOSE_MS = 2000;

const aborted = (signal: AbortSignal): Promise<undefined> =>
  new Promise((resolve) =>
    signal.aborted ? resolve(undefined) : signal.addEventListener("abort", () => resolve(undefined)),
  );

/** Gives ranges and shrinking to a fleet. BullMQ hands the job of a worker that dies to another. */
export class QueueExecutor implements Executor<Tasks> {
  readonly size: number;
  readonly #connection: Connection;
  readonly #queue: Queue<JobData, JobResult>;
  readonly #events: QueueEvents;
  readonly #local: Executor<Tasks>;
  readonly #head: Pick<JobData, "hash" | "plan">;
  readonly #timeout: number;
  readonly #waiting = new Set<Job>();
  readonly #silence = new AbortController();
  #timer: NodeJS.Timeout | undefined;

  static async open(url: string, state: State, local: Executor<Tasks>, options: QueueOptions): Promise<QueueExecutor> {
    const executor = new QueueExecutor(await connect(url), state, local, options);
    await executor.#events.waitUntilReady();
    return executor;
  }

  private constructor(
    connection: Connection,
    { plan, identity, subjects }: State,
    local: Executor<Tasks>,
    { size, timeout }: QueueOptions,
  ) {
    const { bullmq, redis } = connection;
    this.size = size;
    this.#connection = connection;
    this.#local = local;
    this.#timeout = timeout;
    this.#head = {
      hash: hash(identity),
      plan: { ...plan, setup: { ...plan.setup, config: undefined }, profiles: subjects.map(({ name }) => name) },
    };
    this.#queue = new bullmq.Queue(QUEUE_NAME, { connection: redis, streams: { events: { maxLen: 1000 } } });
    this.#events = new bullmq.QueueEvents(QUEUE_NAME, { connection: redis });
    setMaxListeners(0, this.#queue, this.#events);
    // A lost connection is retried, and shows as silence if it stays lost.
    this.#queue.on("error", () => undefined);
    this.#events.on("error", () => undefined);
  }

  async run<N extends TaskName>(name: N, input: TaskInput<N>, options: TaskOptions = {}): Promise<TaskResult<N>> {
    const { abort, stop, patience } = options;
    if ((name !== "range" && name !== "suspect") || stop?.aborted) return this.#local.run(name, input, options);
    this.#timer ??= setTimeout(() => this.#silence.abort(), this.#timeout * 1000);
    const data = jobSchema.parse({ ...this.#head, patience, task: { name, input } });
    const ended = AbortSignal.any([this.#silence.signal, ...[abort, stop].filter((signal) => signal !== undefined)]);
    const answer = await Promise.race([this.#ask(data), aborted(ended)]);
    abort?.throwIfAborted();
    if (!answer && stop?.aborted) return this.#local.run(name, input, options);
    if (!answer)
      throw new Unavailable(
        `no worker answered at ${this.#connection.place} for ${this.#timeout} s; start one with "parity worker"`,
      );
    this.#timer.refresh();
    if ("refused" in answer) throw new Unavailable(`a worker refused a job: ${answer.refused}`);
    if ("lost" in answer) throw new WorkerLost(answer.lost.status, answer.lost.message, answer.lost.backend);
    return answer.result as TaskResult<N>;
  }

  /** Takes back the jobs that no worker has begun. */
  async close(): Promise<void> {
    clearTimeout(this.#timer);
    const removals = Promise.allSettled([...this.#waiting].map((job) => job.remove()));
    await Promise.race([removals, aborted(AbortSignal.timeout(CLOSE_MS))]);
    await Promise.allSettled([this.#events.close(), this.#queue.close()]);
    this.#connection.redis.disconnect();
  }

  async #ask(data: JobData): Promise<JobResult> {
    try {
      const job = await this.#queue.add(data.task.name, data, { removeOnComplete: KEEP, removeOnFail: KEEP });
      this.#waiting.add(job);
      const answer = await job.waitUntilFinished(this.#events);
      this.#waiting.delete(job);
      await job.remove();
      return answer;
    } catch (error) {
      return { refused: (error as Error).message };
    }
  }
}
