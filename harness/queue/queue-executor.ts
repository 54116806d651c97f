import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { Unavailable } from "../../language/backend.ts";
import { hash } from "../campaign/identity.ts";
import type { State } from "../campaign/state.ts";
import { type Executor, type TaskOptions, WorkerLost } from "../run/executor.ts";
import type { TaskInput, TaskName, TaskResult, Tasks } from "../workers/tasks.ts";
import { type Connection, connect, QUEUE_NAME, withinGrace } from "./connection.ts";
import { type Answer, type JobData, jobSchema, readAnswer } from "./job.ts";

interface QueueOptions {
  /** Jobs to keep on the queue. */
  readonly size: number;
  /** Seconds without any answer after which the fleet is taken to be gone. */
  readonly timeout: number;
}

/** Jobs that a killed gate leaves behind clean themselves up. */
const KEEP = { removeOnComplete: { age: 3600 }, removeOnFail: { age: 3600 } };
/** The longer a job has waited, the less often it is looked at. */
const POLL = { firstMs: 20, growth: 1.2, lastMs: 1000 };

const aborted = (signal: AbortSignal): Promise<undefined> =>
  new Promise((resolve) =>
    signal.aborted ? resolve(undefined) : signal.addEventListener("abort", () => resolve(undefined)),
  );

/** Gives ranges and shrinking to a fleet. BullMQ hands the job of a worker that dies to another. */
export class QueueExecutor implements Executor<Tasks> {
  readonly size: number;
  readonly #connection: Connection;
  readonly #queue: Queue<JobData, unknown>;
  readonly #local: Executor<Tasks>;
  readonly #head: Pick<JobData, "hash" | "plan">;
  readonly #timeout: number;
  /** The ids of the jobs that are on the queue. */
  readonly #waiting = new Set<string>();
  readonly #silence = new AbortController();
  #timer: NodeJS.Timeout | undefined;

  static async open(url: string, state: State, local: Executor<Tasks>, options: QueueOptions): Promise<QueueExecutor> {
    return new QueueExecutor(await connect(url), state, local, options);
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
    // A lost connection is retried, and shows as silence if it stays lost.
    this.#queue.on("error", () => undefined);
  }

  async run<N extends TaskName>(name: N, input: TaskInput<N>, options: TaskOptions = {}): Promise<TaskResult<N>> {
    const { abort, stop, patience } = options;
    if ((name !== "range" && name !== "suspect") || stop?.aborted) return this.#local.run(name, input, options);
    this.#timer ??= setTimeout(() => this.#silence.abort(), this.#timeout * 1000);
    const data = jobSchema.parse({ ...this.#head, patience, task: { name, input } });
    const ended = AbortSignal.any([this.#silence.signal, ...[abort, stop].filter((signal) => signal !== undefined)]);
    const answer = await Promise.race([this.#ask(data, ended), aborted(ended)]);
    abort?.throwIfAborted();
    if (!answer && stop?.aborted) return this.#local.run(name, input, options);
    if (!answer) throw new Unavailable(this.#whySilent());
    this.#timer.refresh();
    if ("refused" in answer) throw new Unavailable(`a worker refused a job: ${answer.refused}`);
    if ("lost" in answer) throw new WorkerLost(answer.lost.status, answer.lost.message, answer.lost.backend);
    return answer.result as TaskResult<N>;
  }

  /** Takes back the jobs that no worker has begun. */
  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await withinGrace(Promise.allSettled([...this.#waiting].map((id) => this.#queue.remove(id))));
    this.#connection.redis.disconnect();
  }

  #whySilent(): string {
    const { redis, place } = this.#connection;
    if (redis.status !== "ready") return `lost Redis at ${place}, and had no answer for ${this.#timeout} s`;
    return `no worker answered at ${place} for ${this.#timeout} s; start one with "parity worker"`;
  }

  /**
   * Looks at the job until it is done, and submits it whenever Redis does not have it. Events would be quicker, but a
   * restart of Redis loses them.
   */
  async #ask(data: JobData, ended: AbortSignal): Promise<Answer | undefined> {
    // BullMQ's own ids count from 1 again after a restart, and would name another gate's jobs.
    const id = randomUUID();
    const fail = ({ message }: Error): never => {
      throw new Unavailable(`Redis at ${this.#connection.place}: ${message}`);
    };
    this.#waiting.add(id);
    for (let ms = POLL.firstMs; !ended.aborted; ms = Math.min(ms * POLL.growth, POLL.lastMs)) {
      const job = await this.#queue.getJob(id).catch(fail);
      if (job?.finishedOn) {
        await this.#queue.remove(id).catch(fail);
        this.#waiting.delete(id);
        return job.failedReason ? { refused: job.failedReason } : readAnswer(id, data, job.returnvalue);
      }
      if (!job && !ended.aborted) await this.#queue.add(data.task.name, data, { jobId: id, ...KEEP }).catch(fail);
      await sleep(ms);
    }
    return undefined;
  }
}
