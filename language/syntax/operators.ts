import { ARITHMETIC, BITWISE, type BinaryOperator, COMPARISONS } from "../profiles/profile.ts";

const LOOSEST_FIRST: readonly (readonly string[])[] = [
  ["||"],
  ["&&"],
  COMPARISONS,
  ["|"],
  ["^"],
  ["&"],
  ["."],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
  ["**"],
  ["as"],
];

/** How tightly each infix operator binds, from 1. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LOOSEST_FIRST.flatMap((operators, i) => operators.map((operator) => [operator, i + 1] as const)),
);

export const COMPARISON = PRECEDENCE.get("==") as number;
export const CAST = LOOSEST_FIRST.length;
export const PREFIX = CAST + 1;
export const POSTFIX = CAST + 2;

/** `+=` and the rest, each with its operator. */
export const COMPOUND: ReadonlyMap<string, BinaryOperator> = new Map(
  [...ARITHMETIC, ...BITWISE, "." as const].map((operator) => [`${operator}=`, operator]),
);

export const RESERVED: ReadonlySet<string> = new Set(
  "let fn if else while for switch break continue return as new true false void NaN Infinity vec dict keyset".split(
    " ",
  ),
);
