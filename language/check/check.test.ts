import { describe, expect, it } from "vitest";
import { loadProgram } from "../load-program.ts";
import { builtinProfile } from "../profiles/registry.ts";
import { nodesOfType } from "../syntax/walk.ts";
import { annotate } from "./check.ts";

const load = (profile: string, text: string) => loadProgram(text, builtinProfile(profile), "p.par");

function warningsOf(profile: string, text: string): string[] {
  const program = load(profile, text);
  if (program.rejection) throw new Error(program.rejection.error?.message);
  return program.warnings.map(({ rule, at }) => `${rule} ${at}`);
}

describe("the checker", () => {
  it.each([
    ["nyash", "let total = 1\nprint(totl)", '2:7: unknown variable "totl". Did you mean "total"?'],
    ["nyash", "let a = 1\nfn f() { print(a) }", "2:16: unknown variable"],
    ["nyash", "prnt(1)", '1:1: unknown function "prnt". Did you mean "print"?'],
    ["nyash", "let a: i64 = 1", "1:8: the profile nyash has no type annotations"],
    ["nyash", "print(1 & 1)", "1:9: the profile nyash has no operator &"],
    ["nyash", "print(1u32)", "1:7: the profile nyash has no kind u32"],
    ["nyash", "break", "1:1: break is outside any loop"],
    ["orus", 'print(true + 1)\nprint("a")', "2:7: the profile orus has no kind string"],
    ["orus", "print(18446744073709551616)", "1:7: this integer is out of range"],
    ["orus", "let a: i33 = 1", '1:8: unknown type "i33". Did you mean "i32"?'],
    ["basic", "print(true)", "1:7: the profile basic has no kind bool"],
  ])("takes for bad input under %s: %j", (profile, text, message) => {
    expect(() => load(profile, text)).toThrow(`p.par:${message}`);
  });

  it("says what it found and which cast to write", () => {
    expect(load("orus:strict", "print(1u32 * 2)").rejection?.error?.message).toMatch(/u32 and i32.*as u32/);
    expect(load("orus", "let a: i64 = 1i32").rejection?.error?.message).toMatch(/i32.*i64.*as i64/);
  });

  it("inserts the cast of the Orus document's example, and none between equal kinds", () => {
    const primitives = (text: string) => {
      const program = load("orus", text);
      return (
        program.rejection ?? program.ir.functions[0]?.body.flatMap((step) => (step.op === "primitive" ? step.name : []))
      );
    };
    expect(primitives("print(50u32 * 2)")).toEqual(["i32.to_u32", "u32.mul_wrap"]);
    expect(primitives("print(50 * 2)")).toEqual(["i32.mul_checked"]);
  });

  it.each([
    ["print(opaque(1i64) as i32)", ["cast.lossy 1:20"]],
    ["let a: u64 = 18446744073709551615\nprint(a * 1.0)", ["cast.lossy 2:9"]],
    ["let a: i32 = -5\nprint(a + 10u32)", ["cast.negative-to-unsigned 2:9"]],
    ["print(3000000000 as i32)", ["cast.must-fail 1:18"]],
    ["print(opaque(1) as i64)\nprint(50u32 * 2)\nprint(2.0 as i32)", []],
  ])("warns of casts in %j", (text, warnings) => {
    expect(warningsOf("orus", text)).toEqual(warnings);
  });

  it("reports a coercion that is being removed only where it can see the kinds", () => {
    expect(warningsOf("hack:legacy", "print(void + true)")).toEqual([]);
    expect(warningsOf("hack:checked", "print(void + true)")).toEqual(["add.coerce 1:12"]);
    expect(warningsOf("hack:checked", "let x = void\n++x")).toEqual(["inc.void 2:1"]);
    expect(warningsOf("hack:checked", "let x = void\nfor i in 0..2 { print(x + 1); x = 1 }")).toEqual([]);
    expect(warningsOf("hack:checked", "fn f(x) { return x + 1 }\nf(true)")).toEqual([]);
  });
});

describe("annotations", () => {
  function declaredKinds(profile: string, text: string) {
    const program = load(profile, text);
    const annotations = annotate(program);
    return nodesOfType(program.tree, "let").map((declaration) => annotations.kindOf(declaration));
  }

  it("go on after a violation", () => {
    const text = "let a = 1u32 + true\nlet b = true as i64\nlet c = a * b";
    expect(declaredKinds("orus", text)).toEqual(["u32", "i64", "i64"]);
    const refusals = annotate(load("orus", text)).uses.filter(({ cell }) => cell.rules[0]?.error);
    expect(refusals.map(({ cell }) => cell.rules[0]?.id)).toEqual(["operator.bool", "site.bool"]);
  });

  it("give a copy of an array the kind of its elements, not the default number", () => {
    expect(declaredKinds("basic", "let a: [1]i32 = [1]\nlet b = a\nlet c = b[0]")).toEqual(["i32", "i32", "f64"]);
  });

  it("survive values that have no type", () => {
    const text = "fn p() { return 1 }\nlet a = p(1) + 1\nlet b = a\nfor i in a..b { let c = -b }";
    expect(declaredKinds("orus", text)).toEqual([undefined, undefined, undefined]);
    expect(declaredKinds("basic", "let a = []\nlet b = a[a]\nlet c = 1\nlet d = c[0]")).toEqual([
      undefined,
      undefined,
      "f64",
      "f64",
    ]);
  });
});
