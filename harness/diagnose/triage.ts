import type { Judge, Judgement } from "../judge/judge.ts";
import { coercionsBehind } from "./cause/coercions.ts";
import { shapeOf } from "./cause/shape.ts";
import { sliceOf } from "./cause/slice.ts";
import { describeMiss } from "./cause/wording.ts";
import { type Difference, pairName } from "./failure/difference.ts";
import type { Failure } from "./failure/failure.ts";
import { plainestFailure } from "./failure/plainest.ts";
import { culpritIn } from "./operation/conversions.ts";
import { type Isolated, isolate } from "./operation/isolate.ts";

/** The kind of the line that should have come, and whether what came has the same. */
function kindsOf({ expected, actual, printed }: Difference): object {
  const [wanted, got] = [expected, actual].map(({ output }) => output[printed]?.split(" ", 1)[0]);
  return wanted && got ? { wanted, sameKind: wanted === got } : {};
}

function ofOperation({ step, hidden, failure: { program, difference } }: Isolated): object {
  if (!step) return kindsOf(difference);
  const { rule, cell } = step;
  return { hidden, culprit: culpritIn(step, program.profile)?.primitive ?? [rule.id, cell.left, cell.right] };
}

async function ofProgram(failure: Failure): Promise<object> {
  const { program, trace, difference } = failure;
  if (program.rejection) return { rule: program.rule };
  const slice = sliceOf(program.tree, trace.statement);
  if (program.profile.structural) return { coercions: (await coercionsBehind(failure, slice)) ?? "none" };
  return { ...kindsOf(difference), pass: failure.pass, shape: shapeOf(slice, trace.steps) ?? "none" };
}

async function signatureOf(judge: Judge, divergence: Judgement): Promise<string> {
  const failure = await plainestFailure(judge, divergence);
  if (!failure) return describeMiss(divergence).identity;
  const isolated = await isolate(failure);
  const { pair, complaint } = failure.difference;
  const { symptoms } = (isolated?.failure ?? failure).difference;
  const suspect = isolated ? ofOperation(isolated) : await ofProgram(failure);
  return JSON.stringify({ pair: pairName(pair), symptoms, complaint, ...suspect });
}

/**
 * A cheap signature for each divergence, which depends on no other. Programs of one signature are taken to have one
 * cause, so that only one of them needs shrinking. One cause may have several signatures.
 */
export function triage(judge: Judge, divergences: readonly Judgement[]): Promise<string[]> {
  return Promise.all(divergences.map((divergence) => signatureOf(judge, divergence)));
}
