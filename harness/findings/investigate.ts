import type { ShrinkOptions } from "../../generators/shrink/shrink.ts";
import { DEFAULT_FUEL } from "../../spec/limits.ts";
import type { Kind } from "../../spec/values/kinds.ts";
import type { Judge, Judgement } from "../judge.ts";
import { causeIn } from "./cause.ts";
import { differenceOf, pairName } from "./difference.ts";
import { type Isolated, isolate } from "./isolate.ts";
import { describeMiss, shrinkMislabelled } from "./missed-oracle.ts";
import { isIsolable } from "./operation.ts";
import { caseLike, type Failure, failureOf, fuelFor, loadVariant, retry } from "./retrial.ts";
import { shapeOf } from "./shape.ts";
import { type Likeness, shrinkFailure } from "./shrink-failure.ts";
import { titleOf } from "./title.ts";
import { traceOf } from "./trace.ts";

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
  /** Of the shrunk program, on all the lanes of the original. */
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

/** A lone operation must go on applying its rule. A refusal or a constant need not, which finds the kind to blame. */
function keepsRule({ operation }: Isolated): Likeness {
  const { rule, cell } = operation;
  if (rule.term?.type !== "primitive") return () => true;
  return ({ judgement }) =>
    traceOf(judgement.case.program).steps.some((step) => step.rule === rule && step.cell === cell);
}

async function explain(judge: Judge, failure: Failure, lone: Isolated | undefined) {
  const { program } = failure.judgement.case;
  const { difference } = failure;
  const pass = judge.lanes
    .find(({ name }) => name === difference.witness)
    ?.blame?.(program, { fuel: fuelFor(failure) });
  const steps = traceOf(program, difference.printed).steps.filter((step) => isIsolable(step, program.profile));
  const operation = lone ? steps.at(-1) : undefined;
  const { subject, symptom } = operation
    ? causeIn(operation, difference, program.profile)
    : { subject: program.rejection ? program.rule.replace(/\..*/, "") : shapeOf(program.tree), symptom: "" };
  const rules = (operation ? [operation] : []).map(({ rule, cell }) => ({
    rule: rule.id,
    left: cell.left,
    ...(cell.right && { right: cell.right }),
  }));
  const cause = [pairName(difference), subject, symptom, pass].filter(Boolean).join("; ");
  return { cause, title: titleOf(subject, difference, pass), rules, ...(pass && { pass }) };
}

async function investigateFailure(
  judge: Judge,
  original: Failure,
  options: InvestigateOptions,
): Promise<Investigation> {
  const fuel = fuelFor(original);
  const stopped = (): boolean =>
    options.signal?.aborted === true || Date.now() >= (options.deadline ?? Number.POSITIVE_INFINITY);
  const reprinted = await rerun(judge, original, fuel);
  let best = reprinted ?? original;
  let [lone] = stopped() ? [] : await isolate(judge, [best]);
  let unfinished = false;
  if (!lone) {
    ({ best, unfinished } = await shrinkFailure(judge, best, () => true, options));
    if (!stopped()) [lone] = await isolate(judge, [best]);
  }
  if (lone) ({ best, unfinished } = await shrinkFailure(judge, lone.failure, keepsRule(lone), options));

  const judged = caseLike({ ...best, judgement: original.judgement }, best.judgement.case.program, DEFAULT_FUEL);
  const [onAllLanes] = await judge.judge([judged]);
  let flaky = onAllLanes?.verdict !== "diverge" || (!reprinted && best === original);
  for (let run = 0; run < RERUNS && !flaky && !stopped(); run++) flaky = !(await rerun(judge, best, fuel));

  const explanation = await explain(judge, best, lone);
  return {
    ...explanation,
    ...(flaky && { cause: `${pairName(best.difference)}; flaky` }),
    source: best.judgement.case.program.source.text,
    judgement: onAllLanes?.verdict === "diverge" ? onAllLanes : best.judgement,
    flaky,
    unfinished,
  };
}

/** Shrinks a divergence and names its cause. Unless it is flaky or cut short, the result depends on the program alone. */
export async function investigate(
  judge: Judge,
  divergence: Judgement,
  options: InvestigateOptions = {},
): Promise<Investigation> {
  const difference = differenceOf(judge, divergence);
  if (difference) return investigateFailure(judge, failureOf(divergence, difference), options);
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
