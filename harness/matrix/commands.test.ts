import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { needs, onPath } from "../../spec/testing/needs.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { jsonLines, parity, scratch } from "../testing/cli.ts";
import { STARTER_PROFILE } from "./starter-profile.ts";

const LUA = join(PACKAGE_ROOT, "examples/lua.profile.json");
const replay = (path: string, cwd: string) =>
  parity(["run", path, "--backends", "reference,vm", "--jobs", "1"], { cwd });

test("a whole export comes through a pipe, the same as it goes to a file", async () => {
  const cwd = scratch();
  const piped = await parity(["matrix", "--profile", "basic", "--format", "jsonl"]);
  const { stdout } = await parity(["matrix", "--profile", "basic", "--out", "all.jsonl", "--json"], { cwd });
  expect(jsonLines(piped.stdout).length).toBe(JSON.parse(stdout).cells);
  expect(piped.stdout.length).toBeGreaterThan(2 ** 20);
  expect(`${piped.stdout}\n` === readFileSync(join(cwd, "all.jsonl"), "utf8")).toBe(true);
});

test("a user's profile replays as fixtures and as a folder, and a wrong expectation is exit 1", async () => {
  const cwd = scratch({ "mine.json": STARTER_PROFILE });
  const common = ["matrix", "--profile", "mine.json", "--op", "if", "--kind", "void,string"];
  await parity([...common, "--out", "out/cells.jsonl"], { cwd });
  await parity([...common, "--format", "par", "--out", "out/programs"], { cwd });
  expect(await replay("out", cwd)).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("72 agree") });
  const expected = join(cwd, "out/programs/if/void=void,opaque.expected");
  expect(readFileSync(expected, "utf8")).toBe("i64 0\n");
  writeFileSync(expected, "error TypeError\n");
  const fixtures = join(cwd, "out/cells.jsonl");
  writeFileSync(fixtures, readFileSync(fixtures, "utf8").replace('["i64 0"]', '["i64 1"]'));
  expect(await replay("out", cwd)).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("2 diverge") });
});

test("the exported vitest file runs as written, and fails where an expectation is wrong", async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(PACKAGE_ROOT, join(cwd, "node_modules/parity-harness"), "junction");
  symlinkSync(join(PACKAGE_ROOT, "node_modules/vitest"), join(cwd, "node_modules/vitest"), "junction");
  await parity(["matrix", "--minimal", "--op", "+", "--format", "vitest", "--out", "right.test.ts"], { cwd });
  writeFileSync(
    join(cwd, "wrong.test.js"),
    readFileSync(join(cwd, "right.test.ts"), "utf8").replace("i64 14", "i64 15"),
  );
  const vitest = join(PACKAGE_ROOT, "node_modules/vitest/vitest.mjs");
  const flags = ["run", "--reporter=json", "--maxWorkers=1", "--no-isolate"];
  const { stdout } = await execa(process.execPath, [vitest, ...flags], { cwd, reject: false });
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 11, numFailedTests: 1 });
});

test("--check fails with a diff when the rules change, and --update accepts it", async () => {
  const rules = (value: string) =>
    JSON.stringify({
      typing: "dynamic",
      kinds: ["void", "bool", "i64"],
      rules: [{ id: "t", op: "truthy", left: "void", value }],
    });
  const cwd = scratch({ "mine.json": rules("false") });
  const lock = (flag: string) => parity(["matrix", "--profile", "mine.json", flag], { cwd });
  expect(await lock("--check")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("--update") });
  await lock("--update");
  writeFileSync(join(cwd, "mine.json"), rules("true"));
  const { exitCode, stdout } = await lock("--check");
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/^-if void \[t\] i64 0\n\+if void \[t\] i64 1$/m);
  await lock("--update");
  expect((await lock("--check")).exitCode).toBe(0);
});

test("diff keeps silent changes apart from errors, and is exit 1", async () => {
  const { exitCode, stdout } = await parity(["diff", "orus", "orus:wrapping", "--op", "as", "--json"]);
  expect(exitCode).toBe(1);
  expect(JSON.parse(stdout).changes[0]).toMatchObject({
    kind: "no-longer-error",
    example: { source: "print((-1i32) as u32)" },
    after: { rule: "as.i32-u32", outcome: { output: ["u32 4294967295"] } },
  });
});

test("audit is exit 1 for a broken law", async () => {
  const { exitCode, stdout } = await parity(["audit", "--profile", "orus", "--law", "promotion-lossless"]);
  expect([exitCode, stdout]).toEqual([1, expect.stringContaining("(-1i32) + 0u32  ->  error RangeError")]);
});

test.runIf(needs("Lua 5.4", onPath("lua5.4")))(
  "a real Lua is recorded, compared with profiles and exported to",
  async () => {
    const target = { dialect: join(PACKAGE_ROOT, "examples/lua.dialect.json"), command: ["lua5.4", "{file}"] };
    const cwd = scratch({
      "parity.config.json": JSON.stringify({ targets: { lua: target } }),
      "truncating.json": readFileSync(LUA, "utf8").replaceAll(
        "number.mod_floor(number(a), number(b))",
        "f64.rem(float(a), float(b))",
      ),
    });
    const recorded = jsonLines((await parity(["matrix", "--from", "lua", "--op", "%"], { cwd })).stdout);
    expect(recorded.find(({ id }) => id === "rem/i64:7/i64:-3/opaque").expect).toEqual({
      status: "ok",
      output: ["i64 -2"],
    });
    expect((await parity(["diff", LUA, "lua", "--op", "%"], { cwd })).exitCode).toBe(0);
    const departs = await parity(["diff", "truncating.json", "lua", "--op", "%"], { cwd });
    expect([departs.exitCode, departs.stdout]).toEqual([1, expect.stringContaining("Silent changes of value")]);
    await parity(["matrix", "--format", "lua", "--op", "%", "--minimal", "--out", "out"], { cwd });
    const { stdout } = await execa("lua5.4", ["out/rem/i64=7,i64=7,opaque.lua"], { cwd });
    expect(stdout).toContain("i64 0");
  },
);
