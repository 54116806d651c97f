import { isStopped, type Shrunk } from "../../generators/shrink/shrink.ts";
import type { Judge } from "../judge/judge.ts";
import { type Isolated, isolate } from "./isolate.ts";
import type { Failure } from "./retrial.ts";
import { type Likeness, shrinkFailure, type Terms } from "./shrink-failure.ts";
import { traceOf } from "./trace.ts";

export interface Reduction extends Shrunk<Failure> {
  /** The program is one operation that fails by itself. */
  readonly lone: boolean;
  /** That operation, as it was found. */
  readonly isolated?: Isolated;
}

/** A lone operation must go on applying its rule. A refusal or a constant need not, which finds the kind to blame. */
function keepsRule({ operation }: Isolated): Likeness | undefined {
  if (operation?.rule.term?.type !== "primitive") return undefined;
  const { rule, cell } = operation;
  return ({ judgement }) =>
    traceOf(judgement.case.program).steps.some((step) => step.rule === rule && step.cell === cell);
}

/** The smallest program with this failure: the operation behind it if there is one, which saves most of the search. */
export async function reduce(judge: Judge, start: Failure, terms: Terms): Promise<Reduction> {
  const look = async (failure: Failure): Promise<Isolated | undefined> =>
    isStopped(terms) ? undefined : (await isolate(judge, [failure]))[0];
  let isolated = await look(start);
  if (!isolated) {
    const shrunk = await shrinkFailure(judge, start, terms);
    isolated = await look(shrunk.best);
    if (!isolated) return { ...shrunk, lone: false };
  }
  const shrunk = await shrinkFailure(judge, isolated.failure, { ...terms, isAlike: keepsRule(isolated) });
  return { ...shrunk, lone: isolated.operation !== undefined, isolated };
}
