import { interpret } from "../../../backends/reference/reference.ts";
import type { RunOptions } from "../../../language/backend.ts";
import { samplesOf } from "../../../language/boundaries/samples.ts";
import { annotate } from "../../../language/check/check.ts";
import { arity, type Cell, type Profile, type Rule } from "../../../language/profiles/profile.ts";
import type { Accepted } from "../../../language/program.ts";
import { Trap } from "../../../language/semantics/context.ts";
import { type Application, Evaluator } from "../../../language/semantics/evaluator.ts";
import type { Position } from "../../../language/syntax/source.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { show } from "../../../language/values/show.ts";
import type { Value } from "../../../language/values/value.ts";

/** One operation at one place in a program, with what the reference applied it to. */
export interface Place {
  readonly at: Position;
  readonly cell: Cell;
  /** The distinct applications that some entry may cover. */
  readonly steps: Map<string, Application>;
  /** The first few of the others. */
  readonly others: Map<string, Application>;
}

/** Each is probed by a program of its own, so a long loop must not bring in millions. */
const MAX_STEPS = 1000;
const MAX_OTHERS = 16;

/** Under a dynamic profile one place sees operands of many kinds; under a static one, kinds tell places apart. */
function placeKey(at: Position, { operation, left, right }: Cell, profile: Profile): string {
  return profile.typing === "static" ? `${at} ${operation} ${left} ${right}` : `${at} ${operation}`;
}

/** An application for code that never runs, which a static target may refuse all the same. */
function imagine(cell: Cell, profile: Profile): Application {
  const sample = (kind: Kind): Value => samplesOf(kind, profile)[0]?.value as Value;
  const rule = cell.rules[0] as Rule;
  const [left, right] = [sample(cell.left), arity(cell.operation) === 2 ? sample(cell.right as Kind) : undefined];
  try {
    return { cell, rule, left, right, result: rule.term && new Evaluator(profile).evaluate(rule.term, left, right) };
  } catch (error) {
    if (error instanceof Trap) return { cell, rule, left, right, result: undefined };
    throw error;
  }
}

/** The places of a program by `placeKey`, from a run of the reference. */
export function placesOf(
  program: Accepted,
  options: RunOptions,
  inScope: (rule: Rule, cell: Cell) => boolean,
): Map<string, Place> {
  const { profile } = program;
  const places = new Map<string, Place>();
  let count = 0;
  const note = (at: Position, step: Application): void => {
    const key = placeKey(at, step.cell, profile);
    const place = places.get(key) ?? { at, cell: step.cell, steps: new Map(), others: new Map() };
    places.set(key, place);
    const isCovered = count < MAX_STEPS && inScope(step.rule, step.cell);
    if (!isCovered && place.others.size >= MAX_OTHERS) return;
    const operands = `${show(step.left)} ${step.right ? show(step.right) : ""}`;
    if (isCovered && !place.steps.has(operands)) count++;
    (isCovered ? place.steps : place.others).set(operands, step);
  };
  interpret(program, options, { applied: (step) => note(step.at, step) });
  for (const { at, cell } of annotate(program).uses)
    if (inScope(cell.rules[0] as Rule, cell) && !places.has(placeKey(at, cell, profile)))
      note(at, imagine(cell, profile));
  return places;
}
