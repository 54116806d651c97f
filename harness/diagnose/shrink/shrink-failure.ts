import { deleteStatements } from "../../../generators/shrink/reducers/delete.ts";
import { printEarly } from "../../../generators/shrink/reducers/hoist.ts";
import { FAITHFUL_STAGES, STAGES, type Stages } from "../../../generators/shrink/reducers.ts";
import { isStopped, type Oracle, type ShrinkOptions, type Shrunk, shrink } from "../../../generators/shrink/shrink.ts";
import { coercedTypes } from "../../../language/structural/coercions-in.ts";
import { print } from "../../../language/syntax/printer.ts";
import { statementsOf } from "../../../language/syntax/walk.ts";
import type { Failure } from "../failure/failure.ts";
import { isWithin } from "../failure/symptom.ts";
import { type Isolated, isolate } from "../operation/isolate.ts";
import type { Step } from "../operation/step.ts";
import { traceOf } from "../operation/trace.ts";

export interface Terms extends ShrinkOptions {
  readonly fuel: number;
}

export interface Reduction extends Shrunk<Failure> {
  /** The tiny program from which it was shrunk, if one explains the failure. */
  readonly isolated?: Isolated;
}

type Likeness = (candidate: Failure, best: Failure) => boolean;

const sameSymptoms: Likeness = (candidate, best) => isWithin(candidate.difference.symptoms, best.difference.symptoms);
const samePass: Likeness = (candidate, best) => candidate.pass === best.pass;
const printsWrongValue: Likeness = (candidate) => candidate.shows("wrong output");

/** A lone operation must go on applying its rule. A refusal or a constant need not, which finds the kind to blame. */
function keepsRule({ program }: Failure, lone: Step | undefined): boolean {
  if (lone?.rule.term?.type !== "primitive") return true;
  return traceOf(program).steps.some(({ rule, cell }) => rule === lone.rule && cell === lone.cell);
}

export const FEW_STATEMENTS = 8;

/** Sources that were tried are remembered up to this length, as the reducers come to the same one again and again. */
const MAX_REMEMBERED = 4096;

function oracleFor(fuel: number, isAlike: Likeness): Oracle<Failure> {
  const refused = new Set<string>();
  return {
    async first(trees, best) {
      const sources = trees.map(print);
      const failures = await Promise.all(
        sources.map((text) => (refused.has(text) ? undefined : best.retry(text, fuel))),
      );
      const index = failures.findIndex((failure) => failure && isAlike(failure, best));
      for (const source of index < 0 ? sources : sources.slice(0, index))
        if (source.length <= MAX_REMEMBERED) refused.add(source);
      const specimen = failures[index];
      return specimen && { index, specimen };
    },
    know: ({ program, trace }) => ({
      values: trace.values,
      types: coercedTypes(program),
      last: program.profile.structural ? undefined : trace.innermost,
    }),
  };
}

/** Shrinks a program while it fails in the same way, and the same pass is to blame. */
async function shrinkAlike(start: Failure, terms: Terms, lone?: Step): Promise<Shrunk<Failure>> {
  const run = (from: Failure, stages: Stages, ...tests: Likeness[]): Promise<Shrunk<Failure>> => {
    const isAlike: Likeness = (candidate, best) =>
      keepsRule(candidate, lone) && tests.every((test) => test(candidate, best));
    return shrink(from, oracleFor(terms.fuel, isAlike), { ...terms, stages });
  };
  const { best, unfinished } = await run(start, terms.stages ?? STAGES, sameSymptoms, samePass);
  if (unfinished) return { best, unfinished };
  // A pass may be blamed that only prepares the ground. Steps that bring in nothing new may show that.
  let next = best.pass ? await run(best, FAITHFUL_STAGES, sameSymptoms) : { best, unfinished };
  // All that is left is needed, so a wrong value in it is the source of the error and not another failure.
  if (next.best === best && !best.shows("wrong output"))
    next = await run(best, [[printEarly, deleteStatements]], printsWrongValue);
  return next.best === best || next.unfinished ? next : shrinkAlike(next.best, terms, lone);
}

/** The smallest program with this failure: the operation behind it if there is one, which saves most of the search. */
export async function shrinkFailure(start: Failure, terms: Terms): Promise<Reduction> {
  // With no time left, a few lines are still worth the few trials that name their cause.
  const isCheap = ({ tree, difference }: Failure): boolean =>
    !terms.signal?.aborted && statementsOf(tree).length <= FEW_STATEMENTS && difference.actual.status !== "timeout";
  const tryIsolating = (failure: Failure) => (isStopped(terms) && !isCheap(failure) ? undefined : isolate(failure));
  let isolated = await tryIsolating(start);
  if (!isolated) {
    const shrunk = await shrinkAlike(start, terms);
    isolated = await tryIsolating(shrunk.best);
    if (!isolated) return shrunk;
  }
  return { ...(await shrinkAlike(isolated.failure, terms, isolated.step)), isolated };
}
