import { Target } from "../../../backends/external/target.ts";
import { samplesOf } from "../../../language/boundaries/samples.ts";
import { arity, type Cell, type Profile } from "../../../language/profiles/profile.ts";
import { type Application, Evaluator } from "../../../language/semantics/evaluator.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import type { Value } from "../../../language/values/value.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { causeOf } from "../cause.ts";
import { differenceOf } from "../difference.ts";
import { isolate } from "../isolate.ts";
import { failureOf } from "../retrial.ts";
import { probeSource } from "./probe-source.ts";
import { tryLoading } from "./probes.ts";

const FUEL = 1000;

type Step = Omit<Application, "result">;

/** Each operation on each of `values`, against boundary values of every kind. */
function neighbours(values: readonly Value[], profile: Profile, samples: number): Step[] {
  const evaluator = new Evaluator(profile);
  const others = (kind: Kind): Value[] =>
    samplesOf(kind, profile)
      .slice(0, samples)
      .map(({ value }) => value);
  const own = (kind: Kind): Value[] => values.filter((value) => value.kind === kind);
  const operands = ({ operation, left, right = left }: Cell): [Value, Value?][] =>
    arity(operation) === 1
      ? own(left).map((a) => [a])
      : [
          ...own(left).flatMap((a) => [...own(right), ...others(right)].map((b): [Value, Value] => [a, b])),
          ...own(right).flatMap((b) => others(left).map((a): [Value, Value] => [a, b])),
        ];
  return profile.cells.flatMap((cell) =>
    operands(cell).map(([left, right]) => ({ cell, rule: evaluator.choose(cell, left, right), left, right })),
  );
}

async function causesOf(judge: Judge, divergences: readonly Judgement[]) {
  const failures = new Map(
    divergences.flatMap((judgement) => {
      const difference = differenceOf(judge, judgement);
      return difference ? [[judgement, failureOf(judgement, difference)] as const] : [];
    }),
  );
  const isolations = await isolate(judge, [...failures.values()]);
  return [...failures.keys()].flatMap((judgement, i) => {
    const { operation, failure } = isolations[i] ?? {};
    return operation && failure
      ? { judgement, operation, cause: JSON.stringify(causeOf(failure, [operation], true, undefined)) }
      : [];
  });
}

/**
 * Other operations that diverge for the same cause as a finding. A finding shows one rule, but one cause spoils many:
 * a string that fails to convert for `+` fails for `*` too.
 */
export async function kindredOf(judge: Judge, finding: Judgement): Promise<{ step: Step; judgement: Judgement }[]> {
  const { profile } = finding.case.program;
  const [own] = profile.structural ? [] : await causesOf(judge, [finding]);
  if (!own) return [];
  const { left, right } = own.operation;
  // A target that cannot batch costs a process for each.
  const isSlow = judge.backends.some((backend) => backend instanceof Target && !backend.dialect.batches);
  const near = neighbours(right ? [left, right] : [left], profile, isSlow ? 1 : Number.POSITIVE_INFINITY);
  const steps = new Map(near.map((step) => [probeSource(step, "opaque", profile), step]));
  const cases = [...steps.keys()].flatMap((id) => {
    const program = tryLoading(id, profile);
    return program ? { id, program } : [];
  });
  const diverging = (await judge.judge(cases, { fuel: FUEL })).filter(({ verdict }) => verdict === "diverge");
  return (await causesOf(judge, diverging))
    .filter(({ cause }) => cause === own.cause)
    .map(({ judgement }) => ({ step: steps.get(judgement.case.id) as Step, judgement }));
}
