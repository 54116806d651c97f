import { describe, expect, it } from "vitest";
import { disassemble } from "../bytecode/disassemble.ts";
import { compile, OPTIMIZED } from "../compile.ts";
import { assemble } from "../parts.ts";
import { accepted, expectParity } from "../testing/programs.ts";

/** A profile, a program, and what the pass would remove from its bytecode. */
type Example = [profile: string, source: string, pattern: RegExp];

/** An opcode between a loop's `TICK` and the jump back. */
const inLoop = (opcode: string): RegExp => new RegExp(`TICK[^]*${opcode}[^]*JUMP `);

const EXAMPLES: Record<string, { fires: Example[]; holdsBack: Example[] }> = {
  "type-facts": {
    fires: [
      ["nyash", "let s = 0; for i in 0..3 { s = s + i }; print(s)", /ADD_DYN/],
      ["nyash", "let x = 1.5; if opaque(true) { x = 2.5 }; print(x * x)", /MUL_DYN/],
      ["hack:soft", "for i in 0..2 { print(i + true) }", /ADD_DYN/],
      ["nyash", 'for i in 0..2 { print(i.is("Integer")) }', /IS_KIND/],
    ],
    holdsBack: [
      ["nyash", "print(opaque(1) + 1)", /ADD_DYN/],
      ["nyash", "let s = 0; for i in 0..3 { s = s + 0.5 }; print(s)", /ADD_DYN/],
      ["nyash", "let x = 1; if opaque(true) { x = 2.5 }; print(x + x)", /ADD_DYN/],
      ["hack:soft", "for i in 0..2 { let s = str(i); print(++s) }", /INC_DYN/],
      [
        "nyash",
        `let a = 1; let b = 1; let c = 1; let d = 1; let e = 1; let f = 1; let g = 1; let h = 1
         for i in 0..9 { print(a + a); a = b; b = c; c = d; d = e; e = f; f = g; g = h; h = "s" }`,
        /ADD_DYN/,
      ],
    ],
  },
  "constant-folding": {
    fires: [
      ["orus", "print(2.5 * 3.0)", /MUL_F64_TYPED/],
      ["orus", "print(3.7 as u64)", /F64_TO_U64_R/],
      ["hack:legacy", 'let s = "7"; print(++s)', /INC_DYN/],
    ],
    holdsBack: [
      ["orus", "print(opaque(2.5) * 3.0)", /MUL_F64_TYPED/],
      ["orus", "print(1); print(-3.7 as u64)", /F64_TO_U64_R/],
      ["orus", "print(2147483647 + 1)", /ADD_I32_TYPED/],
      ["hack:soft", 'let s = "7"; print(++s)', /INC_DYN/],
      ["nyash", `let s = "${"a".repeat(200)}"; print(s + s)`, /CONCAT/],
    ],
  },
  identities: {
    fires: [
      ["orus", "print(opaque(5u64) * 1u64)", /MUL_U64_TYPED/],
      ["orus", "let x = opaque(5); print(x - x)", /SUB_I32_TYPED/],
      ["orus", "print(opaque(-0.0) - 0.0)", /SUB_F64_TYPED/],
      ["orus", "print(!(opaque(1) < 2))", /NOT_BOOL_TYPED/],
    ],
    holdsBack: [
      ["orus", "print(opaque(-0.0) + 0.0)", /ADD_F64_TYPED/],
      ["orus", "let x = opaque(NaN); print(x - x)", /SUB_F64_TYPED/],
      ["orus", "let x = opaque(NaN); print(x == x)", /EQ_F64_TYPED/],
      ["orus", "print(!(opaque(NaN) < 2.0))", /NOT_BOOL_TYPED/],
      ["orus", "print(1 / opaque(0) * 0)", /DIV_I32_TYPED/],
    ],
  },
  "cast-chains": {
    fires: [
      ["orus", "print(opaque(-5) as i64 as u32)", /I32_(TO|WRAP)_I64_R/],
      ["orus", "print(opaque(-5) as f64 as i32)", /_R /],
    ],
    holdsBack: [
      ["orus", "print(opaque(2.5) as i32 as f64)", /F64_TO_I32_R/],
      ["orus", "print(opaque(9007199254740993) as f64 as i64)", /I64_TO_F64_R/],
      ["orus", "print(opaque(-5) as u32 as i64)", /I32_TO_U32_R/],
      ["orus:wrapping", "print(opaque(-5) as u32 as i64)", /I32_WRAP_U32_R/],
    ],
  },
  "range-analysis": {
    fires: [
      ["orus", "print(opaque(7) % 10 + 1)", /ADD_I32_TYPED/],
      ["orus", "for i in 0..opaque(3) { print(i as u32) }", /I32_TO_U32_R/],
      ["orus", "let x = opaque(7); if x >= 0 { print(x as u64) }", /I32_TO_U64_R/],
      ["basic", "let a: [3]i32 = [1, 2, 3]; for i in 0..3 { print(a[i]) }", /FAIL/],
    ],
    holdsBack: [
      ["orus", "print(opaque(2147483647) + 1)", /ADD_I32_TYPED/],
      ["orus", "print((opaque(-7) % 10) as u32)", /I32_TO_U32_R/],
      ["orus", "let x = opaque(-7); if x >= 0 { print(1) }; print(x as u64)", /I32_TO_U64_R/],
      ["orus", "let x = 1; for i in 0..3 { x -= 1; print(x as u32) }", /I32_TO_U32_R/],
      ["orus", "print(opaque(18446744073709551615) as i64)", /U64_TO_I64_R/],
      ["basic", "let x: i32 = 2147483647; for i in 0..2 { print(x < 0i32); x += 1i32 }", /TICK[\s\S]*LT_I32/],
    ],
  },
  "dead-branches": {
    fires: [
      ["orus", "if 1 > 2 { print(opaque(1)) } else { print(2) }", /OPAQUE/],
      ["nyash", "let x = 1; while true { if true { break }; x = opaque(2) }; print(x)", /OPAQUE/],
    ],
    holdsBack: [["orus", "if opaque(false) { print(1) }", /PRINT/]],
  },
  "cast-hoisting": {
    fires: [
      ["orus", "let x = opaque(2); for i in 0..3 { for j in 0..2 { print(x * 0.5) } }", inLoop("I32_TO_F64_R")],
      ["basic", "let x = opaque(2.5); for i in 0..3 { print(x % i) }", inLoop("F64_TO_I32_OR_MIN_R")],
    ],
    holdsBack: [
      ["orus", "for i in 0..3 { print(i * 0.5) }", inLoop("I32_TO_F64_R")],
      ["orus", "let x = opaque(-2); for i in 0..opaque(0) { print(x as u32) }", inLoop("I32_TO_U32_R")],
    ],
  },
  "dead-code": {
    fires: [
      ["orus", "let x = opaque(1.5) * 2.0", /MUL_F64_TYPED/],
      ["orus", "let s = 0.0; for i in 0..3 { s += 1.5 }", /ADD_F64_TYPED/],
      ["nyash", "let x = opaque(1) == 2", /EQ_DYN/],
    ],
    holdsBack: [
      ["nyash", "let x = true + 1", /ADD_DYN/],
      ["orus", "let x = opaque(-1) as u32", /I32_TO_U32_R/],
      ["hack:soft", "let x = true + 1", /NOTICE/],
      ["hack:soft", "let v = void; if opaque(true) { v = true }; let x = v + 1", /ADD_DYN/],
      ["nyash", "fn f() { print(1) }\nlet x = f()", /CALL/],
    ],
  },
};

function listing([profile, source]: Example, leftOut?: string): string {
  const program = accepted(profile, source);
  const passes = OPTIMIZED.passes.filter(({ name }) => name !== leftOut);
  return disassemble(compile(program, { ...OPTIMIZED, passes }, assemble([])), program.source);
}

describe.each(OPTIMIZED.passes.map(({ name }) => name))("%s", (name) => {
  const { fires, holdsBack } = EXAMPLES[name] as (typeof EXAMPLES)[string];

  it.each(fires)("fires under %s on %s", async (...example) => {
    expect(listing(example, name)).toMatch(example[2]);
    expect(listing(example)).not.toMatch(example[2]);
    await expectParity(accepted(example[0], example[1]));
  });

  it.each(holdsBack)("holds back under %s on %s", async (...example) => {
    expect(listing(example)).toMatch(example[2]);
    await expectParity(accepted(example[0], example[1]));
  });
});
