import { isComparison } from "../../language/operators.ts";
import { arity, type BinaryOperator } from "../../language/profiles/profile.ts";
import { assign, cast, discard, letOf } from "../../language/syntax/build.ts";
import type { Expr, Index, Stmt, Variable } from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Builder, Known } from "../builder.ts";
import { annotation, declare } from "../declare.ts";
import { hasSteps, stepped } from "../expressions/effects.ts";
import { applyCell, expression, forSite, someDepth } from "../expressions/expression.ts";
import { constant, type KnownVariable, someValue, someVariable } from "../expressions/leaves.ts";
import { cellTaking } from "../expressions/operate.ts";
import { unfit } from "../simulator/unfit.ts";
import type { Strategy } from "../style.ts";

export function newVariable(b: Builder, kind = b.kind(), opacity?: number): KnownVariable {
  return declare(b, constant(b, someValue(b, kind), opacity));
}

/** A variable that may be assigned to: an old one if there is one, mostly. */
export function writable(b: Builder, kind?: Kind): KnownVariable {
  return (b.random.chance(0.8) && someVariable(b, kind, true)) || newVariable(b, kind);
}

/** A value to assign to a variable of a kind. In a dynamic profile it often has another. */
export function replacement(b: Builder, kind: Kind, depth: number): Expr {
  return forSite(b, "assign", !b.vocabulary.isStatic && b.random.chance(0.5) ? b.kind() : kind, depth).expr;
}

/** An expression as a target of `kind` can take it. */
export function storable(b: Builder, { expr, value }: Known, kind: Kind): Expr | undefined {
  if (!b.vocabulary.isStatic || b.rules.attempt("assign", value, undefined, kind)) return expr;
  return b.rules.attempt("as", value, undefined, kind) && cast(expr, kind);
}

/** `target = target op e` or `target op= e`. */
export function selfAssignment(b: Builder, target: Known & { expr: Variable | Index }, depth: number): Stmt {
  const { kind } = target.value;
  for (let tries = 0; tries < 5; tries++) {
    const cell = cellTaking(b, kind) ?? unfit();
    if (tries < 3 && (isComparison(cell.operation) || arity(cell.operation) === 1)) continue;
    const result = applyCell(b, cell, depth, target);
    const value = result && storable(b, result, kind);
    if (!value) continue;
    const compound = value.type === "binary" && !isComparison(value.operator) && b.random.chance(0.5);
    if (compound && b.vocabulary.has("construct:compound-assignment"))
      return assign(target.expr, value.right, value.operator as BinaryOperator);
    return assign(target.expr, value);
  }
  return unfit();
}

function unusedResult(b: Builder): void {
  const known = expression(b, someDepth(b));
  if (b.random.chance(0.5)) b.emit(discard(known.expr));
  else b.markShown(declare(b, known).expr.name);
}

/** `v = v++` and `v += v++`: the store comes last, and the target is read first. */
function assignStepped(b: Builder): void {
  const target = writable(b);
  const step = stepped(b, target) ?? unfit();
  const operator = b.random.pick(["+", "-", "*", "."] as const);
  const compound = b.vocabulary.has("construct:compound-assignment") && b.vocabulary.offers(operator);
  b.emit(assign(target.expr, step.expr, compound && b.random.chance(0.7) ? operator : undefined));
}

export const BASIC_STRATEGIES: readonly Strategy[] = [
  { name: "print", weight: 14, build: (b) => b.print(expression(b, someDepth(b))) },
  { name: "let", weight: 8, build: (b) => void declare(b, expression(b, someDepth(b))) },
  { name: "let-constant", weight: 4, build: (b) => void newVariable(b) },
  {
    name: "let-annotated",
    weight: 3,
    fits: (v) => v.isStatic,
    build(b) {
      const kind = b.kind();
      b.emit(letOf(b.fresh("v"), forSite(b, "assign", kind, b.random.below(3)).expr, annotation(b, kind)));
    },
  },
  {
    name: "assign",
    weight: 5,
    build(b) {
      const target = writable(b);
      b.emit(assign(target.expr, replacement(b, target.value.kind, b.random.below(3))));
    },
  },
  { name: "read-target", weight: 6, build: (b) => b.emit(selfAssignment(b, writable(b), b.random.between(1, 2))) },
  { name: "step", weight: 2, fits: hasSteps, build: (b) => b.emit(discard((stepped(b, writable(b)) ?? unfit()).expr)) },
  { name: "assign-stepped", weight: 1.5, fits: hasSteps, build: assignStepped },
  { name: "unused-result", weight: 1.2, build: unusedResult },
];
