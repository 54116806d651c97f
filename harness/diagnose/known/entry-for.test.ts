import { describe, expect, it } from "vitest";
import { interpret, reference } from "../../../backends/reference/reference.ts";
import type { Backend } from "../../../language/backend.ts";
import { loadProgram } from "../../../language/load-program.ts";
import type { Outcome } from "../../../language/outcome.ts";
import { builtinProfile } from "../../../language/profiles/registry.ts";
import type { RuleData } from "../../../language/profiles/schema.ts";
import type { Checked } from "../../../language/program.ts";
import { coercionsIn } from "../../../language/structural/coercions-in.ts";
import { nodesOfType } from "../../../language/syntax/walk.ts";
import { type KnownEntry, parseKnown } from "../../config/known-file.ts";
import { NO_ENTRIES, withEntry } from "../../config/known-text.ts";
import { evidenceOf } from "../../judge/evidence.ts";
import { createJudge, type Judge, type Judgement } from "../../judge/judge.ts";
import { departing } from "../testing/departing.ts";
import { divergenceOf, judgeAgainst, judgeWith } from "../testing/planted.ts";
import { entryFor, type Reported } from "./entry-for.ts";
import { standingOf } from "./pins.ts";
import { joinScopes } from "./scope-for.ts";
import { withKnown } from "./with-known.ts";

const MAX = "9223372036854775807";
const CRASH: Outcome = { status: "crash", output: [], detail: "killed by SIGSEGV" };
const REFUSAL: Outcome = { status: "rejected", output: [], error: { kind: "TypeError", message: "mismatched types" } };

/** The entry for a repro, as it is read back from the file. Most tests need no search of other operations. */
async function accepted(
  judge: Judge,
  profile: string,
  source: string,
  { exact = true, ...more }: Partial<Reported> & { exact?: boolean } = {},
): Promise<KnownEntry> {
  const { outcomes, groups, grounds } = await divergenceOf(judge, profile, source);
  const finding = { source, outcomes, groups, grounds, flaky: false, unfinished: false, ...more };
  const measured = await entryFor(judge, finding, builtinProfile(profile), { known: [], seconds: 1000, exact });
  const entry = { id: "it", profile, reason: "for now", ...measured?.entry } as KnownEntry;
  return parseKnown(withEntry(NO_ENTRIES, entry), "known.json")[0] as KnownEntry;
}

async function judged(judge: Judge, entry: KnownEntry, source: string): Promise<Judgement> {
  const program = loadProgram(source, builtinProfile(entry.profile));
  return (await withKnown(judge, [entry]).judge([{ id: "case", program }], { fuel: 100_000 }))[0] as Judgement;
}

async function verdicts(judge: Judge, entry: KnownEntry, ...sources: string[]): Promise<string[]> {
  const judgements = await Promise.all(sources.map((source) => judged(judge, entry, source)));
  return judgements.map(({ known, setAside, verdict }) => (setAside ? "set aside" : known ? "known" : verdict));
}

const against = (profile: string, ...rules: RuleData[]): Judge =>
  createJudge([reference, departing("mine", profile, rules)]);

/** The same backend, but for the programs that `instead` has an outcome for. */
const overruled = (backend: Backend, instead: (program: Checked) => Outcome | false): Backend => ({
  ...backend,
  run: async (batch, options) =>
    (await backend.run(batch, options)).map((outcome, i) => instead(batch[i] as Checked) || outcome),
});

const OVERFLOW: RuleData = { id: "overflow", op: "+", left: "i64", right: "i64", value: "i64.add_checked(a, b)" };

