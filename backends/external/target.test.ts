import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, it, vi } from "vitest";
import { createTarget } from "../../harness/config/create-target.ts";
import { Unavailable } from "../../language/backend.ts";
import { type TargetConfig, targetSchema } from "./target-schema.ts";
import { program } from "./testing/programs.ts";

const folder = mkdtempSync(join(tmpdir(), "target-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const node = (script: string, ...args: string[]): string[] => [process.execPath, "-e", script, ...args];

async function run(config: Omit<TargetConfig, "dialect">) {
  const [outcome] = await createTarget("mine", { dialect: "par", ...config }, folder).run([program("print(1)")], {
    hasty: true,
  });
  return outcome;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return !existsSync(`/proc/${pid}`) || !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z");
  } catch {
    return false;
  }
}

/** Starts a child that sleeps, and notes its own id, the child's, and its file. */
const spawner = (note: string, options: string, afterwards: string): string[] =>
  node(
    `const child = child_process.spawn(process.execPath, ["-e", "setTimeout(() => {}, 60000)"], ${options});
     fs.writeFileSync(process.argv[1], JSON.stringify([process.pid, child.pid, process.argv[2]])); ${afterwards}`,
    note,
    "{file}",
  );

async function expectNothingLeft(note: string): Promise<void> {
  const [parent, child, file] = JSON.parse(readFileSync(join(folder, note), "utf8"));
  await vi.waitFor(
    () => expect([isRunning(parent), isRunning(child), existsSync(file)]).toEqual([false, false, false]),
    20_000,
  );
}

describe("a target", () => {
  it("gets the file, its environment and its arguments untouched by any shell", async () => {
    const script = `for (const text of [fs.readFileSync(process.argv[1], "utf8").trim(), process.argv[2], process.env.MINE])
      console.log("string " + JSON.stringify(text))`;
    expect(await run({ command: node(script, "{file}", "$HOME; *"), env: { MINE: "{profile}" } })).toEqual({
      status: "ok",
      output: ['string "print(1)"', 'string "$HOME; *"', 'string "nyash"'],
    });
  });

  it("reads stdin if the command names no file, and finds scripts beside the config", async () => {
    writeFileSync(join(folder, "count.cjs"), 'console.log("i64 " + require("fs").readFileSync(0).length)');
    expect(await run({ command: [process.execPath, "count.cjs"] })).toEqual({ status: "ok", output: ["i64 9"] });
  });

  it("runs steps in one folder, and stops at the first that fails", async () => {
    const build = node('fs.writeFileSync(process.argv[1], "i64 7"); console.log("building")', "{dir}/out");
    const show = node('console.log(fs.readFileSync(process.argv[1], "utf8"))', "{dir}/out");
    expect(await run({ steps: [build, show] })).toEqual({ status: "ok", output: ["i64 7"] });
    const refuse = node('console.log("rejected TypeError"); process.exit(1)', "{file}");
    expect(await run({ steps: [refuse, show] })).toMatchObject({ status: "rejected" });
    expect(await run({ steps: [build, ["{dir}/absent"]] })).toMatchObject({ status: "crash", detail: "not found" });
  });

  it("keeps the name of its temporary folder out of outcomes, even if the path is cut short", async () => {
    const script = 'console.log("error Overflow: in ..." + process.argv[1].slice(-55))';
    expect((await run({ command: node(script, "{file}") }))?.error?.message).toBe("in ...program.par");
  });

  it("turns a signal and a flood into crashes", async () => {
    expect(await run({ command: node('process.kill(process.pid, "SIGKILL")') })).toMatchObject({
      status: "crash",
      detail: "killed by SIGKILL",
    });
    const flood = node('const more = () => process.stdout.write("i64 1\\n".repeat(9999), more); more()');
    expect(await run({ command: flood, maxOutput: 100_000 })).toEqual({
      status: "crash",
      output: [],
      detail: "wrote more than 100000 bytes",
    });
  });

  it("ends the whole tree of a hang, even a child in a session of its own", async () => {
    const command = spawner("hang", `{ detached: ${process.platform === "linux"} }`, 'process.on("SIGTERM", () => {})');
    expect(await run({ command, timeout: 3 })).toMatchObject({ status: "timeout" });
    await expectNothingLeft("hang");
  });

  it("does not wait for a child that is left holding the pipe", async () => {
    const command = spawner("left", '{ stdio: "inherit" }', 'console.log("i64 1"); child.unref()');
    expect(await run({ command, timeout: 50 })).toEqual({ status: "ok", output: ["i64 1"] });
    await expectNothingLeft("left");
  });

  it("leaves nothing behind when parity is killed while a worker thread runs it", async () => {
    const built = (path: string): string => JSON.stringify(pathToFileURL(resolve("dist", path)).href);
    const config = { dialect: "par", command: spawner("killed", "{}", ""), timeout: 60 };
    writeFileSync(
      join(folder, "worker.mjs"),
      `import { createTarget } from ${built("harness/config/create-target.js")};
       const program = { source: { text: "" }, tree: {}, profile: { name: "nyash" } };
       await createTarget("mine", ${JSON.stringify(config)}, ".").run([program]);`,
    );
    const parity = spawn(process.execPath, ["-e", 'new worker_threads.Worker("./worker.mjs")'], { cwd: folder });
    await vi.waitFor(() => expect(readdirSync(folder)).toContain("killed"), 60_000);
    parity.kill("SIGKILL");
    await expectNothingLeft("killed");
  });

  it("is unavailable if its executable is missing", async () => {
    const target = createTarget("mine", { dialect: "par", command: ["parity-no-such-tool", "{file}"] }, folder);
    await expect(target.version()).rejects.toThrow('target "mine": "parity-no-such-tool" is not found');
    await expect(target.run([program("print(1)")])).rejects.toThrow(Unavailable);
  });

  it("needs exactly one of a command and steps, and knows its features", () => {
    const problem = (config: object) => targetSchema.safeParse({ dialect: "par", ...config }).error?.issues[0]?.message;
    expect(problem({})).toContain('either "command" or "steps"');
    expect(problem({ command: "php {file}" })).toContain("no shell");
    expect(problem({ command: ["a"], lacks: ["construct:brake"] })).toContain("construct:break");
    expect(() => createTarget("mine", { dialect: "phpp", command: ["a"] }, folder)).toThrow('Did you mean "php"?');
  });
});
