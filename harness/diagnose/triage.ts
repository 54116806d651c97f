import type { Judge, Judgement } from "../judge/judge.ts";
import { blameFor } from "./blame.ts";
import { coercionShape } from "./coercion-shape.ts";
import { suspectIn } from "./conversions.ts";
import { complaintOf, type Difference, differenceOf, pairName } from "./difference.ts";
import { emptyProgramLike } from "./empty-program.ts";
import { type Isolated, isolate } from "./isolate.ts";
import { describeMiss } from "./missed-oracle.ts";
import { type Failure, failureOf } from "./retrial.ts";
import { shapeOf } from "./shape.ts";
import { sliceOf } from "./slice.ts";
import { traceOf } from "./trace.ts";
import { withoutRewrites } from "./without-rewrites.ts";

function ofOperation({ operation, form, failure: { judgement, difference } }: Isolated): unknown[] {
  if (!operation) return [difference.facts, kindsOf(difference)];
  const { rule, cell } = operation;
  const suspect = suspectIn(operation, judgement.case.program.profile);
  return [suspect ? suspect.primitive : [rule.id, cell.left, cell.right], form, difference.facts];
}

/** The kind of the line that should have come, and whether what came has another. */
function kindsOf({ expected, actual, printed }: Difference): unknown[] {
  const [wanted, got] = [expected, actual].map(({ output }) => output[printed]?.split(" ", 1)[0]);
  return wanted && got ? [wanted, wanted === got] : [];
}

async function ofProgram(judge: Judge, failure: Failure): Promise<unknown[]> {
  const { judgement, difference } = failure;
  const { program } = judgement.case;
  if (program.rejection) return [difference.facts, program.rule];
  const trace = traceOf(program, difference.printed);
  const slice = sliceOf(program.tree, trace.statement);
  if (program.profile.structural) return [difference.facts, await coercionShape(judge, failure, slice)];
  return [difference.facts, blameFor(judge, failure), kindsOf(difference), shapeOf(slice, trace.steps)];
}

/**
 * A cheap signature for each divergence, which depends on no other. Programs of one signature are taken to have one
 * cause, so that only one of them needs shrinking. One cause may have several signatures.
 */
export async function triage(judge: Judge, given: readonly Judgement[]): Promise<string[]> {
  const divergences = await withoutRewrites(judge, given);
  const failures: (Failure | undefined)[] = [];
  for (const divergence of divergences) {
    const difference = differenceOf(judge, divergence);
    const failure = difference && failureOf(divergence, difference);
    failures.push(failure && ((await emptyProgramLike(judge, failure)) ?? failure));
  }
  const found = [...new Set(failures.filter((failure) => failure !== undefined))];
  const isolated = await isolate(judge, found);
  const operations = new Map(found.map((failure, i) => [failure, isolated[i]]));
  const signatures: string[] = [];
  for (const [i, failure] of failures.entries()) {
    const operation = failure && operations.get(failure);
    const parts = failure && (operation ? ofOperation(operation) : await ofProgram(judge, failure));
    signatures.push(
      failure
        ? JSON.stringify([pairName(failure.difference), parts, complaintOf(failure.difference)])
        : describeMiss(divergences[i] as Judgement).signature,
    );
  }
  return signatures;
}