describe("an entry for an operation", () => {
  it("covers the classes that diverge, and neither another class nor another symptom", async () => {
    const entry = await accepted(against("nyash", OVERFLOW), "nyash", `print(${MAX} + 1)`);
    const sources = [`print(-${MAX} + -5); print(1)`, "print(4611686018427387904 + 4611686018427387905)"];
    expect(await verdicts(against("nyash", OVERFLOW), entry, ...sources)).toEqual(["known", "known"]);
    const also = (outcome: Outcome, text: string) =>
      createJudge([
        reference,
        overruled(departing("mine", "nyash", [OVERFLOW]), ({ source }) => source.text.includes(text) && outcome),
      ]);
    const overflow: Outcome = { status: "error", output: [], error: { kind: "Overflow" } };
    expect(await verdicts(also(overflow, "70"), entry, "print(70 + 1)")).toEqual(["diverge"]);
    expect(await verdicts(also({ status: "ok", output: ["i64 0"] }, "+ 2"), entry, `print(${MAX} + 2)`)).toEqual([
      "diverge",
    ]);
  });

  it("excuses nothing once its repro goes wrong in another way", async () => {
    const judge = judgeAgainst((outcome) => ({
      ...outcome,
      output: outcome.output.map((line) => line.replace('"NaN"', '"nan"')),
    }));
    const entry = await accepted(judge, "nyash", "print(str(NaN))");
    const worse = judgeAgainst((outcome) => ({
      ...outcome,
      output: outcome.output.map((line) => line.replace('"NaN"', '"WRONG"')),
    }));
    expect(await verdicts(judge, entry, "print(1); print(str(NaN))")).toEqual(["known"]);
    expect(await verdicts(worse, entry, "print(1); print(str(NaN))")).toEqual(["diverge"]);
    expect(await standingOf(worse, entry, builtinProfile("nyash"))).toMatchObject({ fixed: [], changed: ["mine"] });
    expect(
      await standingOf(
        judgeAgainst((same) => same),
        entry,
        builtinProfile("nyash"),
      ),
    ).toMatchObject({ fixed: ["mine"], changed: [] });
  });

  it.each([1, 2])(
    "of version %i that gives rejected does not excuse a wrong value on the same kinds",
    async (version) => {
      // It refuses the sum of two constants, and gets any other wrong.
      const wrong = departing("mine", "orus", [{ id: "drops", op: "+", left: "i64", right: "u32", value: "a" }]);
      const judge = createJudge([
        reference,
        overruled(wrong, ({ source }) => /i64 \+ \d+u32/.test(source.text) && REFUSAL),
      ]);
      const repro = "print(1i64 + 1u32)";
      const [rule] = builtinProfile("orus").cell("+", "i64", "u32").rules;
      const wide = {
        id: "it",
        targets: ["mine"],
        profile: "orus",
        reason: "r",
        rules: [rule?.id ?? ""],
        kinds: ["i64 u32"],
        repro,
      };
      const entry: KnownEntry = version === 1 ? { ...wide, gives: ["rejected"] } : await accepted(judge, "orus", repro);
      expect(
        await verdicts(judge, entry, "print(1i64 + 1u32); print(2)", "print(opaque(1i64) + opaque(1u32))"),
      ).toEqual(["known", "diverge"]);
    },
  );

  it("is found where the comparisons that a stand-in needs are broken too", async () => {
    const judge = against("basic", {
      id: "never",
      op: ["<", "<=", "=="],
      left: "string",
      right: "string",
      value: "0i32",
    });
    const entry = await accepted(judge, "basic", 'print("" <= "")', { exact: false });
    const equality = await accepted(judge, "basic", 'print("" == "")');
    expect(entry.operations?.flatMap(({ op }) => op)).toEqual(expect.arrayContaining(["<", "<="]));
    expect(
      await verdicts(
        judge,
        { ...entry, ...joinScopes(entry, equality) },
        'print(1); print("a" < "b")',
        'let s = "b"; print(2); print(3); for i in 0..2 { print("a" <= s); s = "" }',
      ),
    ).toEqual(["known", "known"]);
  });

  it("is found for a missed error where the target never fails, as a C program does not", async () => {
    const judge = judgeAgainst((outcome) =>
      outcome.status === "error" ? { status: "ok", output: [...outcome.output, "u64 0"] } : outcome,
    );
    const entry = await accepted(judge, "orus", "print(-1.0 as u64)");
    expect(await verdicts(judge, entry, "print(1); print(2); print(-7.5 as u64)", "print(1 / 0)")).toEqual([
      "known",
      "diverge",
    ]);
  });

  it("still works when the target lacks functions", async () => {
    const lacking = (...rules: RuleData[]) => {
      const unsupported: Outcome = { status: "unsupported", output: [] };
      const mine = overruled(
        departing("mine", "nyash", rules),
        ({ tree }) => nodesOfType(tree, "fn").length > 0 && unsupported,
      );
      return createJudge([reference, { ...mine, lacks: () => ["construct:function"] }]);
    };
    const entry = await accepted(against("nyash", OVERFLOW), "nyash", `print(${MAX} + 1)`);
    const source = `let x = ${MAX}\nlet y = x + 2\nprint(y * 3)`;
    expect(await verdicts(lacking(OVERFLOW), entry, source)).toEqual(["known"]);
    const second: RuleData = { id: "second", op: "*", left: "i64", right: "i64", value: "b" };
    expect(await verdicts(lacking(OVERFLOW, second), entry, source)).toEqual(["diverge"]);
  });

  it("holds one target to the other where both depart from the profile", async () => {
    const judge = createJudge([
      departing("mine", "nyash", [OVERFLOW]),
      departing("yours", "nyash", [{ ...OVERFLOW, value: "i64.sub_wrap(a, 0)" }]),
    ]);
    const entry = await accepted(judge, "nyash", `print(${MAX} + 1)`);
    expect(entry.targets).toEqual(["yours"]);
    expect(await verdicts(judge, entry, `print(2); print(3); print(${MAX} + 5)`)).toEqual(["known"]);
  });

  it("excuses every target that departs when the reference is a backend", async () => {
    const judge = createJudge([
      reference,
      departing("mine", "nyash", [OVERFLOW]),
      departing("yours", "nyash", [OVERFLOW]),
    ]);
    const entry = await accepted(judge, "nyash", `print(${MAX} + 1)`);
    expect([entry.targets, await verdicts(judge, entry, `print(${MAX} + 5)`)]).toEqual([["mine", "yours"], ["known"]]);
  });

  it("costs a target that does not batch one program for all the steps, and one for the mended program", async () => {
    const sent: string[] = [];
    const wrong = departing("mine", "nyash", [{ id: "drops", op: "*", left: "i64", right: "i64", value: "a" }]);
    const judge = () =>
      createJudge([
        reference,
        { ...overruled(wrong, ({ source }) => sent.push(source.text) < 0 && CRASH), batches: false },
      ]);
    const entry = await accepted(judge(), "nyash", "print(2 * 3)");
    const fresh = judge();
    const costOf = async (source: string) => {
      const before = sent.length;
      expect(await verdicts(fresh, entry, source)).toEqual(["known"]);
      return sent.length - before;
    };
    // The first also pays for the entry's repro, and the second has the same steps.
    expect(await costOf("for i in 2..22 { print(i * 3) }")).toBe(4);
    expect(await costOf("for i in 2..12 { print(i * 3) }")).toBe(2);
  });
});

