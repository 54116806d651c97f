import { describe, expect, it } from "vitest";
import { reference } from "../../backends/reference/reference.ts";
import type { Backend } from "../../language/backend.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { type Case, createJudge } from "./judge.ts";

/** The reference, with its outcomes altered. */
function altered(name: string, change: (outcome: Outcome, source: string) => Partial<Outcome>): Backend {
  return {
    name,
    run: async (batch, options) =>
      (await reference.run(batch, options)).map((outcome, i) => ({
        ...outcome,
        ...change(outcome, batch[i].source.text),
      })),
  };
}

async function judge(backends: Backend[], text: string, extra: Partial<Case> = {}) {
  const program = loadProgram(text, builtinProfile("hack:soft"));
  const [judgement] = await createJudge(backends, ({ source }) => `\n${source.text}`).judge(
    [{ id: "p", program, ...extra }],
    { fuel: 100 },
  );
  return judgement;
}

const FAILS = "print(-0.0)\nprint(true + 1)\nprint(1 / 0)";

describe("the comparator", () => {
  it.each<[string, Partial<Outcome>]>([
    ["the sign of zero", { output: ["f64 0", "i64 2"] }],
    ["lost output", { output: [] }],
    ["the status", { status: "ok", error: undefined }],
    ["the error's kind", { error: { kind: "TypeError", at: "3:9" } }],
    ["the error's position", { error: { kind: "DivisionByZero", at: "3:1" } }],
    ["a lost notice", { notices: [] }],
    ["exhaustion of one backend", { status: "exhausted" }],
  ])("sees %s", async (_, change) => {
    const { verdict, groups } = await judge(
      [reference, altered("odd", () => change), altered("vm", () => ({}))],
      FAILS,
    );
    expect({ verdict, groups }).toEqual({ verdict: "diverge", groups: [["reference", "vm"], ["odd"]] });
  });

  it("compares no message, nor what a backend does not give", async () => {
    const terse = altered("terse", () => ({ error: { kind: "DivisionByZero", message: "oops" }, notices: undefined }));
    expect((await judge([reference, terse], FAILS)).verdict).toBe("agree");
  });

  it("does not let a backend that shows less join two that differ", async () => {
    const at = (place?: string) => altered(`at ${place}`, () => ({ error: { kind: "DivisionByZero", at: place } }));
    expect((await judge([at(), at("1:1"), at("2:2")], FAILS)).verdict).toBe("diverge");
  });

  it("never takes two crashes for agreement", async () => {
    const crashing = (name: string) => altered(name, () => ({ status: "crash" }));
    expect((await judge([crashing("a"), crashing("b")], "print(1)")).grounds).toEqual(["crash"]);
  });

  it("excuses no crash by an inexact power", async () => {
    const crashing = altered("mine", () => ({ status: "crash" }));
    expect((await judge([reference, crashing], "print(2 ** 1.5)")).grounds).toEqual(["crash"]);
  });

  it("cannot compare targets that all hang, and blames one that hangs alone", async () => {
    const hanging = (name: string) => altered(name, () => ({ status: "timeout", output: [] }));
    expect((await judge([hanging("a"), hanging("b")], "print(1)")).verdict).toBe("incomparable");
    expect((await judge([hanging("a"), hanging("b"), reference], "print(1)")).verdict).toBe("diverge");
    expect((await judge([hanging("a")], "print(1)")).verdict).toBe("diverge");
  });

  it.each(["while true { }", "print(2 ** 1.5)"])("cannot compare %j", async (text) => {
    expect((await judge([reference, altered("vm", () => ({ output: ["other"] }))], text)).verdict).toBe("incomparable");
  });

  it("cannot compare what only one backend could run", async () => {
    expect((await judge([reference, altered("t", () => ({ status: "unsupported" }))], "print(1)")).verdict).toBe(
      "incomparable",
    );
  });

  it("holds agreeing backends to a fixture and to the generator's label", async () => {
    const backends = [reference, altered("vm", () => ({}))];
    expect((await judge(backends, "print(1)", { expect: { output: ["i64 2"] } })).grounds).toEqual(["expectation"]);
    expect((await judge(backends, "print(1)", { expect: { error: { kind: "TypeError" } } })).grounds).toEqual([
      "expectation",
    ]);
    expect((await judge(backends, "print(1)", { label: { typing: "ill" } })).grounds).toEqual(["label"]);
    expect((await judge(backends, "vec[] + 1", { label: { typing: "well" } })).grounds).toEqual(["label"]);
    expect((await judge(backends, "vec[] + 1", { label: { typing: "ill", line: 2 } })).grounds).toEqual(["label"]);
    expect((await judge(backends, "vec[] + 1", { label: { typing: "ill", line: 1 } })).verdict).toBe("agree");
  });

  it("holds one backend to its own outcome under a rewrite, positions aside", async () => {
    const moody = altered("moody", (_, source) => (source.startsWith("\n") ? { output: [] } : {}));
    expect((await judge([reference], FAILS, { rewrite: "shift" })).verdict).toBe("agree");
    expect((await judge([moody], FAILS, { rewrite: "shift" })).grounds).toEqual(["rewrite"]);
  });
});
