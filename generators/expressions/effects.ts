import { truthValue } from "../../language/probes/operations.ts";
import { arity } from "../../language/profiles/profile.ts";
import { call, fn, logical, printOf, returnOf, update, variable } from "../../language/syntax/build.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Builder, Known } from "../builder.ts";
import { annotation, parameter } from "../declare.ts";
import type { Form } from "../style.ts";
import { hasFunctions, type Vocabulary } from "../vocabulary.ts";
import { condition, ofKind } from "./expression.ts";
import { type KnownVariable, someVariable } from "./leaves.ts";
import { cellTaking, hasLogic, operate, truthOf } from "./operate.ts";

export const hasSteps = (vocabulary: Vocabulary): boolean => vocabulary.offers("++") || vocabulary.offers("--");

/** `v++`, `--v` and the like. */
export function stepped(b: Builder, target: KnownVariable | undefined): Known | undefined {
  const operator = b.random.chance(0.6) ? "++" : "--";
  const after = target && b.rules.attempt(operator, target.value);
  const prefix = b.random.chance(0.4);
  return after && { expr: update(operator, prefix, target.expr), value: prefix ? after : target.value };
}

/** The same value through a function that prints it, which shows whether and when it is evaluated. */
export function noisy(b: Builder, { expr, value }: Known): Known {
  const passes = b.vocabulary.accepts("argument", value.kind) && b.vocabulary.accepts("result", value.kind);
  if (!passes || !b.vocabulary.has("construct:function")) return { expr, value };
  const name = b.vocabulary.isStatic ? `show_${value.kind}` : "show";
  if (!b.functions.some((declared) => declared.name === name)) {
    const shown = variable("x");
    b.define(fn(name, [parameter(b, "x", value.kind)], annotation(b, value.kind), [printOf(shown), returnOf(shown)]));
  }
  return { expr: call(name, [expr]), value };
}

/** Two operands of one operator, made by `operands` for the kind of the second. */
function inOrder(b: Builder, subject: Kind, operands: (right: Kind) => (Known | undefined)[]): Known | undefined {
  const cell = cellTaking(b, subject);
  if (!cell?.right || arity(cell.operation) === 1) return undefined;
  const [left, right] = operands(cell.right);
  return right && operate(b, cell.operation, left, right);
}

/** `v + v++`: the left operand is the value before the step. */
function readAndStep(b: Builder, subject: Kind): Known | undefined {
  const target = someVariable(b, subject, true) ?? someVariable(b, undefined, true);
  if (!target) return undefined;
  const roll = b.random.fraction();
  if (roll < 0.2) return stepped(b, target);
  return inOrder(b, target.value.kind, () => [
    roll < 0.75 ? target : stepped(b, target),
    roll < 0.9 ? stepped(b, target) : target,
  ]);
}

function shortCircuit(b: Builder, subject: Kind, depth: number): Known | undefined {
  const left = condition(b, depth - 1);
  const step = b.random.chance(0.5) ? stepped(b, someVariable(b, subject, true)) : undefined;
  const right = step ?? noisy(b, condition(b, depth - 1));
  const truth = truthOf(b, right);
  if (truth === undefined) return undefined;
  const skips = b.random.chance(0.65);
  const value = truthValue(b.profile, skips ? left.truth : truth);
  return { expr: logical(left.truth === skips ? "||" : "&&", left.expr, right.expr), value };
}

export const EFFECT_FORMS: readonly Form[] = [
  { name: "read-and-step", weight: 6, fits: hasSteps, build: readAndStep },
  { name: "short-circuit", weight: 2.5, fits: hasLogic, build: shortCircuit },
  {
    name: "operand-order",
    weight: 2,
    fits: hasFunctions,
    build: (b, subject, depth) =>
      inOrder(b, subject, (right) => [noisy(b, ofKind(b, subject, depth - 1)), noisy(b, ofKind(b, right, 0))]),
  },
];