describe("an entry for a program that should be refused", () => {
  it("names a rule of the checker in a way that can be read back", async () => {
    const judge = judgeAgainst((outcome, program) => (program.rejection ? { status: "ok", output: [] } : outcome));
    const entry = await accepted(judge, "orus", "fn f() -> i32 { }");
    expect(entry.refusals).toEqual([{ rule: "result.missing", gives: ["accepted"] }]);
    expect(await verdicts(judge, entry, "fn g(a: f64) -> f64 { print(a) }", "if 0 { }")).toEqual(["known", "diverge"]);
  });

  it("excuses every backend that misses the label, though they differ from each other", async () => {
    const [judge, source] = [await judgeWith("shared-accepted-for-mut"), "let a: &mut i64 = &0i64"];
    const entry = await accepted(judge, "xenon", source, { grounds: ["disagreement", "crash", "label"] });
    expect(entry.targets).toEqual(["reference", "vm"]);
  });

  it("does not excuse a crash on it", async () => {
    const lenient = judgeAgainst((outcome, program) => (program.rejection ? { status: "ok", output: [] } : outcome));
    const entry = await accepted(lenient, "orus", "if 0 { }");
    const crashing = judgeAgainst((outcome, { rejection, source }) =>
      source.text.includes("5") ? CRASH : rejection ? { status: "ok", output: [] } : outcome,
    );
    expect(await verdicts(crashing, entry, "while 2 { }", "if 5 { }")).toEqual(["known", "diverge"]);
  });
});

