import { STAGES_KEEPING_LITERALS } from "../../generators/shrink/reducers.ts";
import { isStopped, type ShrinkOptions } from "../../generators/shrink/shrink.ts";
import { DEFAULT_FUEL } from "../../language/limits.ts";
import { statementsOf } from "../../language/syntax/walk.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Judge, Judgement } from "../judge/judge.ts";
import { ask } from "./ask.ts";
import { type Cause, causeOf, stepsToBlame } from "./cause/cause.ts";
import { describeMiss, identityOf, titleOf } from "./cause/wording.ts";
import { pairName } from "./failure/difference.ts";
import type { Failure } from "./failure/failure.ts";
import { plainestFailure } from "./failure/plainest.ts";
import { shrinkMislabelled } from "./shrink/missed-label.ts";
import { FEW_STATEMENTS, shrinkFailure } from "./shrink/shrink-failure.ts";

export interface Investigation {
  /** Absent if the backends agree, and only a label or an expectation was missed. */
  readonly cause?: Cause;
  /** The same for all programs that one bug spoils, as far as that can be told. */
  readonly identity: string;
  readonly title: string;
  /** The shrunk program, one statement a line. */
  readonly source: string;
  /** Of the shrunk program, on all the backends of the original. */
  readonly judgement: Judgement;
  /** The deciding operation, if there is one. */
  readonly rules: readonly { readonly rule: string; readonly left: Kind; readonly right?: Kind }[];
  /** The optimizer pass to blame, if the backend can tell. */
  readonly pass?: string;
  /** It did not fail every time. */
  readonly flaky: boolean;
  /** Shrinking was interrupted or ran out of budget, and `source` is the best so far. */
  readonly unfinished: boolean;
}

/** A failure that comes half the time passes this many runs once in 32 times. */
const RERUNS = 5;

/** Runs a failure again and again, each time alone. Each run of a hang costs the whole time-out, so it gets one. */
async function isFlaky(failure: Failure, fuel: number, options: ShrinkOptions): Promise<boolean> {
  for (let run = 0; run < (failure.shows("timeout") ? 1 : RERUNS) && !isStopped(options); run++)
    if (!(await failure.rerun(fuel))) return true;
  return false;
}

/** Shrinks a divergence and names its cause. Unless it is flaky or cut short, the result depends on the program alone. */
export async function investigate(
  judge: Judge,
  divergence: Judgement,
  options: Pick<ShrinkOptions, "signal" | "deadline"> = {},
): Promise<Investigation> {
  const original = await plainestFailure(judge, divergence, isStopped(options));
  if (!original) {
    const { best, unfinished } = await shrinkMislabelled(judge, divergence, options);
    const source = best.judgement.case.program.source.text;
    return { ...describeMiss(divergence), source, judgement: best.judgement, rules: [], flaky: false, unfinished };
  }
  const onAllBackends = async ({ program }: Failure): Promise<Judgement | undefined> => {
    const judged = { ...original.caseFor(program, DEFAULT_FUEL), backends: divergence.case.backends };
    const judgement = await ask(judge, judged, DEFAULT_FUEL);
    return judgement.verdict === "diverge" ? judgement : undefined;
  };
  const { fuel } = original;
  // It is run again as the printer writes it, and alone, since a batch may have been to blame.
  const start = (await original.rerun(fuel)) ?? original;
  let reduction = await shrinkFailure(start, { ...options, fuel });
  let judgement = await onAllBackends(reduction.best);
  // With little fuel, an endless loop can shrink to one that is only long, mostly as its numbers get smaller.
  if (!judgement && start.shows("exhausted") && (await onAllBackends(start))) {
    for (const terms of [{ fuel, stages: STAGES_KEEPING_LITERALS }, { fuel: DEFAULT_FUEL }]) {
      reduction = await shrinkFailure(start, { ...options, ...terms });
      judgement = await onAllBackends(reduction.best);
      if (judgement) break;
    }
  }
  const { best, isolated, unfinished } = reduction;
  const flaky = best === original || (await isFlaky(best, fuel, options));
  const cause = await causeOf(best, isolated, unfinished && statementsOf(best.tree).length > FEW_STATEMENTS);
  const [step, other] = stepsToBlame(best, isolated);
  return {
    cause,
    identity: flaky ? `${pairName(cause.pair)}; flaky` : identityOf(cause),
    title: titleOf(cause, best),
    source: best.program.source.text,
    judgement: judgement ?? best.judgement,
    rules: step && !other ? [{ rule: step.rule.id, left: step.cell.left, right: step.cell.right }] : [],
    pass: cause.pass,
    flaky,
    unfinished,
  };
}
