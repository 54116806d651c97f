import { isDeepStrictEqual } from "node:util";
import { Target } from "../../../backends/external/target.ts";
import { samplesOf } from "../../../language/boundaries/samples.ts";
import { arity, type Cell, type Profile } from "../../../language/profiles/profile.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import type { Value } from "../../../language/values/value.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { faultIn } from "../cause/cause.ts";
import { Failure } from "../failure/failure.ts";
import { isolate } from "../operation/isolate.ts";
import { replayIn } from "../operation/replay.ts";
import { distinct, type Step, stepOn } from "../operation/step.ts";
import { judgeAlone } from "./explain.ts";

/** Each operation on each of a step's operands, against boundary values of every kind. */
function neighbours({ left: first, right: second }: Step, profile: Profile, samples: number): Step[] {
  const others = (kind: Kind): Value[] =>
    samplesOf(kind, profile)
      .slice(0, samples)
      .map(({ value }) => value);
  const own = (kind: Kind): Value[] => (second ? [first, second] : [first]).filter((value) => value.kind === kind);
  const operands = ({ operation, left, right = left }: Cell): [Value, Value?][] =>
    arity(operation) === 1
      ? own(left).map((a) => [a])
      : [
          ...own(left).flatMap((a) => [...own(right), ...others(right)].map((b): [Value, Value] => [a, b])),
          ...own(right).flatMap((b) => others(left).map((a): [Value, Value] => [a, b])),
        ];
  return distinct(profile.cells.flatMap((cell) => operands(cell).map(([a, b]) => stepOn(cell, a, b, profile))));
}

/** The step that a divergence comes down to, and the fault behind it. */
async function loneFault(judge: Judge, divergence: Judgement) {
  const failure = Failure.of(judge, divergence);
  const isolated = failure && (await isolate(failure));
  return isolated?.step && { step: isolated.step, fault: faultIn(isolated.step, isolated.failure) };
}

/**
 * Other steps that diverge for the same cause as a finding. A finding shows one rule, but one cause spoils many:
 * a string that fails to convert for `+` fails for `*` too.
 */
export async function withSameCause(judge: Judge, finding: Judgement): Promise<{ step: Step; alone: Judgement }[]> {
  const { profile } = finding.case.program;
  const own = profile.structural ? undefined : await loneFault(judge, finding);
  if (!own) return [];
  // A target that cannot batch costs a process for each.
  const isSlow = judge.backends.some((backend) => backend instanceof Target && !backend.dialect.batches);
  const tried = neighbours(own.step, profile, isSlow ? 1 : Number.POSITIVE_INFINITY).map(async (step) => {
    const alone = await judgeAlone(judge, finding, replayIn("both", step, profile));
    return alone && isDeepStrictEqual((await loneFault(judge, alone))?.fault, own.fault) ? [{ step, alone }] : [];
  });
  return (await Promise.all(tried)).flat();
}