describe("an entry for a shape", () => {
  const LOOP = "for i in 0..2 { print(i + 0.5) }";

  it("explains a miscompiled loop, and still compares the operations in it and the code after it", async () => {
    const entry = await accepted(await judgeWith("vm-hoists-varying-cast"), "basic", LOOP);
    expect(entry.shapes).toMatchObject([{ constructs: ["loop"], gives: ["wrong output"] }]);
    const loop = "let k = 4\nfor j in 3..6 { k = k + j * 1.5 }\nprint(k)\nprint(1)";
    expect(await verdicts(await judgeWith("vm-hoists-varying-cast"), entry, loop)).toEqual(["known"]);
    const both = await judgeWith("vm-hoists-varying-cast", "vm-times-zero");
    expect(await verdicts(both, entry, `${loop}\nprint(opaque(-1.0) * 0.0)`)).toEqual(["diverge"]);
  });

  it.each<Outcome>([CRASH, { status: "timeout", output: [] }])(
    "explains a $status, and no other symptom of that shape",
    async (outcome) => {
      const onSwitch = (instead: (text: string) => Outcome) =>
        judgeAgainst((right, { tree, source }) =>
          nodesOfType(tree, "switch").length > 0 ? instead(source.text) : right,
        );
      const judge = onSwitch((text) =>
        text.includes("9") ? { ...CRASH, detail: "out of registers" } : text.includes("8") ? REFUSAL : outcome,
      );
      const entry = await accepted(judge, "nyash", "switch 0 { }");
      const around = (n: number) => `let a = ${n}\nswitch a { case 1 { a = 2 } }\nprint(a)`;
      expect(await verdicts(judge, entry, around(1), around(8), around(9))).toEqual(["known", "diverge", "diverge"]);
    },
  );

  it("explains a crash in the sound part of an ill-typed program", async () => {
    const judge = judgeAgainst((outcome, { tree }) => (nodesOfType(tree, "while").length > 0 ? CRASH : outcome));
    const entry = await accepted(judge, "orus", "while false { }");
    expect(await verdicts(judge, entry, "print(1)\nwhile false { }\nif 0 { }")).toEqual(["known"]);
  });

  it("explains a structural coercion that a checker refuses, as rustc does", async () => {
    const refuses = (program: Checked, rules: string) =>
      coercionsIn(program).some(({ steps }) => steps.map(({ rule }) => rule).join() === rules);
    const judge = judgeAgainst((outcome, program) =>
      refuses(program, "deref,unsize") || refuses(program, "fn-pointer") ? REFUSAL : outcome,
    );
    const entry = await accepted(judge, "xenon", "let s: &[]i32 = &&[0]");
    const rest = "fn f(s: &[]bool) { }\nprint(1)\nf(&&[true])\n";
    expect(await verdicts(judge, entry, rest, `${rest}let g: fn(&[]bool) = f`)).toEqual(["known", "diverge"]);
  });

  it("explains values that a target cannot print", async () => {
    const judge = judgeAgainst((outcome) => ({
      ...outcome,
      output: outcome.output.map((line) => line.replace(/(?<=^i64 -?\d{17}).*/, "")),
    }));
    const entry = await accepted(judge, "nyash", "print(100000000000000001)");
    expect(await verdicts(judge, entry, `print(1)\nprint(-${MAX})\nprint(2)`)).toEqual(["known"]);
  });

  it("gives no evidence for a program of which little is left", async () => {
    const judge = await judgeWith("vm-hoists-varying-cast");
    const entry = await accepted(judge, "basic", LOOP);
    const all = "for j in 3..6 { print(j * 1.5) }";
    const comparedIn = async (source: string) =>
      evidenceOf(await judged(judge, entry, source), judge.backends).vm?.compared;
    expect([await comparedIn(all), await comparedIn(`${all}\nprint(1)\nprint(2)`)]).toEqual([0, 1]);
  });
});

describe("an entry for single programs", () => {
  const judge = judgeAgainst((outcome, { tree }) => (nodesOfType(tree, "for").length > 0 ? CRASH : outcome));
  const source = "print(1)\nfor i in 0..1 { }";

  it.each([[{ unfinished: true }], [{ flaky: true }]])("is all that a finding gets with %j", async (more) => {
    const entry = await accepted(judge, "nyash", source, more);
    expect(await verdicts(judge, entry, `// again\n${source}`, "for i in 0..1 { }")).toEqual(["set aside", "diverge"]);
  });

  it("pins a fixture whose expectation every backend misses", async () => {
    const profile = builtinProfile("nyash");
    const sound = judgeAgainst((same) => same);
    const outcomes = { reference: interpret(loadProgram("print(1)", profile), { fuel: 9 }), mine: CRASH };
    const expected: Outcome = { status: "ok", output: ["i64 2"] };
    const finding = {
      source: "print(1)",
      outcomes,
      groups: [],
      grounds: ["expectation"],
      expected,
      flaky: false,
      unfinished: false,
    };
    const entry = {
      id: "it",
      profile: "nyash",
      reason: "r",
      ...(await entryFor(sound, finding, profile, { known: [], seconds: 1 }))?.entry,
    };
    const cases = ["print(1)", "print(3)"].map((id) => ({ id, program: loadProgram(id, profile), expect: expected }));
    const judgements = await withKnown(sound, [entry as KnownEntry]).judge(cases);
    expect(judgements.map(({ known, verdict }) => known ?? verdict)).toEqual([["it"], "diverge"]);
  });
});
