import { printEarly } from "../../generators/shrink/reducers/hoist.ts";
import { type Oracle, type ShrinkOptions, type Shrunk, shrink } from "../../generators/shrink/shrink.ts";
import { print } from "../../spec/syntax/printer.ts";
import type { Judge } from "../judge.ts";
import { WRONG_OUTPUT } from "./difference.ts";
import { type Failure, fuelFor, loadVariant, retry } from "./retrial.ts";
import { traceOf } from "./trace.ts";

export type Likeness = (candidate: Failure, best: Failure) => boolean;

/** The same lane parts from the same other in the same way. A fact may drop out, but none may come in. */
const sameFacts: Likeness = (candidate, best) =>
  candidate.difference.facts.every((fact) => best.difference.facts.includes(fact));

const printsWrongValue: Likeness = ({ difference }) => difference.facts.includes(WRONG_OUTPUT);

/** Sources that were tried are remembered up to this length, as the reducers come to the same one again and again. */
const MAX_REMEMBERED = 4096;

function oracleFor(judge: Judge, fuel: number, isAlike: Likeness): Oracle<Failure> {
  const refused = new Set<string>();
  return {
    async first(trees, best) {
      const { program } = best.judgement.case;
      const sources = trees.map(print);
      const retrials = sources.map((source) => ({
        program: refused.has(source) ? undefined : loadVariant(source, program),
        like: best,
      }));
      const failures = await retry(judge, retrials, fuel);
      const index = failures.findIndex((failure) => failure && isAlike(failure, best));
      for (const source of index < 0 ? sources : sources.slice(0, index))
        if (source.length <= MAX_REMEMBERED) refused.add(source);
      return index < 0 ? undefined : { index, specimen: failures[index] as Failure };
    },
    values: ({ judgement, difference }) => traceOf(judgement.case.program, difference.printed).values,
  };
}

/** Shrinks a program while it fails in the same way, and while `isAlike` holds of each step. */
export async function shrinkFailure(
  judge: Judge,
  start: Failure,
  isAlike: Likeness,
  options: ShrinkOptions,
): Promise<Shrunk<Failure>> {
  const fuel = fuelFor(start);
  const strict = (): Oracle<Failure> =>
    oracleFor(judge, fuel, (candidate, best) => sameFacts(candidate, best) && isAlike(candidate, best));
  const shrunk = await shrink(start, strict(), options);
  if (shrunk.unfinished || printsWrongValue(shrunk.best, start)) return shrunk;
  // All that is left is needed, so a wrong value in it is the source of the error and not another failure.
  const exposed = await shrink(shrunk.best, oracleFor(judge, fuel, printsWrongValue), {
    ...options,
    stages: [[printEarly]],
  });
  return exposed.best === shrunk.best ? exposed : shrink(exposed.best, strict(), options);
}
