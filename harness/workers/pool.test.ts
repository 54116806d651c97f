import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { describe, expect, it } from "vitest";
import { Unavailable } from "../../language/backend.ts";
import { PACKAGE_ROOT } from "../files/package.ts";
import { CLI, scratch } from "../testing/cli.ts";
import { withPool } from "./pool.ts";

const workerOf = (source: string): string => join(scratch({ "worker.mjs": source }), "worker.mjs");

it("does not run a task that is abandoned already", async () => {
  const filename = workerOf("let tasks = 0; export default () => ({ result: ++tasks });");
  await withPool(
    1,
    async (pool) => {
      const abort = AbortSignal.abort(new Error("too late"));
      await expect(pool.run("lock", "basic", { abort })).rejects.toThrow("too late");
      expect(await pool.run("lock", "basic")).toBe(1);
    },
    { filename },
  );
});

it("keeps the cap on a worker's heap, whatever NODE_OPTIONS says", async () => {
  const filename = workerOf(`import { getHeapStatistics } from "node:v8";
    export default () => ({ result: getHeapStatistics().heap_size_limit / 2 ** 20 });`);
  const script = `import(${JSON.stringify(pathToFileURL(join(PACKAGE_ROOT, "dist/harness/workers/pool.js")))})
    .then(({ withPool }) => withPool(1, (pool) => pool.run(), ${JSON.stringify({ filename, heapMb: 100 })}))
    .then((mb) => console.log(String(mb)))`;
  const { stdout } = await execa(process.execPath, ["-e", script], {
    env: { NODE_OPTIONS: "--max-old-space-size=3000" },
  });
  // The young generation comes on top.
  expect(Number(stdout)).toBeGreaterThanOrEqual(100);
  expect(Number(stdout)).toBeLessThan(400);
});

it("blames no task for a worker that cannot start", async () => {
  const filename = workerOf('throw new Error("no room")');
  const task = withPool(1, (pool) => pool.run("lock", "basic"), { filename });
  await expect(task).rejects.toThrow(Unavailable);
  await expect(task).rejects.toThrow("cannot start a worker thread: no room");
});

describe.runIf(process.platform === "linux" && process.arch === "x64")("under ulimit -v", () => {
  const fuzz = (kilobytes: number, ...flags: string[]) =>
    execa("/bin/sh", ["-c", `ulimit -v ${kilobytes}; exec "$@"`, "sh", process.execPath, CLI, "fuzz", ...flags], {
      reject: false,
    });

  it("is exit 3 with the cause, and no finding, when wasm gets no memory", async () => {
    const { exitCode, stderr } = await fuzz(4_000_000, "--backends", "reference,wasm", "--count", "3", "--jobs", "1");
    // Later versions of V8 make do with less address space, and then pass.
    expect([exitCode, stderr]).toEqual(exitCode === 0 ? [0, ""] : [3, expect.stringContaining("wasm gets no memory")]);
  });

  it("is exit 3 with the cause when no thread fits", async () => {
    expect(await fuzz(1_400_000, "--backends", "reference,vm", "--count", "3")).toMatchObject({
      exitCode: 3,
      stderr: expect.stringMatching(/cannot start a worker thread.*ulimit -v/),
    });
  });
});
