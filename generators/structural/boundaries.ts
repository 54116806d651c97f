import type { Feature } from "../../language/features.ts";
import { Trap } from "../../language/semantics/context.ts";
import { Evaluator } from "../../language/semantics/evaluator.ts";
import { printConstant } from "../../language/syntax/print-expression.ts";
import { holds, INT_KINDS, INT_RANGE, type IntKind, type NumberKind } from "../../language/values/kinds.ts";
import { type Float, f64, type Int, int } from "../../language/values/value.ts";
import type { Builder } from "./builder.ts";

export const ARITHMETIC = ["+", "-", "*", "/", "%"] as const;

interface Boundary {
  readonly value: Int | Float;
  readonly text: string;
  readonly feature?: Feature;
}

function boundary(value: Int | Float, feature?: Feature): Boundary {
  return { value, feature, text: value.kind === "i32" ? String(value.value) : printConstant(value) };
}

const EDGES = [0n, 1n, 2n, 7n, 2n ** 16n, 2n ** 31n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 63n, 2n ** 64n];

function integers(kind: IntKind): Boundary[] {
  const values = new Set(EDGES.flatMap((edge) => [edge, edge - 1n, -edge]).filter((value) => holds(kind, value)));
  const least = (value: bigint): boolean => value < 0n && value === INT_RANGE[kind].min;
  return [...values].map((value) => boundary(int(kind, value), least(value) ? "literal:min-integer" : undefined));
}

const BOUNDARIES = Object.fromEntries([
  ...INT_KINDS.map((kind) => [kind, integers(kind)]),
  [
    "f64",
    [
      ...[0, 0.1, -0.9, 2.8, -3.7, 2 ** 31, 2 ** 32, 2 ** 53, 2 ** 63, -(2 ** 63), 2 ** 64, 1e300].map((value) =>
        boundary(f64(value)),
      ),
      boundary(f64(-0), "literal:negative-zero"),
      boundary(f64(Number.NaN), "literal:nan"),
      boundary(f64(Number.POSITIVE_INFINITY), "literal:infinity"),
    ],
  ],
]) as Record<NumberKind, Boundary[]>;

export function pickBoundary(b: Builder, kind: NumberKind): Boundary {
  const picked = b.random.pick(BOUNDARIES[kind]);
  return picked.feature && !b.pool.has(picked.feature) ? pickBoundary(b, kind) : picked;
}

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

function traps(evaluate: () => unknown): boolean {
  try {
    evaluate();
    return false;
  } catch (thrown) {
    if (thrown instanceof Trap) return true;
    throw thrown;
  }
}

/** An operation or cast on boundary values that is known to fail, or known not to. It may find none. */
export function onBoundaries(b: Builder, kind: NumberKind, fails: boolean): string | undefined {
  const evaluator = new Evaluator(b.profile);
  for (let attempt = 0; attempt < (fails ? 40 : 4); attempt++) {
    const from = b.random.pick(b.pool.numbers).name as NumberKind;
    if (from !== kind && b.random.chance(fails ? 0.15 : 0.5)) {
      const operand = pickBoundary(b, from);
      if (!supports(b, "as", from, kind) || traps(() => evaluator.convert("as", operand.value, kind)) !== fails)
        continue;
      // A bare integer would coerce instead of being cast.
      return `${hidden(b, printConstant(operand.value))} as ${kind}`;
    }
    const operator = b.random.pick(ARITHMETIC);
    const [left, right] = [pickBoundary(b, kind), pickBoundary(b, kind)];
    if (supports(b, operator, kind) && traps(() => evaluator.apply(operator, left.value, right.value)) === fails)
      return `${hidden(b, left.text)} ${operator} ${hidden(b, right.text)}`;
  }
  return undefined;
}
