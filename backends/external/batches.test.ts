import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createTarget } from "../../harness/config/create-target.ts";
import { scratch } from "../../harness/testing/cli.ts";
import type { BrokenBatch } from "../../language/backend.ts";
import { needs, onPath } from "../../language/testing/needs.ts";
import { program } from "./testing/programs.ts";

/** Writes `print(7)` as the shell's `echo i64 7`, so that sh is its implementation. */
const DIALECT = {
  name: "sh",
  extension: ".sh",
  batch: true,
  program: ["{body}", "echo end"],
  expressions: {},
  literals: { i64: "{value}" },
  statements: { print: "echo i64 {value}" },
};

/** Runs `print(n)` for each number, on a target that first runs `before`, in which `has n` looks into the file. */
async function run(before: string, numbers: number[], { timeout = 60, hasty = false } = {}) {
  const script = `echo >>calls; file=$1; has() { grep -qw "$1" "$file"; }\n${before}\n. "$file"`;
  const dir = scratch({ "sh.json": JSON.stringify(DIALECT), "run.sh": script });
  const target = createTarget("sh", { dialect: "sh.json", command: ["sh", "run.sh", "{file}"], timeout }, dir);
  const broken: BrokenBatch[] = [];
  const programs = numbers.map((n) => program(`print(${n})`));
  const outcomes = await target.run(programs, { hasty, onBrokenBatch: (one) => broken.push(one) });
  return {
    statuses: outcomes.map(({ status }) => status),
    broken: broken.map((one) => ({ ...one, programs: one.programs.map(({ source }) => source.text) })),
    calls: existsSync(join(dir, "calls")) ? readFileSync(join(dir, "calls")).length : 0,
  };
}

const EIGHT = [11, 12, 13, 14, 15, 16, 17, 18];
const ALL_OK = EIGHT.map(() => "ok");
const FIRST_TIME = "[ ! -e seen ] && : >seen";

describe.runIf(needs("sh", onPath("sh") && onPath("grep") && onPath("sleep")))("a target that batches", () => {
  it("charges a crash to the program that has it alone", async () => {
    const { statuses, broken } = await run("has 13 && kill -SEGV $$", EIGHT);
    expect({ statuses, broken }).toEqual({ statuses: ALL_OK.with(2, "crash"), broken: [] });
  });

  it.each([
    ["a signal", "kill -ABRT $$", "killed by SIGABRT"],
    ["a failing status", "{ echo panic >&2; exit 101; }", "exit status 101: panic"],
    ["silence", "exit 0", "the output is not that of 2 programs"],
  ])("finds the programs that together end in %s", async (_, failure, detail) => {
    expect(await run(`has 12 && has 17 && ${failure}`, EIGHT)).toMatchObject({
      statuses: ALL_OK,
      broken: [{ programs: ["print(12)", "print(17)"], outcome: { status: "crash", detail }, flaky: false }],
    });
  });

  it("reports a crash that does not come again", async () => {
    expect(await run(`${FIRST_TIME} && kill -SEGV $$`, EIGHT)).toMatchObject({
      statuses: ALL_OK,
      broken: [{ flaky: true }],
    });
  });

  it.each([[[11]], [EIGHT]])("does not count a slow first start on %j", async (numbers) => {
    expect(await run(`${FIRST_TIME} && sleep 60`, numbers, { timeout: 1 })).toMatchObject({
      statuses: numbers.map(() => "ok"),
      broken: [],
    });
  });

  it("tries a hang again with more time, unless it is only a trial", async () => {
    expect(await run("sleep 60", [11], { timeout: 0.4 })).toMatchObject({ statuses: ["timeout"], calls: 2 });
    expect((await run("sleep 60", [11], { timeout: 0.1, hasty: true })).calls).toBeLessThan(2);
  });

  it("blames the machine for a full disk", async () => {
    await expect(run("echo 'ld: No space left on device' >&2; exit 1", [11])).rejects.toThrow(
      'this machine cannot run "sh"',
    );
  });
});
