import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { needs, onPath } from "../../language/testing/needs.ts";
import { PACKAGE_ROOT } from "../files/package.ts";
import { STARTER_PROFILE } from "../gate/starter-profile.ts";
import { jsonLines, parity, scratch } from "../testing/cli.ts";
import { cli } from "../testing/in-process.ts";
import { diffSides } from "./diff-sides.ts";
import { exportMatrix } from "./export-matrix.ts";
import { keepLocks } from "./keep-locks.ts";

const LUA = join(PACKAGE_ROOT, "examples/lua.profile.json");

test("a whole export comes through a pipe, the same as another process writes to a file", async () => {
  const out = join(scratch(), "all.jsonl");
  const piped = await parity(["matrix", "--profile", "basic", "--format", "jsonl"]);
  const { stdout } = await exportMatrix({ profile: "basic", out, json: true });
  expect(jsonLines(piped.stdout).length).toBe(JSON.parse(stdout).cells);
  expect(piped.stdout.length).toBeGreaterThan(2 ** 20);
  expect(`${piped.stdout}\n` === readFileSync(out, "utf8")).toBe(true);
});

test("a user's profile replays as fixtures and as a folder, and a wrong expectation is exit 1", async () => {
  const dir = scratch({ "mine.json": STARTER_PROFILE });
  const [fixtures, folder] = [join(dir, "cells.jsonl"), join(dir, "programs")];
  const chosen = { profile: join(dir, "mine.json"), op: ["if"], kind: ["void", "string"] };
  await exportMatrix({ ...chosen, out: fixtures });
  await exportMatrix({ ...chosen, format: "par", out: folder });
  const expected = join(folder, "if/void=void,opaque.expected");
  expect(readFileSync(expected, "utf8")).toBe("i64 0\n");
  writeFileSync(expected, "error TypeError\n");
  writeFileSync(fixtures, readFileSync(fixtures, "utf8").replace('["i64 0"]', '["i64 1"]'));
  const { exitCode, stdout } = await cli(["run", dir, "--backends", "reference,vm", "--jobs", "1"]);
  expect([exitCode, stdout]).toEqual([1, expect.stringContaining("70 agree, 2 diverge")]);
});

test("the exported vitest file runs as written, and fails where an expectation is wrong", async () => {
  const cwd = scratch();
  const out = join(cwd, "right.test.ts");
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(PACKAGE_ROOT, join(cwd, "node_modules/parity-harness"), "junction");
  symlinkSync(join(PACKAGE_ROOT, "node_modules/vitest"), join(cwd, "node_modules/vitest"), "junction");
  await exportMatrix({ minimal: true, op: ["+"], format: "vitest", out });
  writeFileSync(join(cwd, "wrong.test.js"), readFileSync(out, "utf8").replace("i64 14", "i64 15"));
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
  const profile = join(scratch({ "mine.json": rules("false") }), "mine.json");
  expect(() => keepLocks({ profile })).toThrow("--update");
  keepLocks({ profile, update: true });
  writeFileSync(profile, rules("true"));
  const { exitCode, stdout } = await cli(["matrix", "--profile", profile, "--check"]);
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/^-if void \[t\] i64 0$/m);
  expect(stdout).toMatch(/^\+if void \[t\] i64 1$/m);
  keepLocks({ profile, update: true });
  expect(keepLocks({ profile }).failed).toBe(false);
});

test("diff is exit 1 for a difference", async () => {
  const { exitCode, stdout } = await cli(["diff", "orus", "orus:wrapping", "--rule", "as.i32-u32", "--json"]);
  expect(exitCode).toBe(1);
  expect(JSON.parse(stdout).changes).toMatchObject([
    {
      kind: "no-longer-error",
      example: { source: "print((-1i32) as u32)" },
      after: { rule: "as.i32-u32", outcome: { output: ["u32 4294967295"] } },
    },
  ]);
});

test("audit is exit 1 for a broken law", async () => {
  const { exitCode, stdout } = await cli(["audit", "--profile", "orus", "--law", "promotion-lossless"]);
  expect([exitCode, stdout]).toEqual([1, expect.stringContaining("(-1i32) + 0u32  ->  error RangeError")]);
});

test.runIf(needs("Lua 5.4", onPath("lua5.4")))("a real Lua is recorded, compared and exported to", async () => {
  const target = { dialect: join(PACKAGE_ROOT, "examples/lua.dialect.json"), command: ["lua5.4", "{file}"] };
  const dir = scratch({
    "config.json": JSON.stringify({ targets: { lua: target } }),
    "truncating.json": readFileSync(LUA, "utf8").replaceAll(
      "number.mod_floor(number(a), number(b))",
      "f64.rem(float(a), float(b))",
    ),
  });
  const chosen = { config: join(dir, "config.json"), op: ["%"], kind: ["i64"] };
  const recorded = jsonLines((await exportMatrix({ ...chosen, from: "lua" })).stdout);
  expect(recorded.find(({ id }) => id === "rem/i64:7/i64:-3/opaque").expect).toEqual({
    status: "ok",
    output: ["i64 -2"],
  });
  expect(await diffSides(LUA, "lua", chosen)).toMatchObject({ failed: false });
  const departs = await diffSides(join(dir, "truncating.json"), "lua", chosen);
  expect(departs).toMatchObject({ failed: true, stdout: expect.stringContaining("Silent changes of value") });
  await exportMatrix({ ...chosen, format: "lua", minimal: true, out: dir });
  const { stdout } = await execa("lua5.4", [join(dir, "rem/i64=7,i64=7,opaque.lua")]);
  expect(stdout).toContain("i64 0");
});
