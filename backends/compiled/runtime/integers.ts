import { type IntegerVerb, integerPrimitives } from "../../../language/primitives.ts";
import { byKind, INT_KINDS, INT_RANGE, type IntKind, isSignedKind } from "../../../language/values/kinds.ts";
import { inlinable } from "../low/routine.ts";
import { type F64, type I32, type I64, type Integer, i64, type Sign } from "../low/scalars.ts";
import { giveIf, variable, when } from "../low/statements.ts";
import { failIf } from "./control.ts";
import type { Definition, Definitions, Site } from "./definition.ts";
import { putSigned, putUnsigned } from "./output.ts";
import { spelled } from "./strings.ts";
import { typeOf } from "./tags.ts";

const signOf = (kind: IntKind): Sign => (isSignedKind(kind) ? "s" : "u");
export const widthOf = (kind: IntKind) => typeOf(kind) as "i32" | "i64";

export function requireDivisor(isZero: I32, at: I32): void {
  failIf(isZero, "DivisionByZero", "division by zero", at);
}

export function putInteger(kind: IntKind, value: Integer): void {
  (signOf(kind) === "s" ? putSigned : putUnsigned)(value.toI64(signOf(kind)));
}

/** The low bits, after extending by the sign of `from`. */
function wrapTo(from: IntKind, to: IntKind, value: Integer): Integer {
  return widthOf(to) === "i32" ? value.toI32() : value.toI64(signOf(from));
}

function verbs(kind: IntKind): Record<IntegerVerb, Definition> {
  const sign = signOf(kind);
  const signed = sign === "s";
  const { min } = INT_RANGE[kind];
  const overflowIf = (condition: I32, at: I32) => failIf(condition, "Overflow", `the result overflows ${kind}`, at);
  const requireQuotient = (a: Integer, b: Integer, at: I32): void => {
    requireDivisor(b.eq(0), at);
    if (signed) overflowIf(a.eq(min).and(b.eq(-1)), at);
  };
  return {
    add_wrap: (a: Integer, b: Integer) => a.add(b),
    sub_wrap: (a: Integer, b: Integer) => a.sub(b),
    mul_wrap: (a: Integer, b: Integer) => a.mul(b),
    add_checked: (a: Integer, b: Integer, { at }: Site) => {
      const sum = variable(a.add(b));
      overflowIf(signed ? sum.xor(a).and(sum.xor(b)).lt(0) : sum.lt(a, "u"), at);
      return sum;
    },
    sub_checked: (a: Integer, b: Integer, { at }: Site) => {
      const difference = variable(a.sub(b));
      overflowIf(signed ? a.xor(b).and(a.xor(difference)).lt(0) : a.lt(b, "u"), at);
      return difference;
    },
    mul_checked: (a: Integer, b: Integer, { at }: Site) => {
      overflowIf(productOverflows[kind](a.toI64(sign), b.toI64(sign)), at);
      return a.mul(b);
    },
    div: (a: Integer, b: Integer, { at }: Site) => {
      requireQuotient(a, b, at);
      return a.div(b, sign);
    },
    rem: (a: Integer, b: Integer, { at }: Site) => {
      requireQuotient(a, b, at);
      return a.rem(b, sign);
    },
    rem_wrap: (a: Integer, b: Integer, { at }: Site) => {
      requireDivisor(b.eq(0), at);
      if (signed) giveIf(b.eq(-1), 0);
      return a.rem(b, sign);
    },
    and: (a: Integer, b: Integer) => a.and(b),
    or: (a: Integer, b: Integer) => a.or(b),
    xor: (a: Integer, b: Integer) => a.xor(b),
    eq: (a: Integer, b: Integer) => a.eq(b),
    lt: (a: Integer, b: Integer) => a.lt(b, sign),
    le: (a: Integer, b: Integer) => a.le(b, sign),
    is_nonzero: (a: Integer) => a.ne(0),
    to_f64: (a: Integer) => a.toF64(sign),
    to_string: (a: Integer) => spelled(() => putInteger(kind, a)),
  };
}

/** A 32-bit product fits in 64 bits. A 64-bit one is checked by dividing it again. */
export const productOverflows = byKind(INT_KINDS, (kind): ((a: I64, b: I64) => I32) => {
  const { min, max } = INT_RANGE[kind];
  if (widthOf(kind) === "i32")
    return (a, b) =>
      a
        .mul(b)
        .sub(min)
        .gt(max - min, "u");
  return inlinable(`${kind}.product_overflows`, ["i64", "i64"], "i32", (a, b) => {
    giveIf(a.eq(0), 0);
    if (isSignedKind(kind)) giveIf(a.eq(-1), b.eq(min));
    return a.mul(b).div(a, signOf(kind)).ne(b);
  });
});

export function requireFit(outside: I32, kind: IntKind, at: I32): void {
  failIf(outside, "RangeError", `${kind} cannot hold the value`, at);
}

function cast(from: IntKind, to: IntKind): Definition {
  const { min, max } = INT_RANGE[to];
  return (a: Integer, { at }: Site) => {
    if (min > INT_RANGE[from].min) requireFit(a.lt(min), to, at);
    if (max < INT_RANGE[from].max) requireFit(a.gt(max, signOf(from)), to, at);
    return wrapTo(from, to, a);
  };
}

export function truncateTo(kind: IntKind, value: F64, at: I32): Integer {
  const { min, max } = INT_RANGE[kind];
  const whole = variable(value.trunc());
  const inside = whole.ge(min).and(whole.lt(max + 1n));
  requireFit(inside.not(), kind, at);
  return whole.toInteger(widthOf(kind), signOf(kind));
}

export const floorModulo = inlinable("i64.floor_modulo", ["i64", "i64", "i32"], "i64", (a, b, at) => {
  requireDivisor(b.eq(0), at);
  giveIf(b.eq(-1), 0);
  const remainder = variable(a.rem(b));
  when(remainder.ne(0), () => giveIf(remainder.xor(b).lt(0), remainder.add(b)));
  return remainder;
});

export const INTEGERS: Definitions = {
  ...integerPrimitives<Definition>({
    verbs,
    cast,
    wrap: (from, to) => (a: Integer) => wrapTo(from, to, a),
    fromFloat: (to) => (a: F64, site: Site) => truncateTo(to, a, site.at),
  }),
  "i64.shl": (a: I64, b: I64) => a.shl(b),
  "i64.shr": (a: I64, b: I64) => a.shr(b),
  "i64.shift_logical": (a: I64, b: I64) => {
    giveIf(b.le(-64).or(b.ge(64)), i64(0));
    return b.lt(0).pick(a.shr(b.negated(), "u"), a.shl(b));
  },
  "i64.mod_floor": (a: I64, b: I64, { at }: Site) => floorModulo(a, b, at),
  "bool.not": (a: I32) => a.not(),
  "bool.eq": (a: I32, b: I32) => a.eq(b),
  "bool.to_i32": (a: I32) => a,
  "bool.to_i64": (a: I32) => a.toI64("u"),
};
