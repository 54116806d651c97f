import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { reference } from "../../../backends/reference/reference.ts";
import type { Backend } from "../../../language/backend.ts";
import { loadProgram } from "../../../language/load-program.ts";
import { builtinProfile } from "../../../language/profiles/registry.ts";
import type { RuleData } from "../../../language/profiles/schema.ts";
import { type KnownEntry, readKnown } from "../../config/known-file.ts";
import { type Case, createJudge } from "../../judge/judge.ts";
import { departing } from "../testing/departing.ts";
import { standingOf } from "./pins.ts";
import { withKnown } from "./with-known.ts";

const entry = (id: string, rules: string[], more: Partial<KnownEntry> = {}): KnownEntry => ({
  ...{ id, rules, targets: ["mine"], profile: "hack:legacy", reason: "by design", kinds: ["*"], repro: "print(1)" },
  ...more,
});

const INTS = { left: "i64", right: "i64" } as const;
const MAX = "9223372036854775807";
const BUGS: RuleData[] = [
  { id: "overflow", op: "+", ...INTS, value: "i64.add_checked(a, b)" },
  { id: "joins", op: ".", left: "string", right: "bool", value: "a" },
  { id: "steps", op: "++", left: "string", value: "a" },
  { id: "loose", op: "==", left: "string", right: "i64", value: "false" },
  { id: "zero", op: "truthy", left: "string", value: "string.is_nonempty(a)" },
  { id: "lenient", op: "-", left: "object", right: "i64", value: "0" },
  { id: "unlisted", op: "*", ...INTS, value: "i64.add_wrap(a, b)" },
];
const ENTRIES = [
  entry("overflow", ["add.i64"], { kinds: ["i64 i64"], repro: `print(${MAX} + 1)` }),
  entry("joins", ["concat.coerce"]),
  entry("steps", ["inc.string"]),
  entry("loose", ["eq.string-as-number"]),
  entry("zero", ["truthy.string"]),
  entry("lenient", ["arithmetic.invalid"]),
];
const mine = departing("mine", "hack:legacy", BUGS);

async function judged(source: string, entries = ENTRIES, backends = [reference, mine], more: Partial<Case> = {}) {
  const program = loadProgram(source, builtinProfile(entries[0]?.profile as string));
  const [judgement] = await withKnown(createJudge(backends), entries).judge([{ id: "case", program, ...more }]);
  return judgement?.known ?? judgement?.verdict;
}

