import { isComparison } from "../../language/operators.ts";
import { operatorOn } from "../../language/probes/operations.ts";
import { type BinaryOperator, type Cell, isSite } from "../../language/profiles/profile.ts";
import { Trap } from "../../language/semantics/context.ts";
import * as n from "../../language/syntax/build.ts";
import type { Expr, Stmt } from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Value } from "../../language/values/value.ts";
import { marker } from "../add-statements.ts";
import type { Builder } from "../builder.ts";
import { hasFor, hasWhile } from "../counted-loop.ts";
import { declaration } from "../declare.ts";
import { decided } from "../expressions/expression.ts";
import { constant } from "../expressions/leaves.ts";
import { hasInterpolation } from "../expressions/objects.ts";
import { hasLogic } from "../expressions/operate.ts";
import { unfit } from "../simulator/unfit.ts";
import { related } from "../values/related.ts";
import { sample, small } from "../values/sample.ts";
import { passedOn } from "./result-uses.ts";
import { atSite } from "./sites.ts";

/** Puts an expression wherever a condition can stand. */
export function asCondition(b: Builder, test: Expr): Stmt[] {
  const { random, vocabulary } = b;
  const roll = random.fraction();
  if (roll < 0.45 && hasLogic(vocabulary)) {
    if (roll < 0.15) return [n.printOf(n.unary("!", test))];
    if (roll < 0.25) return [n.ifOf(n.unary("!", test), [marker(b)], [marker(b)])];
    const either = random.chance(0.5);
    const other = decided(b, !either, 0.5).expr;
    const [left, right] = random.chance(0.5) ? [test, other] : [other, test];
    return [n.printOf(n.logical(either ? "||" : "&&", left, right))];
  }
  if (roll < 0.52 && vocabulary.has("construct:bool-call")) return [n.printOf(n.builtin("bool", test))];
  if (roll < 0.65 && hasWhile(vocabulary) && mayBreak(b)) return [n.whileOf(test, [marker(b), n.BREAK])];
  return [n.ifOf(test, [marker(b)], random.chance(0.6) ? [marker(b)] : undefined)];
}

/** A shape may put a use inside a loop of its own, so a use has a loop only where loops may nest. */
function mayBreak({ vocabulary }: Builder): boolean {
  return vocabulary.has("construct:break") && vocabulary.has("construct:nested-loop");
}

/**
 * Prints an expression, takes it further, or leaves its result unused. What it gives is `outcome`, and `standIn` is a
 * value that it might have given, if it fails.
 */
export function asValue(b: Builder, expr: Expr, outcome: Value | Trap | undefined, standIn?: Value): Stmt[] {
  const fails = !outcome || outcome instanceof Trap;
  const value = fails ? standIn : outcome;
  if (b.random.chance(fails ? 0.35 : 0.02)) {
    const name = b.fresh("v");
    // A static `let` is a site, and with no kind to go by it might be a violation of its own.
    if (b.random.chance(0.4) || (!value && b.vocabulary.isStatic)) return [n.discard(expr)];
    return [value ? declaration(b, name, expr, value.kind) : n.letOf(name, expr)];
  }
  return value && b.random.chance(fails ? 0.5 : 0.25) ? passedOn(b, { expr, value }) : [n.printOf(expr)];
}

function asBound(b: Builder, { left, right = "i64" }: Cell, bound: Expr, value: Value): Stmt[] {
  const { rules, vocabulary } = b;
  if (!hasFor(vocabulary) || !b.mayLoop || !vocabulary.accepts("counter", right)) unfit();
  const counter = b.fresh("i");
  const body = [n.printOf(n.variable(counter)), ...(vocabulary.has("construct:break") ? [n.BREAK] : [])];
  const own = vocabulary.isStatic ? rules.attempt("counter", value, undefined, right) : rules.attempt("bound", value);
  const other = constant(b, own ? related(b, own, right) : small(right as "i64", 0)).expr;
  // The first bound decides the counter's kind, so one of another kind goes second.
  const first = (left === right || b.profile.counters.length === 1) && b.random.chance(0.5);
  return [first ? n.forOf(counter, bound, other, body) : n.forOf(counter, other, bound, body)];
}

function asStep(b: Builder, operator: "++" | "--", kind: Kind, operand: Expr): Stmt[] {
  const target = n.variable(b.fresh("v"));
  const step = n.update(operator, b.random.chance(0.5), target);
  const shown = b.random.chance(0.5) ? n.printOf(step) : n.discard(step);
  return [declaration(b, target.name, operand, kind), shown, n.printOf(target)];
}

/** The other spellings of a binary operator. */
function inDisguise(b: Builder, cell: Cell, left: Expr, right: Expr): Stmt[] | undefined {
  const { vocabulary, random } = b;
  const { operation } = cell;
  const result = cell.rules[0]?.result[0];
  const decides = result ? vocabulary.testable.includes(result) : vocabulary.testable.includes(b.profile.truth);
  if (operation === "==" && decides && vocabulary.has("construct:switch") && random.chance(0.6))
    return [n.switchOf(left, [[right, [marker(b)]]], [marker(b)])];
  if (isComparison(operation)) return decides ? asCondition(b, operatorOn(operation, left, right)) : undefined;
  if (operation === "." && cell.left === "string" && hasInterpolation(vocabulary) && random.chance(0.6))
    return [n.printOf(n.interpolation(["", "", ""], [left, right]))];
  const stored = !vocabulary.isStatic || vocabulary.allows("assign", result ?? cell.left, cell.left);
  if (operation === "[]" || !stored || !vocabulary.has("construct:compound-assignment")) return undefined;
  const target = n.variable(b.fresh("v"));
  const compound = n.assign(target, right, operation as BinaryOperator);
  return [declaration(b, target.name, left, cell.left), compound, n.printOf(target)];
}

/** Statements that apply a cell to operands, in one of the ways that the notation has, and show the result. */
export function applyInSomeWay(b: Builder, cell: Cell, operands: readonly Expr[], values: readonly Value[]): Stmt[] {
  const { operation } = cell;
  const [left, right] = operands as [Expr, Expr?];
  const [first, second] = values as [Value, Value?];
  if (operation === "truthy") return asCondition(b, left);
  if (operation === "bound" || operation === "counter") return asBound(b, cell, left, first);
  if (operation === "++" || operation === "--") return asStep(b, operation, cell.left, left);
  if (isSite(operation) && operation !== "as") return atSite(b, cell, left);
  const disguised = right && b.random.chance(0.3) ? inDisguise(b, cell, left, right) : undefined;
  if (disguised) return disguised;
  const outcome = b.rules.outcome(cell, first, second);
  const [kind] = b.rules.choose(cell, first, second).result;
  const goesOn = outcome instanceof Trap && outcome.kind !== "TypeError" && kind && b.vocabulary.kinds.includes(kind);
  return asValue(b, operatorOn(operation, left, right, cell.right), outcome, goesOn ? sample(b, kind, 0) : undefined);
}
