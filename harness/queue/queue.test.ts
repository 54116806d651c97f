import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { needs, onPath } from "../../language/testing/needs.ts";
import { parity, scratch } from "../testing/cli.ts";
import { redisServer } from "./testing/redis-server.ts";

const PATIENTLY = { timeout: 60_000, interval: 10 };

function startWorker(url: string) {
  const running = parity(["worker", "--queue", url, "--jobs", "1"], { cwd: scratch() });
  onTestFinished(() => void running.kill("SIGKILL"));
  return running;
}

describe.runIf(needs("Redis", onPath("redis-server")))("a queue", () => {
  it("gives the result of one machine, though its worker is killed midway", async () => {
    const run =
      "--backends reference,vm --json --profile basic --seed 5 --count 1500 --inject vm-division-by-reciprocal";
    const cwd = scratch();
    const redis = await redisServer();
    const queued = ["gate", ...run.split(" "), "--queue", redis.url, "--out", "out"];
    expect(await parity(queued, { cwd: scratch() })).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining("cannot reach Redis"),
    });

    await redis.start();
    const doomed = startWorker(redis.url);
    const gate = parity(queued, { cwd });
    const path = join(cwd, "out/report.json");
    const saved = () => JSON.parse(readFileSync(path, "utf8"));
    await vi.waitUntil(() => existsSync(path) && saved().programs > 0, PATIENTLY);
    doomed.kill("SIGKILL");
    expect(saved().complete).toBe(false);
    const heir = startWorker(redis.url);

    const alone = await parity(["fuzz", ...run.split(" "), "--jobs", "1"], { cwd });
    const { programs, compared, statuses, digest, findings } = JSON.parse(alone.stdout);
    const { exitCode, stdout } = await gate;
    const report = JSON.parse(stdout);
    expect([exitCode, programs]).toEqual([1, 1500]);
    expect(report).toMatchObject({ programs, compared, digest });
    expect([report.statuses, report.findings]).toEqual([statuses, findings]);
    heir.kill("SIGTERM");
    expect((await heir).exitCode).toBe(0);
  });
});
