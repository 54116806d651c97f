import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { needs, onPath } from "../../language/testing/needs.ts";
import { CAMPAIGN_FUEL } from "../campaign/plan.ts";
import { newState } from "../campaign/state.ts";
import { emptyTally } from "../campaign/tally.ts";
import { chooseBackends } from "../config/backends.ts";
import { loadConfig } from "../config/config.ts";
import { parity, scratch } from "../testing/cli.ts";
import { cli } from "../testing/in-process.ts";
import { project } from "../testing/projects.ts";
import { inline } from "../workers/tasks.ts";
import { QUEUE_NAME } from "./connection.ts";
import { QueueExecutor } from "./queue-executor.ts";
import { serveQueue } from "./serve-queue.ts";
import { redisServer } from "./testing/redis-server.ts";

const PATIENTLY = { timeout: 60_000, interval: 10 };

function startWorker(url: string) {
  const running = parity(["worker", "--queue", url, "--jobs", "1"], { cwd: scratch() });
  onTestFinished(() => void running.kill("SIGKILL"));
  return running;
}

/** A gate's end of the queue. It gives a function that asks for this many programs. */
async function openGate(url: string, timeout = 60, config = loadConfig()) {
  const setup = { backends: ["reference", "vm", ...Object.keys(config.targets ?? {})], inject: [] };
  const shard = { index: 1, of: 1 };
  const plan = { setup, profiles: ["basic"], seed: 1, start: 0, shard, shares: {}, fuel: CAMPAIGN_FUEL };
  const state = await newState(plan, config, await chooseBackends(setup.backends, config));
  const executor = await QueueExecutor.open(url, state, inline, { size: 1, timeout });
  onTestFinished(() => executor.close());
  return (to: number) => executor.run("range", { plan, profile: 0, from: 0, to, batch: 10 });
}

function client(url: string): Redis {
  const connection = new Redis(url, { maxRetriesPerRequest: null }).on("error", () => undefined);
  onTestFinished(() => connection.disconnect());
  return connection;
}

const tallied = (programs: number) => ({ tally: { ...emptyTally(), programs }, divergences: [] });
const rightAnswer = ({ id, data }: Job) => ({ job: id, result: tallied(data.task.input.to) });

function fakeWorker(url: string, answer: (job: Job) => unknown): void {
  const worker = new Worker(QUEUE_NAME, async (job) => answer(job), { connection: client(url) });
  worker.on("error", () => undefined);
  onTestFinished(() => worker.close(true));
}

describe.runIf(needs("Redis", onPath("redis-server")))("a queue", () => {
  it("gives the result of one machine, though its worker is killed midway", async () => {
    const run =
      "--backends reference,vm --json --profile basic --seed 5 --count 600 --inject vm-division-by-reciprocal";
    const cwd = scratch();
    const redis = await redisServer();
    const queued = ["gate", ...run.split(" "), "--queue", redis.url, "--out", "out"];
    expect(await parity(queued, { cwd: scratch() })).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining("cannot reach Redis"),
    });

    await redis.start();
    const gate = parity(queued, { cwd });
    const path = join(cwd, "out/report.json");
    const saved = () => JSON.parse(readFileSync(path, "utf8"));
    await vi.waitUntil(() => existsSync(path), PATIENTLY);
    // A gate saves at most once a second, and after this the first range is saved on any machine.
    await sleep(1000);
    const doomed = startWorker(redis.url);
    await vi.waitUntil(() => saved().programs > 0, PATIENTLY);
    doomed.kill("SIGKILL");
    expect(saved().complete).toBe(false);
    const heir = startWorker(redis.url);

    const alone = await cli(["fuzz", ...run.split(" "), "--jobs", "1"], { cwd });
    const { programs, compared, statuses, digest, findings } = JSON.parse(alone.stdout);
    const { exitCode, stdout } = await gate;
    const report = JSON.parse(stdout);
    expect([exitCode, programs]).toEqual([1, 600]);
    expect(report).toMatchObject({ programs, compared, digest });
    expect([report.statuses, report.findings]).toEqual([statuses, findings]);
    heir.kill("SIGTERM");
    expect((await heir).exitCode).toBe(0);
  });

  it("gives each of two gates its own results after Redis has restarted empty", async () => {
    const redis = await redisServer();
    await redis.start();
    const [one, other] = [await openGate(redis.url), await openGate(redis.url)];
    const first = one(3);
    const queue = new Queue(QUEUE_NAME, { connection: client(redis.url) }).on("error", () => undefined);
    await vi.waitUntil(async () => (await queue.getWaitingCount()) === 1, PATIENTLY);
    await redis.stop();
    await redis.start();
    // With BullMQ's own ids, both of these would be job 1.
    const second = other(5);
    fakeWorker(redis.url, rightAnswer);
    expect(await Promise.all([first, second])).toEqual([tallied(3), tallied(5)]);
  });

  it("submits a job again if it is lost with its result and events", async () => {
    const redis = await redisServer();
    await redis.start();
    const connection = client(redis.url);
    const ids: unknown[] = [];
    fakeWorker(redis.url, async (job) => {
      if (ids.push(job.id) === 1) await connection.flushall();
      return rightAnswer(job);
    });
    expect(await (await openGate(redis.url))(4)).toEqual(tallied(4));
    expect(ids).toEqual([ids[0], ids[0]]);
  });

  it("takes no answer that is another job's, or has the wrong shape", async () => {
    const redis = await redisServer();
    await redis.start();
    const ask = await openGate(redis.url);
    const wrongs = [
      { job: "1" },
      { job: undefined },
      { result: tallied(1) },
      { result: { ...tallied(2), divergences: undefined } },
      { result: undefined },
      { result: undefined, lost: { status: "fine", message: "" } },
    ];
    let wrong = {};
    fakeWorker(redis.url, (job) => ({ ...rightAnswer(job), ...wrong }));
    for (wrong of wrongs) await expect(ask(2)).rejects.toThrow("a worker's answer does not fit its job");
  });

  it("is refused by a worker once that has another version of a target", async () => {
    const redis = await redisServer();
    await redis.start();
    const version = [process.execPath, "-p", "fs.readFileSync('version', 'utf8')"];
    const targets = { mine: { dialect: "par", command: [process.execPath, "-e", ""], version } };
    const [here, there] = [0, 1].map(() =>
      loadConfig(join(project({ targets }, { version: "1" }), "parity.config.json")),
    );
    const stop = new AbortController();
    const serving = serveQueue(redis.url, there, inline, stop.signal);
    const ask = await openGate(redis.url, 60, here);
    expect((await ask(0)).tally.programs).toBe(0);
    writeFileSync(join(there.dir, "version"), "2");
    await expect(ask(0)).rejects.toThrow(/refused a job: .*their versions.* differ/);
    stop.abort();
    await serving;
  });

  it("says that Redis is gone, and lets SIGTERM end a worker meanwhile", async () => {
    const redis = await redisServer();
    await redis.start();
    const ask = await openGate(redis.url, 1);
    const worker = startWorker(redis.url);
    await new Promise((ready) => worker.stderr.on("data", (text) => /serving/.test(text) && ready(text)));
    await redis.stop();
    worker.kill("SIGTERM");
    await expect(ask(1)).rejects.toThrow(/^lost Redis at 127/);
    expect((await worker).exitCode).toBe(0);
  });
});
