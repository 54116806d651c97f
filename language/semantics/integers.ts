import { type IntegerVerb, integerPrimitives } from "../primitives.ts";
import { holds, type IntKind, KIND_TABLE } from "../values/kinds.ts";
import { showFloat } from "../values/show.ts";
import { bool, type Float, f64, type Int, i64, int, string } from "../values/value.ts";
import { type Definition, divisionByZero, trap } from "./context.ts";

export function wrap(kind: IntKind, exact: bigint): Int {
  const { bits, signed } = KIND_TABLE[kind];
  return int(kind, signed ? BigInt.asIntN(bits, exact) : BigInt.asUintN(bits, exact));
}

function checked(kind: IntKind, exact: bigint): Int {
  return holds(kind, exact) ? int(kind, exact) : trap("Overflow", `${exact} overflows ${kind}`);
}

function cast(kind: IntKind, exact: bigint): Int {
  return holds(kind, exact) ? int(kind, exact) : trap("RangeError", `${kind} cannot hold ${exact}`);
}

function truncate(kind: IntKind, value: number): Int {
  if (!Number.isFinite(value)) trap("RangeError", `${kind} cannot hold ${showFloat(value)}`);
  return cast(kind, BigInt(Math.trunc(value)));
}

const divisor = (b: Int): bigint => (b.value === 0n ? divisionByZero() : b.value);

export function floorModulo(a: Int, b: Int): Int {
  const remainder = a.value % divisor(b);
  return i64(remainder !== 0n && remainder < 0n !== b.value < 0n ? remainder + b.value : remainder);
}

function verbs(k: IntKind): Record<IntegerVerb, Definition> {
  return {
    add_wrap: (a: Int, b: Int) => wrap(k, a.value + b.value),
    sub_wrap: (a: Int, b: Int) => wrap(k, a.value - b.value),
    mul_wrap: (a: Int, b: Int) => wrap(k, a.value * b.value),
    add_checked: (a: Int, b: Int) => checked(k, a.value + b.value),
    sub_checked: (a: Int, b: Int) => checked(k, a.value - b.value),
    mul_checked: (a: Int, b: Int) => checked(k, a.value * b.value),
    div: (a: Int, b: Int) => checked(k, a.value / divisor(b)),
    rem: (a: Int, b: Int) => int(k, a.value - checked(k, a.value / divisor(b)).value * b.value),
    rem_wrap: (a: Int, b: Int) => int(k, a.value % divisor(b)),
    and: (a: Int, b: Int) => int(k, a.value & b.value),
    or: (a: Int, b: Int) => int(k, a.value | b.value),
    xor: (a: Int, b: Int) => int(k, a.value ^ b.value),
    eq: (a: Int, b: Int) => bool(a.value === b.value),
    lt: (a: Int, b: Int) => bool(a.value < b.value),
    le: (a: Int, b: Int) => bool(a.value <= b.value),
    is_nonzero: (a: Int) => bool(a.value !== 0n),
    to_f64: (a: Int) => f64(Number(a.value)),
    to_string: (a: Int) => string(String(a.value)),
  };
}

export const INTEGERS: Record<string, Definition> = {
  ...integerPrimitives<Definition>({
    verbs,
    cast: (_, to) => (a: Int) => cast(to, a.value),
    wrap: (_, to) => (a: Int) => wrap(to, a.value),
    fromFloat: (to) => (a: Float) => truncate(to, a.value),
  }),
  "i64.shl": (a: Int, b: Int) => wrap("i64", a.value << (b.value & 63n)),
  "i64.shr": (a: Int, b: Int) => i64(a.value >> (b.value & 63n)),
  "i64.shift_logical": (a: Int, b: Int) =>
    b.value <= -64n || b.value >= 64n ? i64(0n) : wrap("i64", BigInt.asUintN(64, a.value) << b.value),
  "i64.mod_floor": floorModulo,
};
