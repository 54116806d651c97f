import { coercedTypes } from "../../generators/shrink/coercions.ts";
import { deleteStatements } from "../../generators/shrink/reducers/delete.ts";
import { printEarly } from "../../generators/shrink/reducers/hoist.ts";
import { FAITHFUL_STAGES, STAGES, type Stages } from "../../generators/shrink/reducers.ts";
import { type Oracle, type ShrinkOptions, type Shrunk, shrink } from "../../generators/shrink/shrink.ts";
import { print } from "../../language/syntax/printer.ts";
import type { Judge } from "../judge/judge.ts";
import { blameFor } from "./blame.ts";
import { WRONG_OUTPUT } from "./difference.ts";
import { type Failure, loadVariant, retry } from "./retrial.ts";
import { traceOf } from "./trace.ts";

export type Likeness = (candidate: Failure, best: Failure) => boolean;

/** The same backend parts from the same other in the same way. A fact may drop out, but none may come in. */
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
    know: ({ judgement: { case: judged }, difference }) => {
      const { values, innermost } = traceOf(judged.program, difference.printed);
      return {
        values,
        types: coercedTypes(judged.program),
        last: judged.program.profile.structural ? undefined : innermost,
      };
    },
  };
}

export interface Terms extends ShrinkOptions {
  readonly fuel: number;
  /** What else must hold of each step. */
  readonly isAlike?: Likeness;
}

/** Shrinks a program while it fails in the same way, and the same pass is to blame. */
export async function shrinkFailure(judge: Judge, start: Failure, terms: Terms): Promise<Shrunk<Failure>> {
  const { fuel, isAlike = () => true } = terms;
  const samePass: Likeness = (candidate, best) => blameFor(judge, candidate) === blameFor(judge, best);
  const run = (from: Failure, stages: Stages, ...tests: Likeness[]): Promise<Shrunk<Failure>> => {
    const oracle = oracleFor(judge, fuel, (candidate, best) =>
      [isAlike, ...tests].every((test) => test(candidate, best)),
    );
    return shrink(from, oracle, { ...terms, stages });
  };
  for (let from = start; ; ) {
    const { best, unfinished } = await run(from, terms.stages ?? STAGES, sameFacts, samePass);
    if (unfinished) return { best, unfinished };
    // A pass may be blamed that only prepares the ground. Steps that bring in nothing new may show that.
    let next = blameFor(judge, best) ? await run(best, FAITHFUL_STAGES, sameFacts) : { best, unfinished };
    // All that is left is needed, so a wrong value in it is the source of the error and not another failure.
    if (next.best === best && !printsWrongValue(best, best))
      next = await run(best, [[printEarly, deleteStatements]], printsWrongValue);
    if (next.best === best || next.unfinished) return next;
    from = next.best;
  }
}
