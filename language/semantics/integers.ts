import { holds, INT_KINDS, type IntKind } from "../values/kinds.ts";
import { showFloat } from "../values/show.ts";
import { bool, type Float, f64, type Int, i64, int, string } from "../values/value.ts";
import { type Definition, divisionByZero, trap } from "./context.ts";

export function wrap(kind: IntKind, exact: bigint): Int {
  const bits = kind === "i32" || kind === "u32" ? 32 : 64;
  return int(kind, kind === "i32" || kind === "i64" ? BigInt.asIntN(bits, exact) : BigInt.asUintN(bits, exact));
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

function family(k: IntKind): Record<string, Definition> {
  const definitions: Record<string, Definition> = {
    [`${k}.add_wrap`]: (a: Int, b: Int) => wrap(k, a.value + b.value),
    [`${k}.sub_wrap`]: (a: Int, b: Int) => wrap(k, a.value - b.value),
    [`${k}.mul_wrap`]: (a: Int, b: Int) => wrap(k, a.value * b.value),
    [`${k}.add_checked`]: (a: Int, b: Int) => checked(k, a.value + b.value),
    [`${k}.sub_checked`]: (a: Int, b: Int) => checked(k, a.value - b.value),
    [`${k}.mul_checked`]: (a: Int, b: Int) => checked(k, a.value * b.value),
    [`${k}.div`]: (a: Int, b: Int) => checked(k, a.value / divisor(b)),
    [`${k}.rem`]: (a: Int, b: Int) => int(k, a.value - checked(k, a.value / divisor(b)).value * b.value),
    [`${k}.rem_wrap`]: (a: Int, b: Int) => int(k, a.value % divisor(b)),
    [`${k}.and`]: (a: Int, b: Int) => int(k, a.value & b.value),
    [`${k}.or`]: (a: Int, b: Int) => int(k, a.value | b.value),
    [`${k}.xor`]: (a: Int, b: Int) => int(k, a.value ^ b.value),
    [`${k}.eq`]: (a: Int, b: Int) => bool(a.value === b.value),
    [`${k}.lt`]: (a: Int, b: Int) => bool(a.value < b.value),
    [`${k}.le`]: (a: Int, b: Int) => bool(a.value <= b.value),
    [`${k}.is_nonzero`]: (a: Int) => bool(a.value !== 0n),
    [`${k}.to_f64`]: (a: Int) => f64(Number(a.value)),
    [`${k}.to_string`]: (a: Int) => string(String(a.value)),
    [`f64.to_${k}`]: (a: Float) => truncate(k, a.value),
  };
  for (const to of INT_KINDS.filter((other) => other !== k)) {
    definitions[`${k}.to_${to}`] = (a: Int) => cast(to, a.value);
    definitions[`${k}.wrap_${to}`] = (a: Int) => wrap(to, a.value);
  }
  return definitions;
}

export const INTEGERS: Record<string, Definition> = {
  ...Object.assign({}, ...INT_KINDS.map(family)),
  "i64.shl": (a: Int, b: Int) => wrap("i64", a.value << (b.value & 63n)),
  "i64.shr": (a: Int, b: Int) => i64(a.value >> (b.value & 63n)),
  "i64.shift_logical": (a: Int, b: Int) =>
    b.value <= -64n || b.value >= 64n ? i64(0n) : wrap("i64", BigInt.asUintN(64, a.value) << b.value),
  "i64.mod_floor": floorModulo,
};
