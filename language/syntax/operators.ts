import { type BinaryOperator, COMPOUND_OPERATORS, LEVELS, OPERATORS, rowOf } from "../operators.ts";

/** How tightly each infix operator binds, from 1. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, i) => OPERATORS.filter((key) => rowOf(key).level === level).map((key) => [key, i + 1])),
);

export const COMPARISON = LEVELS.indexOf("comparison") + 1;
export const CAST = LEVELS.length;
export const PREFIX = CAST + 1;
export const POSTFIX = CAST + 2;

/** `+=` and the rest, each with its operator. */
export const COMPOUND: ReadonlyMap<string, BinaryOperator> = new Map(
  COMPOUND_OPERATORS.map((operator) => [`${operator}=`, operator]),
);

export const RESERVED: ReadonlySet<string> = new Set(
  "let fn if else while for switch break continue return as new true false void NaN Infinity vec dict keyset".split(
    " ",
  ),
);
