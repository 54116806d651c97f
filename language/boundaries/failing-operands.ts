import type { ErrorKind } from "../outcome.ts";
import { PRIMITIVES, type PrimitiveName } from "../primitives.ts";
import { holds, INT_RANGE, type IntKind, isFloatKind, isIntKind, type Kind } from "../values/kinds.ts";
import { f64, float, int, type Value } from "../values/value.ts";
import { nudge } from "./numbers.ts";

function outsideRange(from: Kind, to: IntKind): Value[] {
  const { min, max } = INT_RANGE[to];
  if (isIntKind(from)) return [min - 1n, max + 1n].filter((end) => holds(from, end)).map((end) => int(from, end));
  const below = Number(min - 1n) < Number(min) ? Number(min - 1n) : nudge(Number(min), 1);
  return [Number.NaN, below, Number(max + 1n)].map(f64);
}

/** Overflow checks go wrong at the lower end, and where they negate the least integer or divide by -1. */
function overflowing(verb: string, kind: IntKind): (readonly bigint[])[] {
  const { min, max } = INT_RANGE[kind];
  const pair = (left: bigint, right: bigint): bigint[] => [left, right];
  if (verb === "add_checked") return [pair(max, 1n), pair(min, -1n)];
  if (verb === "sub_checked") return [pair(min, 1n), pair(0n, min)];
  return verb === "mul_checked" ? [pair(min, -1n), pair(-1n, min)] : [];
}

/** The operands for which a primitive only just fails. A program fails only once, so these are not left to chance. */
export function failingOperands(name: PrimitiveName, error: ErrorKind): Value[][] {
  const { params, result } = PRIMITIVES[name];
  const from = params[0]?.at(-1) as Kind;
  const to = result[0] as Kind;
  if (error === "DivisionByZero") return isFloatKind(to) ? [[float(to, 1), float(to, -0)]] : [];
  if (!isIntKind(to)) return [];
  if (params.length === 1) return error === "RangeError" ? outsideRange(from, to).map((value) => [value]) : [];
  const pairs = overflowing(name.slice(name.indexOf(".") + 1), to);
  return pairs
    .filter((pair) => pair.every((whole) => holds(to, whole)))
    .map((pair) => pair.map((whole) => int(to, whole)));
}
