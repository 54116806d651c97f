import type { ErrorKind } from "../../language/outcome.ts";
import { PRIMITIVES, type PrimitiveName } from "../../language/primitives.ts";
import { holds, INT_RANGE, type IntKind, isIntKind, type Kind } from "../../language/values/kinds.ts";
import { f64, int, type Value } from "../../language/values/value.ts";
import { nudge } from "../values/edges.ts";

function outsideRange(from: Kind, to: IntKind): Value[] {
  const { min, max } = INT_RANGE[to];
  if (isIntKind(from)) return [min - 1n, max + 1n].filter((end) => holds(from, end)).map((end) => int(from, end));
  const below = Number(min - 1n) < Number(min) ? Number(min - 1n) : nudge(Number(min), 1);
  return [Number.NaN, below, Number(max + 1n)].map(f64);
}

/** Overflow checks go wrong at the lower end, and where they negate the least integer or divide by -1. */
function overflowing(verb: string, kind: IntKind): (readonly [bigint, bigint])[] {
  const { min, max } = INT_RANGE[kind];
  if (verb === "add_checked")
    return [
      [max, 1n],
      [min, -1n],
    ];
  if (verb === "sub_checked")
    return [
      [min, 1n],
      [0n, min],
    ];
  return verb === "mul_checked"
    ? [
        [min, -1n],
        [-1n, min],
      ]
    : [];
}

/** The operands for which a primitive only just fails. A program fails only once, so these are not left to chance. */
export function brinksOf(name: PrimitiveName, error: ErrorKind): Value[][] {
  const { params, result } = PRIMITIVES[name];
  const from = params[0]?.at(-1) as Kind;
  const to = result[0] as Kind;
  if (error === "DivisionByZero") return to === "f64" ? [[f64(1), f64(-0)]] : [];
  if (!isIntKind(to)) return [];
  if (params.length === 1) return error === "RangeError" ? outsideRange(from, to).map((value) => [value]) : [];
  const pairs = overflowing(name.slice(name.indexOf(".") + 1), to);
  return pairs
    .filter((pair) => pair.every((whole) => holds(to, whole)))
    .map((pair) => pair.map((whole) => int(to, whole)));
}
