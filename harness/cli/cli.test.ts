import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { MAX_CALL_DEPTH, MAX_NESTING } from "../../language/limits.ts";
import { jsonLines, parity, scratch } from "../testing/cli.ts";
import { cli } from "../testing/in-process.ts";

const QUICK = ["--backends", "reference,vm", "--jobs", "1"];
const WRONG = ["--inject", "vm-remainder-floors"];

describe("run", () => {
  it("gives a line for each program in order, and exit 1 for a missed expectation", async () => {
    const fixtures = [
      { id: "a", profile: "orus", source: "print(1)", expect: { status: "ok", output: ["i32 2"] } },
      { id: "b", source: "print(1)\nprint(true + 1)" },
      { id: "c", profile: "orus", source: "while true { }" },
    ];
    const cwd = scratch({ "f.jsonl": fixtures.map((fixture) => JSON.stringify(fixture)).join("\n") });
    const { stdout, exitCode } = await parity(["run", "f.jsonl", "--json", "--fuel", "100", ...QUICK], { cwd });
    const failure = { status: "error", output: ["i64 1"], error: { kind: "TypeError", at: "2:12" }, notices: [] };
    expect(jsonLines(stdout)).toMatchObject([
      { id: "a", verdict: "diverge" },
      { id: "b", verdict: "agree", outcomes: { reference: failure, vm: failure } },
      { id: "c", verdict: "incomparable" },
    ]);
    expect(exitCode).toBe(1);
  });

  it("just runs on one backend, shows warnings, and does not load binaryen", async () => {
    const args = ["run", "-e", "print(1)\nprint(-5 as u32)", "--profile", "orus", "--backends", "reference"];
    const { stdout, stderr, exitCode } = await parity(args, { env: { NODE_DEBUG: "esm" } });
    expect(stdout).toMatch(/^warning -e:2:10: .*negative.*\ni32 1\nerror RangeError at 2:10/);
    expect(stderr).toContain("reference.js");
    expect(stderr).not.toContain("node_modules/binaryen");
    expect(exitCode).toBe(0);
  });

  it("does not pass when nothing could be compared", async () => {
    expect((await cli(["run", "-e", "while true { }", "--fuel", "9", ...QUICK])).exitCode).toBe(3);
  });

  it("reaches the limits of nesting and call depth on the default backends", async () => {
    const depth = MAX_NESTING - 10;
    const recursion = (n: number) => `fn f(n) { if n == 1 { return 1 }; return 1 + f(n - 1) }\nprint(f(${n}))`;
    const cwd = scratch({
      "1.par": `print(${"1 + (".repeat(depth / 2)}0${")".repeat(depth / 2)})\nprint(0${" + 1".repeat(depth)})`,
      "2.par": `${"if opaque(1) {".repeat(depth)} print(1) ${"}".repeat(depth)}`,
      "3.par": recursion(MAX_CALL_DEPTH),
      "4.par": recursion(MAX_CALL_DEPTH + 1),
    });
    const lines = jsonLines((await parity(["run", ".", "--json"], { cwd })).stdout);
    expect(lines.map(({ verdict, outcomes }) => [verdict, outcomes.wasm.status, ...outcomes.wasm.output])).toEqual([
      ["agree", "ok", `i64 ${depth / 2}`, `i64 ${depth}`],
      ["agree", "ok", "i64 1"],
      ["agree", "ok", `i64 ${MAX_CALL_DEPTH}`],
      ["incomparable", "exhausted"],
    ]);
  });
});

describe("a deliberately wrong backend", () => {
  it("is exit 1 with a repro of a few lines, which replays both ways", async () => {
    const cwd = scratch();
    const { stdout, exitCode } = await cli(["fuzz", "--count", "400", "--json", "--out", "out", ...WRONG, ...QUICK], {
      cwd,
    });
    const { findings, programs, digest } = JSON.parse(stdout);
    const [{ source, repro, replay, id }] = findings;
    expect({ exitCode, programs }).toEqual({ exitCode: 1, programs: 400 });
    expect(source).toContain("%");
    expect(source.split("\n").length).toBeLessThanOrEqual(5);
    expect(JSON.parse(readFileSync(join(cwd, "out/report.json"), "utf8"))).toMatchObject({ digest, findings });
    const shown = await cli(["run", join("out", repro), ...WRONG, ...QUICK], { cwd });
    expect(shown).toMatchObject({ exitCode: 1, stdout: expect.stringMatching(/--- reference\n {2}\+\+\+ vm\n/) });
    expect((await cli(replay.split(" ").slice(1))).stdout).toContain(`Finding ${id}`);
  });

  it("is shrunk from a file", async () => {
    const cwd = scratch({
      "big.par": "let a = opaque(-7)\nlet b = 2 + 1\nfor i in 0..3 { print(i) }\nif b { print(a % b) }\nprint(a)",
    });
    const { stdout, exitCode } = await parity(["shrink", "big.par", "--backends", "reference,vm", ...WRONG], { cwd });
    expect(stdout).toMatch(/^profile nyash\nprint\(.*%.*\)$/);
    expect(exitCode).toBe(1);
  });
});

describe("the other commands", () => {
  it("gen prints fixtures, well-typed unless asked", async () => {
    const statuses = async (...flags: string[]) =>
      jsonLines((await cli(["gen", "--profile", "orus", "--count", "20", ...flags])).stdout).map(
        (line) => line.expect.status,
      );
    expect(await statuses()).not.toContain("rejected");
    expect(await statuses("--ill-typed")).toEqual(Array(20).fill("rejected"));
  });

  it("emit shows the Orus document's opcodes, which the optimizer folds", async () => {
    const emit = async (...flags: string[]) =>
      (await cli(["emit", "-e", "print(50u32 * 2)", "--profile", "orus", "--to", "bytecode", ...flags])).stdout;
    expect(await emit()).toMatch(/I32_TO_U32_R.*MUL_U32_TYPED/s);
    expect(await emit("-O")).not.toContain("MUL_U32");
  });

  it("help has examples, and loads nothing heavy", async () => {
    const { stdout, stderr, exitCode } = await parity(["--help"], { env: { NODE_DEBUG: "esm" } });
    expect({ exitCode, stdout }).toEqual({ exitCode: 0, stdout: expect.stringContaining("Examples:") });
    expect(stderr).not.toMatch(/node_modules\/(binaryen|zod|piscina)/);
  });

  it("bad input that a worker thread finds is exit 2", async () => {
    expect(await parity(["run", "-e", "print(1 +)", ...QUICK])).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: expect.stringMatching(/^error: -e:1:10: expected an expression/),
    });
  });

  it.each([
    [["fuzz", "--cuont", "1"], "Did you mean --count?"],
    [["fuzz", "--count", "ten"], "must be a whole number"],
    [["fuzz", "--shard", "0/2"], "from 1 to n"],
    [["fuzz", "--backends", "wsam"], 'Did you mean "wasm"?'],
    [["run", "missing.par", ...QUICK], "missing.par: no such file"],
    [["run", "-e", "print(1 +)", ...QUICK], "-e:1:10: expected an expression"],
  ])("%j is exit 2", async (args, message) => {
    const { stdout, stderr, exitCode } = await cli(args);
    expect({ stdout, stderr, exitCode }).toEqual({ stdout: "", stderr: expect.stringContaining(message), exitCode: 2 });
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});
