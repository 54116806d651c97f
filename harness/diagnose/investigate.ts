import { STAGES_KEEPING_LITERALS } from "../../generators/shrink/reducers.ts";
import { isStopped, type ShrinkOptions } from "../../generators/shrink/shrink.ts";
import { DEFAULT_FUEL } from "../../language/limits.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Judge, Judgement } from "../judge/judge.ts";
import { blameFor } from "./blame.ts";
import { type Cause, causeOf } from "./cause.ts";
import { coercionShape } from "./coercion-shape.ts";
import { complaintOf, differenceOf, pairName } from "./difference.ts";
import { emptyProgramLike } from "./empty-program.ts";
import { describeMiss, shrinkMislabelled } from "./missed-oracle.ts";
import { isIsolable } from "./operation.ts";
import { type Reduction, reduce } from "./reduce.ts";
import { caseLike, type Failure, failureOf, fuelFor, loadVariant, retry } from "./retrial.ts";
import { titleOf } from "./title.ts";
import { traceOf } from "./trace.ts";
import { withoutRewrites } from "./without-rewrites.ts";

export interface RuleUse {
  readonly rule: string;
  readonly left: Kind;
  readonly right?: Kind;
}

export interface Investigation {
  /** The same for all programs that one bug spoils, as far as that can be told. It names no profile. */
  readonly cause: string;
  readonly title: string;
  /** The shrunk program, one statement a line. */
  readonly source: string;
  /** Of the shrunk program, on all the backends of the original. */
  readonly judgement: Judgement;
  /** The deciding operation, if there is one. */
  readonly rules: readonly RuleUse[];
  /** The optimizer pass to blame, if the backend can tell. */
  readonly pass?: string;
  /** It did not fail every time. */
  readonly flaky: boolean;
  /** Shrinking was interrupted or ran out of budget, and `source` is the best so far. */
  readonly unfinished: boolean;
}

export type InvestigateOptions = Pick<ShrinkOptions, "signal" | "deadline">;

/** A failure that comes half the time passes this many runs once in 32 times. */
const RERUNS = 5;

/** Runs a failure again as the printer writes it, and alone, since a batch may have been to blame. */
async function rerun(judge: Judge, failure: Failure, fuel: number): Promise<Failure | undefined> {
  const program = loadVariant(failure.tree, failure.judgement.case.program);
  const [again] = await retry(judge, [{ program, like: failure }], fuel);
  return again;
}

async function explain(judge: Judge, { best, lone, isolated }: Reduction) {
  const { program } = best.judgement.case;
  const { difference } = best;
  const pass = blameFor(judge, best);
  const steps = traceOf(program, difference.printed).steps.filter((step) => isIsolable(step, program.profile));
  const coercion = lone || program.rejection ? undefined : await coercionShape(judge, best, program.tree);
  const { subject, symptom }: Cause = coercion ? { subject: coercion } : causeOf(best, steps, lone, pass, isolated);
  const rules = steps.slice(lone ? -1 : 0).map(({ rule, cell }) => ({
    rule: rule.id,
    left: cell.left,
    ...(cell.right && { right: cell.right }),
  }));
  const cause = [pairName(difference), subject, symptom, pass, complaintOf(difference)].filter(Boolean).join("; ");
  return {
    cause,
    title: titleOf(subject, difference, pass),
    rules: rules.length === 1 ? rules : [],
    ...(pass && { pass }),
  };
}

async function investigateFailure(
  judge: Judge,
  original: Failure,
  options: InvestigateOptions,
): Promise<Investigation> {
  const onAllBackends = async ({ best }: Pick<Reduction, "best">): Promise<Judgement | undefined> => {
    const judged = caseLike({ ...best, judgement: original.judgement }, best.judgement.case.program, DEFAULT_FUEL);
    return (await judge.judge([judged])).find(({ verdict }) => verdict === "diverge");
  };
  const fuel = fuelFor(original);
  const reprinted = await rerun(judge, original, fuel);
  const start = reprinted ?? original;
  let reduction = await reduce(judge, start, { ...options, fuel });
  let judgement = await onAllBackends(reduction);
  // With little fuel, an endless loop can shrink to one that is only long, mostly as its numbers get smaller.
  if (!judgement && start.difference.facts.includes("exhausted") && (await onAllBackends({ best: start }))) {
    for (const terms of [{ fuel, stages: STAGES_KEEPING_LITERALS }, { fuel: DEFAULT_FUEL }]) {
      reduction = await reduce(judge, start, { ...options, ...terms });
      judgement = await onAllBackends(reduction);
      if (judgement) break;
    }
  }
  const { best, unfinished } = reduction;
  let flaky = !reprinted && best === original;
  // Each run of a hang costs the whole time-out.
  const reruns = best.difference.facts.includes("timeout") ? 1 : RERUNS;
  for (let run = 0; run < reruns && !flaky && !isStopped(options); run++) flaky = !(await rerun(judge, best, fuel));
  return {
    ...(await explain(judge, reduction)),
    ...(flaky && { cause: `${pairName(best.difference)}; flaky` }),
    source: best.judgement.case.program.source.text,
    judgement: judgement ?? best.judgement,
    flaky,
    unfinished,
  };
}

function onBackendsOf({ case: { backends } }: Judgement, { judgement }: Failure): Judgement {
  return { ...judgement, case: { ...judgement.case, backends } };
}

/** Shrinks a divergence and names its cause. Unless it is flaky or cut short, the result depends on the program alone. */
export async function investigate(
  judge: Judge,
  given: Judgement,
  options: InvestigateOptions = {},
): Promise<Investigation> {
  const [divergence = given] = await withoutRewrites(judge, [given]);
  const difference = differenceOf(judge, divergence);
  if (difference) {
    const failure = failureOf(divergence, difference);
    const empty = isStopped(options) ? undefined : await emptyProgramLike(judge, failure);
    return investigateFailure(
      judge,
      empty ? { ...empty, judgement: onBackendsOf(divergence, empty) } : failure,
      options,
    );
  }
  const { best, unfinished } = await shrinkMislabelled(judge, divergence, options);
  const { signature, title } = describeMiss(divergence);
  const { judgement } = best;
  return {
    cause: signature,
    title,
    source: judgement.case.program.source.text,
    judgement,
    rules: [],
    flaky: false,
    unfinished,
  };
}
