import type { Outcome } from "../../../language/outcome.ts";
import type { KnownShape } from "../../config/known-schema.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { differenceIn } from "../failure/difference.ts";
import { crashesOrHangs, gistOf } from "../failure/symptom.ts";
import { answersIn, endingOf, followsProfile } from "./excuses.ts";

/** The first thing that a backend does wrong in a program. */
export interface Shown {
  readonly backend: string;
  readonly gives: KnownShape["gives"][number] | "accepted";
  readonly outcome: Outcome;
}

/** What these targets do wrong, beside a backend that is none of them or else the reference. */
export function shownBy(targets: readonly string[], judgement: Judgement, judge: Judge): Shown[] {
  const answers = answersIn(judgement, judge);
  const others = answers.filter(({ backend, outcome }) => !targets.includes(backend) && !crashesOrHangs(outcome));
  const baseline = (others.find((other) => followsProfile(other, judgement)) ?? others[0])?.backend;
  return answers.flatMap(({ backend, outcome }): Shown[] => {
    const difference = targets.includes(backend) && differenceIn(judge, judgement, { witness: backend, baseline });
    if (!difference) return [];
    const { symptoms, expected, actual, printed } = difference;
    const [first] = symptoms;
    const shown = (gives: string): Shown[] => [{ backend, outcome, gives: gives as Shown["gives"] }];
    if (first === "wrong output" || first === "wrong notices" || first === "wrong place") return shown(first);
    if (expected.status === "rejected" && !crashesOrHangs(actual)) return shown("accepted");
    return shown(actual.status === "ok" || actual.output.length > printed ? "no error" : endingOf(outcome));
  });
}

/** How a target words a crash or a refusal. */
export const wordsOf = ({ status, error, detail }: Outcome): string =>
  (status === "rejected" ? error?.message : detail) ?? "";

/** Whether it says the same, but for names, numbers and paths. */
export const saysAlike = (says: string, outcome: Outcome): boolean =>
  gistOf({ status: "crash", output: [], detail: says }) === gistOf(outcome);

/** Whether it is in an endless loop, by the look of it, which one wrong value is enough for. */
export const runsAway = ({ gives, outcome }: Shown): boolean =>
  gives === "timeout" || gives === "exhausted" || (outcome.detail?.startsWith("wrote more than") ?? false);
