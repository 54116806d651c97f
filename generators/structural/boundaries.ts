import { literalClassOf } from "../../language/features-used.ts";
import { Trap } from "../../language/semantics/context.ts";
import { Evaluator } from "../../language/semantics/evaluator.ts";
import { binary, cast, variable } from "../../language/syntax/build.ts";
import { printConstant } from "../../language/syntax/print-expression.ts";
import type { Expr } from "../../language/syntax/tree.ts";
import { holds, isIntKind, NUMBER_KINDS, type NumberKind } from "../../language/values/kinds.ts";
import { type Float, float, type Int, int } from "../../language/values/value.ts";
import { outcomeOf } from "../simulator/unfit.ts";
import type { Builder } from "./builder.ts";

export const ARITHMETIC = ["+", "-", "*", "/", "%"] as const;

const EDGES = [0n, 1n, 2n, 7n, 2n ** 16n, 2n ** 31n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 63n, 2n ** 64n];
const INTEGERS = [...new Set(EDGES.flatMap((edge) => [edge, edge - 1n, -edge]))];
const FLOATS = [
  ...[0, 0.1, -0.9, 2.8, -3.7, 2 ** 31, 2 ** 32, 2 ** 53, 2 ** 63, -(2 ** 63), 2 ** 64, 1e300],
  ...[-0, Number.NaN, Number.POSITIVE_INFINITY],
];

function boundariesOf(kind: NumberKind): (Int | Float)[] {
  if (!isIntKind(kind)) return FLOATS.map((value) => float(kind, value));
  return INTEGERS.filter((value) => holds(kind, value)).map((value) => int(kind, value));
}

const BOUNDARIES = new Map(NUMBER_KINDS.map((kind) => [kind, boundariesOf(kind)]));

export function pickBoundary(b: Builder, kind: NumberKind): Int | Float {
  const picked = b.random.pick(BOUNDARIES.get(kind) ?? []);
  const needed = literalClassOf(picked);
  return needed && !b.pool.has(needed) ? pickBoundary(b, kind) : picked;
}

/** A bare integer is an i32. */
export const numberText = (number: Int | Float): string =>
  number.kind === "i32" ? String(number.value) : printConstant(number);

/** Text that needs no parentheses as an operand, handed to the printer as a name. */
export const atom = (text: string): Expr => variable(text);

export const hidden = (b: Builder, text: string): string => (b.random.chance(0.5) ? `opaque(${text})` : text);

/** Whether the profile gives `kind` from this operation on such operands, and every target has it. */
export function supports(
  b: Builder,
  operation: (typeof ARITHMETIC)[number] | "as",
  from: NumberKind,
  kind = from,
): boolean {
  if (!b.pool.has(`op:${operation}`) || !b.profile.operations.includes(operation)) return false;
  const [rule] = b.profile.cell(operation, from, kind).rules;
  return rule?.result[0] === kind && b.pool.has(`rule:${rule.id}`);
}

/** An operation or cast on boundary values that is known to fail, or known not to. It may find none. */
export function onBoundaries(b: Builder, kind: NumberKind, fails: boolean): Expr | undefined {
  const evaluator = new Evaluator(b.profile);
  const asWanted = (evaluate: () => unknown): boolean => outcomeOf(evaluate) instanceof Trap === fails;
  const operand = (text: string): Expr => atom(hidden(b, text));
  for (let attempt = 0; attempt < (fails ? 40 : 4); attempt++) {
    const from = b.random.pick(b.pool.numbers).name as NumberKind;
    if (from !== kind && b.random.chance(fails ? 0.15 : 0.5)) {
      const value = pickBoundary(b, from);
      if (!supports(b, "as", from, kind) || !asWanted(() => evaluator.convert("as", value, kind))) continue;
      // A bare integer would coerce instead of being cast.
      return cast(operand(printConstant(value)), kind);
    }
    const operator = b.random.pick(ARITHMETIC);
    const [left, right] = [pickBoundary(b, kind), pickBoundary(b, kind)];
    if (supports(b, operator, kind) && asWanted(() => evaluator.apply(operator, left, right)))
      return binary(operator, operand(numberText(left)), operand(numberText(right)));
  }
  return undefined;
}