describe("known divergences", () => {
  it.each([
    [`print(${MAX} + 1); print(1 + 1)`, ["overflow"]],
    [`let x = ${MAX} - 2; for i in 0..5 { x += 1; print(x) }`, ["overflow"]],
    [`fn add(a, b) { return a + b }\nprint(add(1, 2)); print(add(${MAX}, 2)); print(add("1", 2))`, ["overflow"]],
    ['print(f"a{true}b{false}{true}")', ["joins"]],
    ['let s = "a"; print(s . s++ . s . ++s)', ["steps"]],
    ['let s = "a"; switch s { case s++ { print(s) } }; while s++ !== "d" && s !== "a" { print(s) }', ["steps"]],
    ['let s = "a"; for i in 0..3 { print(i && s++); print(i || ++s) }; print(s)', ["steps"]],
    ['let s = "a"; for i in 0..2 { switch i { case 0 { } case s++ { } } }; print(s)', ["steps"]],
    [
      'fn say(x) { print(x); return x }\nlet s = "a"; let n = 1; print(say(n) + (say(n++) && s++) + n); print(s)',
      ["steps"],
    ],
    ['for i in 0..2 { switch "1" { case 0 { print(0) } case i { break } default { print(2) } } }', ["loose"]],
    ['if "0" { print(1) }; print(!"0"); print("0" || false); print(bool("0"))', ["zero"]],
    ["print(1); print(new Foo() - 1); print(2)", ["lenient"]],
    [`print("a" . true); print(${MAX} + 1)`, ["joins", "overflow"]],
  ])("explain %s", async (source, ids) => expect(await judged(source)).toEqual(ids));

  it.each([
    ["later, though the known one stopped the target", `print(${MAX} + 1); print(3 * 3)`],
    ["earlier", `print(3 * 3); print(${MAX} + 1)`],
    ["in an operand of the known one", `print(${MAX} + 3 * 3)`],
    ["before a known failure", "let x = 3 * 3; print(new Foo() - x)"],
    ["in an operand of an operation that is in scope but sound", "print(1 + 3 * 3)"],
  ])("do not hide another bug %s", async (_, source) => expect(await judged(source)).toBe("diverge"));

  it.each<[string, Partial<KnownEntry>]>([
    ["target", { targets: ["reference-too"] }],
    ["rule", { rules: ["add.f64"] }],
    ["pair of kinds", { kinds: ["i64 f64", "string *"] }],
    ["result", { gives: ["f64"] }],
  ])("do not cover another %s", async (_, change) => {
    expect(await judged(`print(${MAX} + 1)`, [{ ...(ENTRIES[0] as KnownEntry), ...change }])).toBe("diverge");
  });

  it("excuse only the targets that they name", async () => {
    const backends = [reference, mine, departing("yours", "hack:legacy", BUGS)];
    expect(await judged(`print(${MAX} + 1)`, ENTRIES, backends)).toBe("diverge");
  });

  it("work between two targets, with no reference", async () => {
    const backends = [mine, departing("yours", "hack:legacy", BUGS.slice(1))];
    expect(await judged(`print(${MAX} + 1); print(3 * 3)`, ENTRIES, backends)).toEqual(["overflow"]);
  });

  it("excuse a missed expectation only if the reference meets it", async () => {
    const source = 'print("a" . true)';
    expect(await judged(source, ENTRIES, [mine], { expect: { output: ['string "a1"'] } })).toEqual(["joins"]);
    expect(await judged(source, ENTRIES, [mine], { expect: { output: ['string "b"'] } })).toBe("diverge");
  });

  it("cover what a static target refuses, even in code that never runs, and what it fails to refuse", async () => {
    const strict = departing("mine", "orus", [
      { id: "refuses", op: "+", left: "i32", right: "f64", error: "no" },
      { id: "accepts", op: "assign", left: "i32", right: "i64", value: "i32.to_i64(a)" },
      { id: "unlisted", op: "*", left: "i32", right: "i32", value: "a" },
    ]);
    const entries = [
      entry("mixed", ["add.promote-f64"], { profile: "orus" }),
      entry("widens", ["site.needs-cast"], { profile: "orus", kinds: ["i32 i64"] }),
    ];
    const verdict = (source: string) => judged(source, entries, [reference, strict]);
    expect(await verdict("print(1 + 0.5); if false { print(2 + 0.5) }")).toEqual(["mixed"]);
    expect(await verdict("print(1 + 0.5); print(2 * 3)")).toBe("diverge");
    expect(await verdict("let a = 1; let b: i64 = a")).toEqual(["widens"]);
  });

  it("are stale once their repro agrees", async () => {
    const fixedOn = async (target: Backend) =>
      (await standingOf(createJudge([reference, target]), ENTRIES[0] as KnownEntry, builtinProfile("hack:legacy")))
        .fixed;
    expect(await fixedOn(mine)).toEqual([]);
    expect(await fixedOn(departing("mine", "hack:legacy", []))).toEqual(["mine"]);
  });
});

describe("the known file", () => {
  it.each<[Partial<KnownEntry>, RegExp]>([
    [{ rules: ["add.i46"] }, /entries\[0\]\.rules\[0\]: hack:legacy has no rule "add.i46". Did you mean "add.i64"/],
    [{ reason: " " }, /must say why/],
    [{ kinds: ["int"] }, /one or two kinds/],
    [{ repro: "print(" }, /entries\[0\]\.repro/],
    [{ kinds: undefined }, /"rules" and "kinds" go together/],
    [
      { operations: [{ op: ["+"], left: ["f64 nun"], gives: ["f64"] }] },
      /operations\[0\]\.left\[0\].*no class "nun".*nan/,
    ],
    [{ profile: "hack:legcy" }, /Did you mean "hack:legacy"/],
  ])("refuses %j", (change, message) => {
    const folder = mkdtempSync(join(tmpdir(), "known-test-"));
    const path = join(folder, "known.json");
    writeFileSync(path, JSON.stringify({ version: 1, entries: [{ ...ENTRIES[0], ...change }] }));
    expect(() => readKnown(path)).toThrow(message);
    rmSync(folder, { recursive: true });
  });
});
