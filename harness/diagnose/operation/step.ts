import { samplesOf } from "../../../language/boundaries/samples.ts";
import { cached } from "../../../language/cached.ts";
import type { ErrorKind } from "../../../language/outcome.ts";
import { arity, type Cell, type Profile, type Term } from "../../../language/profiles/profile.ts";
import { Trap } from "../../../language/semantics/context.ts";
import { type Application, Evaluator } from "../../../language/semantics/evaluator.ts";
import type { Position } from "../../../language/syntax/source.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { show } from "../../../language/values/show.ts";
import type { Value } from "../../../language/values/value.ts";

/** One operation on given values. It has a place if a program performed it. */
export type Step = Application & { readonly at?: Position };

export function keyOf({ cell, left, right }: Step): string {
  return `${cell.operation} ${show(left)} ${right ? show(right) : cell.right}`;
}

export const distinct = (steps: readonly Step[]): Step[] => [
  ...new Map(steps.map((step) => [keyOf(step), step])).values(),
];

/** What a term, or a part of one, makes of a step's operands: a value, or the kind of its error. */
export function evaluate(
  term: Term,
  { left, right }: Pick<Step, "left" | "right">,
  profile: Profile,
): Value | ErrorKind {
  try {
    return new Evaluator(profile).evaluate(term, left, right);
  } catch (thrown) {
    if (thrown instanceof Trap) return thrown.kind;
    throw thrown;
  }
}

/** The step that the reference would take on these operands. */
export function stepOn(cell: Cell, left: Value, right: Value | undefined, profile: Profile): Step {
  const rule = new Evaluator(profile).choose(cell, left, right);
  const result = rule.term && evaluate(rule.term, { left, right }, profile);
  return { cell, rule, left, right, result: typeof result === "string" ? undefined : result };
}

/** A value to use where any of its kind will do. */
export const ordinary = (kind: Kind, profile: Profile): Value => samplesOf(kind, profile)[0]?.value as Value;

const ordinarySteps = new WeakMap<Cell, Step>();

export const ordinaryStep = (cell: Cell, profile: Profile): Step =>
  cached(ordinarySteps, cell, () => {
    const right = cell.right && arity(cell.operation) === 2 ? ordinary(cell.right, profile) : undefined;
    return stepOn(cell, ordinary(cell.left, profile), right, profile);
  });
