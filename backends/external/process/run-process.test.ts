import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { describe, expect, it, vi } from "vitest";
import { createTarget } from "../../../harness/config/create-target.ts";
import { scratch } from "../../../harness/testing/cli.ts";
import { Unavailable } from "../../../language/backend.ts";
import { needs, onPath } from "../../../language/testing/needs.ts";
import type { TargetConfig } from "../target-schema.ts";
import { program } from "../testing/programs.ts";
import { runProcess } from "./run-process.ts";
import { supervisedEnding } from "./supervisor.ts";

const OPTIONS = { cwd: ".", env: {}, timeoutSeconds: 60, maxBytes: 10_000 };
const BUILT = JSON.stringify(pathToFileURL(resolve("dist/backends/external/process/run-process.js")).href);

const sh = (script: string, ...args: string[]): string[] => ["/bin/sh", "-c", script, "sh", ...args];

async function outcomeOf(command: string[], config: Partial<TargetConfig> = {}) {
  const target = createTarget("mine", { dialect: "par", command, timeout: 60, ...config }, scratch());
  return (await target.run([program("print(1)")]))[0];
}

/** An orphan's zombie is for the system to reap. */
async function expectEnded(pid: string): Promise<void> {
  const stat = `/proc/${Number(pid)}/stat`;
  expect(Number(pid)).toBeGreaterThan(1);
  await vi.waitUntil(() => !existsSync(stat) || readFileSync(stat, "utf8").includes(") Z"), 20_000);
}

describe.runIf(process.platform === "linux")("a process", () => {
  it.each([
    ["echo i64 1; kill -34 $$", "killed by signal 34"],
    ["echo i64 1; kill -64 $$", "killed by signal 64"],
    ["echo i64 1; kill -40 0", "killed by a real-time signal"],
    ["echo i64 1; echo error Overflow; exit 168", "exit status 168"],
    ["echo i64 1; kill -SEGV $$", "killed by SIGSEGV"],
    ["echo i64 1; exit 139", "exit status 139"],
    ["echo i64 1; exit 127", "exit status 127"],
  ])("has crashed after right output: %s", async (script, detail) => {
    expect(await outcomeOf(sh(script))).toEqual({ status: "crash", output: ["i64 1"], detail });
  });

  it("can open /dev/stdin", async () => {
    expect(await outcomeOf(sh('echo "i64 $(cat /dev/stdin | wc -c)"'))).toEqual({ status: "ok", output: ["i64 9"] });
  });

  it("gets variables that a shell has no name for", async () => {
    const { stdout } = await runProcess(["/usr/bin/env"], { ...OPTIONS, env: { "a.b-c": "$x y" }, maxBytes: 2 ** 20 });
    expect(stdout.split("\n").filter((line) => line.startsWith("a.b-c="))).toEqual(["a.b-c=$x y"]);
  });

  it.each<Record<string, string>>([{}, { "a.b": "" }])("is unstarted if it cannot be run, given %j", async (env) => {
    const text = join(scratch({ text: "" }), "text");
    const endingOf = async (file: string) => (await runProcess([file], { ...OPTIONS, env })).ending;
    expect(await endingOf("parity-no-such-tool")).toEqual({ how: "unstarted", code: "ENOENT" });
    expect(await endingOf(text)).toEqual({ how: "unstarted", code: "EACCES" });
  });

  it("is reaped when its time is up, even if it has stopped its whole group", async () => {
    const { ending } = await runProcess(sh("kill -STOP 0"), { ...OPTIONS, timeoutSeconds: 0.2 });
    expect(ending.how).toBe("timeout");
  });

  it("is no finding when this machine has no room for it", async () => {
    const big = sh('ulimit -f 1; exec head -c 9999 /dev/zero > "$1"', "{dir}/a.out");
    await expect(outcomeOf(big)).rejects.toThrow(Unavailable);

    const script = `import { openSync } from "node:fs"; import { runProcess } from ${BUILT};
      const out = process.stdout;
      try { for (;;) openSync("/dev/null"); } catch {}
      for (const inputFile of [undefined, "/dev/null"])
        await runProcess(["true"], { ...${JSON.stringify(OPTIONS)}, inputFile })
          .catch((error) => out.write(error.constructor.name + ": " + error.message + "\\n"));`;
    const limited = sh('ulimit -n 64; exec "$@"', process.execPath, "--input-type=module", "-e", script);
    expect((await runProcess(limited, OPTIONS)).stdout).toBe(
      "Unavailable: cannot start true: too many open files (EMFILE)\n".repeat(2),
    );
    // What dash and bash say at the limit on processes, from which root is exempt.
    for (const remark of ["parity-step: 2: Cannot fork\n", "parity-step: fork: Resource temporarily unavailable\n"])
      expect(supervisedEnding(2, remark, "")).toEqual({ how: "unstarted", code: "EAGAIN" });
  });

  describe.runIf(needs("setsid", onPath("setsid")))("that leaves an orphan in a session of its own", () => {
    const DAEMON = `(setsid sh -c 'echo $$ > pid; exec sleep 60' > /dev/null 2>&1 &); until [ -s pid ]; do sleep 0.01; done`;

    it("takes it along when it ends", async () => {
      const cwd = scratch();
      expect((await runProcess(sh(DAEMON), { ...OPTIONS, cwd })).ending).toEqual({ how: "exit", code: 0 });
      await expectEnded(readFileSync(join(cwd, "pid"), "utf8"));
    });

    it("ends with it when the worker thread is terminated, while parity goes on", async () => {
      const command = sh(`${DAEMON}; echo $$ > step; echo > ready; exec sleep 60`);
      const cwd = scratch({
        "worker.mjs": `import { runProcess } from ${BUILT};
          await runProcess(${JSON.stringify(command)}, ${JSON.stringify(OPTIONS)});`,
      });
      const script =
        'const worker = new worker_threads.Worker("./worker.mjs"); process.stdin.on("data", () => worker.terminate())';
      const parity = execa(process.execPath, ["-e", script], { cwd });
      await vi.waitUntil(() => existsSync(join(cwd, "ready")), 60_000);
      parity.stdin.write("terminate");
      for (const note of ["pid", "step"]) await expectEnded(readFileSync(join(cwd, note), "utf8"));
      parity.stdin.end();
      await parity;
    });
  });
});
