import { describe, expect, it } from "vitest";
import { InputError } from "../input-error.ts";
import { loadProgram } from "../load-program.ts";
import { builtinProfile } from "../profiles/registry.ts";
import { CHAIN, CYCLE, SHAPES } from "./testing/programs.ts";

const load = (source: string) => loadProgram(source, builtinProfile("xenon"));

describe("the structural checker", () => {
  it.each([
    ["lose-mut", "let r: &mut i32 = &123", "let: cannot coerce &i32 to &mut i32"],
    ["closed-list", "fn f(_: ^i32) { }\nf(&1)", "argument: cannot coerce &i32 to ^i32"],
    ["closed-list", "let n = 1; let m = 2i64; m = n", "assignment: cannot coerce i32 to i64"],
    ["literal", "const X: f64 = 1", "const: cannot coerce an integer literal to f64"],
    ["literal", "print(3000000000)", "i32 cannot hold it"],
    ["never", "fn f() -> ! { 1.5 }", "result: cannot coerce f64 to !"],
    ["fn-pointer", "let n = 1; let f: fn() -> i32 = fn { n }", "captures a variable"],
    ["propagation", "let t = (&mut 1,); let u: (&i32,) = t", "not those of a value"],
    ["deref-mut", `${CHAIN}let r: &mut [2]i32 = &mut a`, "but not DerefMut"],
    ["deref", `${CHAIN}let r: ^B = ^a`, "only a reference follows Deref"],
    ["deref", `${CYCLE}let r: &i32 = &P { }`, "form a cycle, P -> Q -> P"],
    ["unsize-array", "struct S { r: &[]i64 = &[1] }", "default field value: cannot coerce &[1]i32 to &[]i64"],
    ["unsize-dyn", `${SHAPES}let d: &dyn Named & Auto = &true`, "bool does not implement Auto"],
    ["upcast", `${SHAPES}fn f(d: &dyn Named) -> &dyn Shape { return d }`, "return: cannot coerce &dyn Named"],
    ["unsize-tail", "struct S(T) { a: &T, b: i32 }\nfn f(s: &S([1]i32)) -> &S([]i32) { s }", "only the last field"],
    ["unsize-tail", "struct S { a: []i32, b: i32 }", "only the last field"],
    ["coerce-unsized", "struct S(T) { a: &T }\nfn f(s: S([1]i32)) -> S([]i32) { s }", "does not declare"],
    ["object-safety", "trait T { fn(&self) same() -> &Self }\nfn f(_: &dyn T) { }", "takes or gives Self"],
    ["lub", "let v = if true { 1.5 } else { &1 }", "the branches of if: f64 and &i32 have no least upper bound"],
    [
      "lub",
      "trait M { }\nimpl [1]i32 as M { }\nimpl [2]i32 as M { }\nlet v = [&[1], &[1, 2]]",
      "no one of these is the least",
    ],
    ["lub", "fn f(n: i32) { if n > 0 { f(0) }\n1.5 }", "the results of f"],
    ["sized", "struct A { b: (B,) }\nstruct B { a: [1]A }", "infinitely large"],
    ["sized", "fn f(s: &[]i32) { let c = *s }", "[]i32 is unsized"],
    ["mutability", "let r = &(1, 2); r.0 = 3", "cannot assign"],
    ["impl", "trait A { }\ntrait B: A { }\nimpl i32 as B { }", "lacks the supertrait A"],
    ["trait.cycle", "trait A: B { }\ntrait B: A { }", "its own supertrait"],
    ["pattern", "enum E { A, B }\nmatch E::A { E::A => 1 }", "needs an arm for B"],
    ["strict.needs-i64", "print(1i64 + 1)", "as i64"],
  ])("rejects by the rule %s: %s", (rule, source, message) => {
    expect(load(source)).toMatchObject({
      rule,
      rejection: { status: "rejected", error: { kind: "TypeError", message: expect.stringContaining(message) } },
    });
  });

  it("blames the start of the innermost expression that a site reaches", () => {
    expect(load("let a: [2](&mut i32,) =\n  [(&mut 1,), ({ (&2) },)]").rejection?.error?.at).toBe("2:18");
  });

  it.each([
    ["let b: bool = 1.5\nprint(cuont)\nlet count = 1", 'unknown name "cuont"'],
    ["let n = 1\nfn f() -> i32 { n }", 'unknown name "n"'],
    ["struct Row { }\nlet r: Rwo = 1", 'Did you mean "Row"?'],
    ["struct S { val: i32 }\nS { value: 1 }", 'unknown field of S: "value"'],
    ["struct S(T) { }\nS { }", "takes 1 type argument(s)"],
    ["struct S { }\ntrait S { }", "already declared"],
    ["loop { [for i in 0..1 { break }] }", "cannot leave a comprehension"],
    ["loop { fn { break } }", "outside any loop"],
    ["print(1 << 2)", "has no operator <<"],
    ["struct G(T) { next: &G(&T) }\nfn f(_: G(i32)) { }", "grows without end"],
    ["let a = [[0; 60000]; 60000]", "too large"],
    [`let t = 1\n${"let t = (t, t)\n".repeat(40)}`, "too large"],
  ])("refuses %s as bad input", (source, message) => {
    expect(() => load(source)).toThrow(InputError);
    expect(() => load(source)).toThrow(message);
  });

  it("infers the results of a long chain of functions", () => {
    const chain = Array.from({ length: 3000 }, (_, i) => `fn f${i}() { f${i + 1}() }`).join("\n");
    expect(load(`${chain}\nfn f3000() { 1.5 }\nlet x: i32 = f0()`).rejection?.error?.message).toContain("f64 to i32");
  });

  it("keeps scalars out of memory", () => {
    const program = load("let sum = 0; for i in 0..9 { let r = if i > 2 { i } else { 0 }; sum += r }");
    const ir = JSON.stringify(program.rejection ?? program.ir, (_, value) => (typeof value === "bigint" ? 0 : value));
    expect(ir.match(/"(alloc|load|store)"/g)).toEqual(['"alloc"']);
  });
});
