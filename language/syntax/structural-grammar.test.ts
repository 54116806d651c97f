import { describe, expect, it } from "vitest";
import { InputError } from "../input-error.ts";
import { parse } from "./parser.ts";
import { print } from "./printer.ts";
import { Source } from "./source.ts";
import { withoutPositions } from "./walk.ts";

const read = (text: string) => parse(new Source(text), { structural: true });

/** Each is written as the printer writes it. */
const CANONICAL = [
  "let a: &&mut ^mut [^]mut [^:0][3][]i32 = &&mut ^mut [^]mut [^:0]**x",
  "let f: fn(i32, (bool,)) -> &dyn A & B = fn(x: !, _: ()) -> Pair(i32, str) { x; }",
  "static S: i64 = -1\nconst C: char = '\\''",
  "struct W(T) { to: &T, n: i32 = 1, impl as CoerceUnsized { } }",
  "union U { a: i32, b: f64 }\nenum E { A, B(i32, bool) }",
  "trait T: U & Auto { fn(&mut self) grow(by: i32), fn make() -> Self }",
  "impl [2]i32 as Deref { type Target = i32; fn(&self) deref() -> &i32 { &self[0] } }",
  "print(t.0.1.len + (s.f)(1).m(2)[3] * -(1) as i64)",
  "print((x as &dyn A) & y)",
  "let a = ([1, 2], [0; 3], [for i in 0..3 { yield i }], [(for i in 0..1 { })], ['\\u{e9}'])",
  "if (P { x: 1 }).x == 1 { a } else if b { c } else { if d { e } }",
  "let v = match E::B(1, true) { E::B(n, _) => return n, -1 => { }, 'a' => break, _ => W::([]i32) { to: r } }",
  "(if a { 1 } else { 2 }) + 3\n*r += loop { break 1 }",
  "while (return) { continue } else { for i in 0..n { } else { 1 } }",
  "switch a {\n  case b { print(1) }\n  default { }\n}",
  "(fn { 1 })()",
];

describe("the structural grammar", () => {
  it.each(CANONICAL)("round-trips %s", (text) => expect(print(read(text))).toBe(text));

  it.each([
    ["x := &mut 1;", "let x = &mut 1"],
    ["let mut x: (void) = (void)", "let x: () = ()"],
    ["let d: &dyn A + B = 0x1.8p1", "let d: &dyn A & B = 3.0"],
    ["print((-0x1p-1074, '\\n', 'é'))", "print((-5e-324, '\\u{a}', '\\u{e9}'))"],
    ["struct P {\n  x: i32\n\n  y: i32,\n}", "struct P { x: i32, y: i32 }"],
    ["match a { 0 => print(1), _ => x = 2 }", "match a { 0 => { print(1) }, _ => { x = 2 } }"],
    ["f({ let a = b\n*a })", "f({ let a = b; *a })"],
    ["if a { } *r = 1", "if a { }\n*r = 1"],
    ["fn f() { g(); 1\n}", "fn f() { g()\n1 }"],
  ])("reads %j as %j", (text, same) => expect(withoutPositions(read(text))).toEqual(withoutPositions(read(same))));

  it.each([
    ["let c = 'ab'", "1:9: expected one character"],
    ["let c = '\\u{d800}'", "not a Unicode scalar value"],
    ["fn f() { struct S { } }", "1:10: this struct must be declared at the top level"],
    ["fn f(x) { }", 'the parameter "x" needs a type'],
    ["f(1) = 2", "can be assigned to"],
    ["x++", "no operator ++"],
    ["struct S { a: i32 b: i32 }", 'expected "," or "}"'],
    ["let a = [0; 70000]", "at most 65536"],
    ["print(a < b < c)", "do not chain"],
    [`let a: ${"&".repeat(3000)}i32 = 1`, "nested deeper"],
  ])("refuses %s", (text, message) => {
    expect(() => read(text)).toThrow(InputError);
    expect(() => read(text)).toThrow(message);
  });
});
