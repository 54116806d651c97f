import { interpret } from "../../../backends/reference/reference.ts";
import { annotate } from "../../../language/check/check.ts";
import type { Cell } from "../../../language/profiles/profile.ts";
import type { Accepted } from "../../../language/program.ts";
import type { Position } from "../../../language/syntax/source.ts";
import { keyOf, ordinaryStep, type Step } from "./step.ts";

/** One operation at one place in a program, with what the reference applied it to. */
export interface Place {
  readonly at: Position;
  readonly cell: Cell;
  /** The distinct steps that were asked for. */
  readonly steps: Map<string, Step>;
  /** The first few of the others. */
  readonly others: Map<string, Step>;
}

/** Each is replayed by a program of its own, so a long loop must not bring in millions. */
const MAX_STEPS = 1000;
const MAX_OTHERS = 16;

/** The places of a program that have wanted steps. Unlike a trace, they cover the whole run and more. */
export function placesOf(program: Accepted, fuel: number, isWanted: (step: Step) => boolean): Place[] {
  const { profile } = program;
  const places = new Map<string, Place>();
  // Under a dynamic profile one place sees operands of many kinds; under a static one, kinds tell places apart.
  const placeKey = (at: Position, { operation, left, right }: Cell): string =>
    profile.typing === "static" ? `${at} ${operation} ${left} ${right}` : `${at} ${operation}`;
  let count = 0;
  const note = (at: Position, step: Step): void => {
    const place = places.get(placeKey(at, step.cell)) ?? { at, cell: step.cell, steps: new Map(), others: new Map() };
    places.set(placeKey(at, step.cell), place);
    if (count < MAX_STEPS && isWanted(step)) {
      if (!place.steps.has(keyOf(step))) count++;
      place.steps.set(keyOf(step), step);
    } else if (place.others.size < MAX_OTHERS) place.others.set(keyOf(step), step);
  };
  interpret(program, { fuel }, { applied: (step) => note(step.at, step) });
  // A static target may refuse code that never runs, so that gets a step on ordinary values.
  for (const { at, cell } of annotate(program).uses) {
    if (!places.has(placeKey(at, cell))) note(at, ordinaryStep(cell, profile));
  }
  return [...places.values()].filter(({ steps }) => steps.size > 0);
}
