import { arity } from "../../language/profiles/profile.ts";
import { assign, ifOf, printOf } from "../../language/syntax/build.ts";
import type { Expr } from "../../language/syntax/tree.ts";
import { isFloatKind } from "../../language/values/kinds.ts";
import { fill } from "../add-statements.ts";
import type { Builder } from "../builder.ts";
import { declare } from "../declare.ts";
import { decided, expression, operationOn, someDepth } from "../expressions/expression.ts";
import { constant, type KnownVariable, someVariable } from "../expressions/leaves.ts";
import { cellTaking, operate } from "../expressions/operate.ts";
import { unfit } from "../simulator/unfit.ts";
import type { Strategy } from "../style.ts";
import { numberAs } from "../values/operands.ts";
import { related } from "../values/related.ts";
import { sample } from "../values/sample.ts";
import { hasBranches } from "../vocabulary.ts";
import { newVariable, replacement, selfAssignment, storable, writable } from "./basics.ts";

/** Gives a variable another value: plainly, from itself, or in a branch. */
function change(b: Builder, target: KnownVariable): void {
  const roll = b.random.fraction();
  const store = roll < 0.3 ? selfAssignment(b, target, 1) : assign(target.expr, replacement(b, target.value.kind, 0));
  b.emit(roll > 0.7 && hasBranches(b.vocabulary) ? ifOf(decided(b, true).expr, [store]) : store);
}

/** The same expression before and after an operand changes, or after the variable that held its result does. */
function recomputed(b: Builder): void {
  const operand = newVariable(b, b.kind(), 0.85);
  const computed = operationOn(b, operand) ?? unfit();
  const first = declare(b, computed);
  change(b, b.random.chance(0.7) ? operand : first);
  b.print(computed);
}

/** A copy keeps its value when the original changes, and the other way round. */
function copied(b: Builder): void {
  const original = b.random.chance(0.5) ? writable(b) : newVariable(b, b.kind(), 0.85);
  const copy = declare(b, original);
  change(b, b.random.chance(0.75) ? original : copy);
  b.print(copy, original);
}

/** `x op y` and then `y op x`, or another operator on the same two, which only look like one computation. */
function commuted(b: Builder): void {
  const left = newVariable(b, b.kind(), 0.85);
  const { operation, right: kind } = cellTaking(b, left.value.kind) ?? unfit();
  if (!kind || arity(operation) === 1) unfit();
  const right = newVariable(b, kind, 0.85);
  const { operation: other } = cellTaking(b, left.value.kind) ?? unfit();
  b.print(operate(b, operation, left, right), operate(b, operation, right, left));
  if (arity(other) === 2) b.print(operate(b, other, left, right));
}

/** `x = y op x`: the target is the second operand, so it must not be written early. */
function targetLast(b: Builder): void {
  const target = writable(b);
  const { kind } = target.value;
  const { operation } = cellTaking(b, kind) ?? unfit();
  const left = b.random.chance(0.5) ? (operationOn(b, target) ?? unfit()) : constant(b, sample(b, kind));
  const result = arity(operation) === 2 ? operate(b, operation, left, target) : undefined;
  b.emit(assign(target.expr, (result && storable(b, result, kind)) ?? unfit()));
}

/** Constants that are equal in some sense and must stay apart: 0.0 and -0.0, 1 and 1.0 and "1". */
function lookalikes(b: Builder): void {
  const { random, vocabulary } = b;
  const floating = vocabulary.kinds.findLast(isFloatKind);
  const kind = floating && random.chance(0.4) ? floating : b.kind();
  const first = random.chance(0.5) ? numberAs(b, kind, random.pick([0, 0, 1])) : sample(b, kind);
  const values = [first, related(b, first, kind), related(b, first, b.kind())];
  for (const value of random.shuffled(values)) b.print(constant(b, value, 0.3));
}

/** One operand against two constants that are nearly the same. */
function nearlyCommon(b: Builder): void {
  const operand = newVariable(b, b.kind(), 1);
  const { operation, right: kind } = cellTaking(b, operand.value.kind) ?? unfit();
  if (!kind || arity(operation) === 1) unfit();
  const first = b.random.chance(0.4) ? numberAs(b, kind, 0) : sample(b, kind);
  for (const value of [first, related(b, first, b.random.chance(0.6) ? kind : b.kind())])
    b.print(operate(b, operation, operand, constant(b, value, 0)));
}

/** A store that only looks dead, as the one after it may not happen. */
function overwritten(b: Builder): void {
  const target = writable(b);
  const store = (): Expr => replacement(b, target.value.kind, b.random.below(2));
  b.emit(assign(target.expr, store()));
  b.emit(ifOf(decided(b, b.random.chance(0.3)).expr, [assign(target.expr, store())]));
}

/** A `let` in a block hides a variable, often with a value made from it, and the old one comes back after. */
function shadowed(b: Builder): void {
  const outer = someVariable(b, undefined, true) ?? newVariable(b);
  const test = decided(b, true, 0.5).expr;
  const block = b.nested(() => {
    const inner = b.random.chance(0.5) ? operationOn(b, outer) : expression(b, someDepth(b));
    declare(b, inner ?? unfit(), outer.expr.name);
    // These were typed with the outer variable.
    b.subexpressions = [];
    fill(b);
    b.print(outer);
  });
  b.emit(ifOf(test, block), printOf(outer.expr));
}

export const DATA_FLOW_STRATEGIES: readonly Strategy[] = [
  { name: "recomputed", weight: 2.5, build: recomputed },
  { name: "copy", weight: 2, build: copied },
  { name: "commuted", weight: 2, build: commuted },
  { name: "target-last", weight: 2, build: targetLast },
  { name: "lookalike-constants", weight: 2, build: lookalikes },
  { name: "nearly-common", weight: 1.5, build: nearlyCommon },
  { name: "overwritten", weight: 1, fits: hasBranches, build: overwritten },
  {
    name: "shadowing",
    weight: 0.8,
    nests: true,
    fits: (v) => v.has("construct:shadowing") && hasBranches(v),
    build: shadowed,
  },
];
