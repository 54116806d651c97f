import type { Dyn } from "../../compiled/low/routine.ts";
import type { F64, I32, I64 } from "../../compiled/low/scalars.ts";
import { giveIf, variable } from "../../compiled/low/statements.ts";
import type { Site } from "../../compiled/runtime/definition.ts";
import { truncateOrMin } from "../../compiled/runtime/floats.ts";
import { requireDivisor, requireFit, truncateTo } from "../../compiled/runtime/integers.ts";
import { is } from "../../compiled/runtime/tags.ts";
import { inCompiled } from "../fault.ts";

export const NUMBER_FAULTS = inCompiled({
  "compiled-equality-saturates": {
    profile: "nyash",
    summary: "Equality of an integer and a float saturates the float to an integer",
    example: "print(9223372036854775807 == 9223372036854775808.0)",
    hooks: {
      primitives: {
        "number.eq_exact": (a: Dyn, b: Dyn) => {
          const float = variable(is(a, "f64").pick(a.bits, b.bits).asFloat());
          giveIf(float.trunc().ne(float), 0);
          return float.toInteger("i64").eq(is(a, "f64").pick(b.bits, a.bits));
        },
      },
    },
  },
  "compiled-order-through-f64": {
    profile: "hack:final",
    summary: "Ordering sends two integers through f64",
    example: "print(9007199254740993 > 9007199254740992)",
    hooks: { primitives: { "i64.lt": (a: I64, b: I64) => a.toF64().lt(b.toF64()) } },
  },
  "compiled-nan-is-falsy": {
    profile: "nyash",
    summary: "Truthiness uses the ordered predicate, so NaN is false",
    example: "if NaN { print(1) }",
    hooks: { primitives: { "f64.is_nonzero": (a: F64) => a.abs().gt(0) } },
  },
  "compiled-u64-to-f64-signed": {
    profile: "orus",
    summary: "u64 to f64 uses the signed conversion",
    example: "print(9223372036854775808u64 as f64)",
    hooks: { primitives: { "u64.to_f64": (a: I64) => a.toF64("s") } },
  },
  "compiled-f64-to-u32-signed": {
    profile: "orus",
    summary: "f64 to u32 uses the signed truncation",
    example: "print(2147483648.0 as u32)",
    hooks: {
      primitives: {
        "f64.to_u32": (a: F64, { at }: Site) => {
          variable(truncateTo("u32", a, at));
          return a.toInteger("i32", "s");
        },
      },
    },
  },
  "compiled-u32-order-signed": {
    profile: "orus",
    summary: "u32 is ordered with the signed comparison",
    example: "print(1u32 <= 2147483648u32)",
    hooks: { primitives: { "u32.le": (a: I32, b: I32) => a.le(b, "s") } },
  },
  "compiled-u64-guard-inclusive": {
    profile: "orus",
    summary: "The guard on f64 to u64 lets exactly 2^64 through",
    example: "print(18446744073709551616.0 as u64)",
    hooks: {
      primitives: {
        "f64.to_u64": (a: F64, { at }: Site) => {
          const inside = a.gt(-1).and(a.le(2 ** 64));
          requireFit(inside.not(), "u64", at);
          return a.toInteger("i64", "u");
        },
      },
    },
  },
  "compiled-f64-to-integer-rounds": {
    profile: "basic",
    summary: "f64 to integer rounds to nearest instead of truncating",
    example: "let n: i32 = 2.8\nprint(n)",
    hooks: {
      primitives: { "f64.to_i32_or_min": (a: F64) => truncateOrMin(variable(a.lt(0).pick(a.sub(0.5), a.add(0.5)))) },
    },
  },
  "compiled-remainder-unguarded": {
    profile: "nyash",
    summary: "% has no guard for a divisor of -1",
    example: "print(-9223372036854775808 % opaque(-1))",
    hooks: {
      primitives: {
        "i64.rem": (a: I64, b: I64, { at }: Site) => {
          requireDivisor(b.eq(0), at);
          return a.rem(b);
        },
      },
    },
  },
});
