import { describe, expect, it } from "vitest";
import { createJudge } from "../judge/judge.ts";
import { investigate } from "./investigate.ts";
import { faultyTarget, refusesMixedKinds } from "./testing/faulty-target.ts";
import { divergenceOf, judgeAgainst } from "./testing/planted.ts";
import { triage } from "./triage.ts";

describe("on a target with a loud bug", () => {
  const flaws = { refuses: refusesMixedKinds, faults: ["vm-remainder-floors", "vm-dead-type-error"] };

  it("the bugs behind it in one program are leads too", async () => {
    const { judge } = await faultyTarget(flaws);
    const source = "print(1 + 2.5)\nprint(opaque(-7) % 3)\nlet a = true + true";
    const leads = await triage(judge, await divergenceOf(judge, "nyash", source));
    const titles = [];
    for (const lead of leads)
      titles.push((await investigate(judge, await divergenceOf(judge, "nyash", lead.source))).title);
    expect(titles).toEqual([
      "i64 + f64: mine rejects the program (operands must be of one type) where reference accepts the program",
      expect.stringMatching(/^i64 % i64 \(integer remainder\): mine prints/),
      expect.stringMatching(/mine ends where reference raises TypeError$/),
    ]);
  });

  it("another program that it spoils costs one more run", async () => {
    const { judge, sent } = await faultyTarget(flaws);
    const [first, second] = ["1 + 2.5", "7 + 0.5"].map((test) => `let a = ${test}\nif a { print(1) }`);
    const [lead] = await triage(judge, await divergenceOf(judge, "nyash", first));
    const divergence = await divergenceOf(judge, "nyash", second);
    sent.length = 0;
    expect(await triage(judge, divergence)).toEqual([lead]);
    expect(sent).toHaveLength(1);
  });
});

it("runs no candidate twice, but for the repro, whose flakiness it tests", async () => {
  const { judge, sent } = await faultyTarget({ faults: ["vm-loop-keeps-kind"] });
  const source = "print(3 * 4)\nlet sum = 0\nfor i in 0..5 { print(i); sum = sum + 0.5 }\nprint(sum)";
  const divergence = await divergenceOf(judge, "nyash", source);
  await triage(judge, divergence);
  const found = await investigate(judge, divergence);
  const texts = sent.map((program) => program.source.text).filter((text) => ![source, found.source].includes(text));
  expect(texts.length).toBeGreaterThan(20);
  expect(texts.filter((text, i) => texts.indexOf(text) !== i)).toEqual([]);
});

describe("a title", () => {
  const titleOf = async (judge, profile: string, source: string, options = {}) =>
    (await investigate(judge, await divergenceOf(judge, profile, source), options)).title;
  const crashing = (when: RegExp, detail: string) =>
    judgeAgainst((outcome, { source }) => (when.test(source.text) ? { status: "crash", output: [], detail } : outcome));

  it("names the operation that was written, and not the profile's primitive", async () => {
    const judge = judgeAgainst((outcome, { source }) =>
      source.text.includes("/") && outcome.status === "ok" ? { ...outcome, output: ["f64 -1"] } : outcome,
    );
    expect(await titleOf(judge, "nyash", "print(1.0 / 4.0)")).toMatch(/^f64 \/ f64: mine prints f64 -1 where/);
  });

  it("calls a crash a crash, also on a program that should be rejected", async () => {
    expect(await titleOf(crashing(/true \+/, "killed by SIGSEGV"), "orus", "print(true + 1)")).toBe(
      "bool + i32: mine crashes (killed by SIGSEGV) where reference rejects the program",
    );
  });

  it("claims no shape for a program that is still large, and quotes the target", async () => {
    const source = Array.from({ length: 12 }, (_, i) => `let v${i} = opaque(${i})`).join("\n");
    expect(await titleOf(crashing(/let/, "exit status 1: error: no such type"), "nyash", source, { deadline: 0 })).toBe(
      "a program that is not fully shrunk: mine crashes (exit status 1: error: no such type) where reference ends",
    );
  });

  it("does not speak of a reference that took no part", async () => {
    const judge = createJudge(crashing(/print/, "killed by SIGSEGV").backends.slice(1));
    expect(await titleOf(judge, "nyash", "print(0)")).toMatch(/mine crashes .* where by the profile it prints i64 0$/);
  });

  it("blames the odd one out, wherever it stands", async () => {
    const [, wrong] = judgeAgainst((outcome) => ({ ...outcome, output: outcome.output.map(() => "void") })).backends;
    const [, right] = judgeAgainst((outcome) => outcome).backends;
    const judge = createJudge([wrong, { ...right, name: "a" }, { ...right, name: "b" }]);
    expect(await titleOf(judge, "nyash", "print(0)")).toMatch(/mine prints void where a prints i64 0$/);
  });
});
