import { holds, INT_RANGE, isEmptyKind, isFloatKind, isIntKind, type Kind } from "../values/kinds.ts";
import { bool, EMPTY_VALUES, float, int, string, type Value } from "../values/value.ts";

const FLOATS = [Number.NaN, -0, 0, Infinity, -2.5, 3, 0.1, 2 ** 53, -1e308];
const INTEGERS = [-7n, -1n, 0n, 3n, 2n ** 32n + 1n, 2n ** 53n + 1n];

/** The values that break most laws of algebra, if a literal can spell the kind. Few, as a law may try every pair. */
export function lawBreakers(kind: Kind): Value[] {
  if (isIntKind(kind)) {
    const { min, max } = INT_RANGE[kind];
    return [...new Set([min, max, ...INTEGERS])].filter((whole) => holds(kind, whole)).map((whole) => int(kind, whole));
  }
  if (isFloatKind(kind)) return FLOATS.map((value) => float(kind, value));
  if (kind === "string") return ["", "0", "1.0", "a"].map(string);
  if (kind === "bool") return [bool(false), bool(true)];
  return isEmptyKind(kind) ? [EMPTY_VALUES[kind]] : [];
}
