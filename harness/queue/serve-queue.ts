import { once } from "node:events";
import type { Job } from "bullmq";
import { InputError } from "../../language/input-error.ts";
import { isBuiltinProfile } from "../../language/profiles/registry.ts";
import { hash, identityOf } from "../campaign/identity.ts";
import type { Plan } from "../campaign/plan.ts";
import type { Config } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import { type Executor, WorkerLost } from "../run/executor.ts";
import type { TaskInput, Tasks } from "../workers/tasks.ts";
import { connect, QUEUE_NAME, withinGrace } from "./connection.ts";
import { type Answer, type JobData, jobSchema } from "./job.ts";

/** Tasks run on other threads, so this one is always free to renew a short lock, and a dead worker is soon noticed. */
const LOCK_MS = 6000;
const MAX_HANDOVERS = 20;

/** The job's plan, in this machine's own files. */
async function localPlan({ plan, hash: wanted }: JobData, config: Config): Promise<Plan> {
  const own = (config.profiles ?? []).filter((path) => path !== "all" && !isBuiltinProfile(path));
  const profiles = plan.profiles.map((name) => {
    const path = own.find((other) => loadProfile(other).name === name) ?? (isBuiltinProfile(name) ? name : undefined);
    if (path === undefined)
      throw new InputError(`it has no profile ${JSON.stringify(name)}; give it that file with --profile`);
    return path;
  });
  const local = { ...plan, profiles, setup: { ...plan.setup, config: config.path, revision: wanted } };
  if (hash(await identityOf(local, config)) === wanted) return local;
  throw new InputError(
    "its version of parity, profiles, dialects, targets, their versions or known divergences differ from the gate's",
  );
}

async function work(data: unknown, config: Config, pool: Executor<Tasks>): Promise<Answer> {
  try {
    const job = jobSchema.parse(data);
    const input = { ...job.task.input, plan: await localPlan(job, config) } as TaskInput<JobData["task"]["name"]>;
    return { result: { ...(await pool.run(job.task.name, input, { patience: job.patience })) } };
  } catch (error) {
    const { message } = error as Error;
    return error instanceof WorkerLost
      ? { lost: { status: error.status, message, backend: error.backend } }
      : { refused: message };
  }
}

/**
 * Takes jobs until `stop`, and then finishes those that it has, unless Redis is down. BullMQ then goes on trying to
 * reach it, so the caller must end the process.
 */
export async function serveQueue(url: string, config: Config, pool: Executor<Tasks>, stop: AbortSignal): Promise<void> {
  const { bullmq, redis, place } = await connect(url);
  const options = {
    connection: redis,
    concurrency: pool.size,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 3,
    maxStalledCount: MAX_HANDOVERS,
  };
  const running = new Set<Promise<Answer>>();
  const take = async ({ id, data }: Job): Promise<Answer & { job: typeof id }> => {
    const answer = work(data, config, pool);
    running.add(answer);
    return { ...(await answer.finally(() => running.delete(answer))), job: id };
  };
  const worker = new bullmq.Worker(QUEUE_NAME, take, options);
  worker.on("error", (error) => console.error(`queue: ${error.message}`));
  worker.on("completed", (_, result) => "refused" in result && console.error(`refused a job: ${result.refused}`));
  console.error(`serving the queue at ${place}, ${pool.size} at a time`);
  if (!stop.aborted) await once(stop, "abort");
  const closing = worker.close();
  if (redis.status === "ready") await Promise.all(running);
  await withinGrace(closing);
  redis.disconnect();
}
