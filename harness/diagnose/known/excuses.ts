import type { Outcome } from "../../../language/outcome.ts";
import { type Answer, agreeThrough } from "../../judge/agreement.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { meetsExpectation } from "../../judge/oracles.ts";
import { crashesOrHangs } from "../failure/symptom.ts";

/** An entry that excuses a backend. */
export interface Excuse {
  readonly backend: string;
  readonly id: string;
}

/** What an entry says of the case at hand. With no `gives`, the targets may give anything. */
export interface Claim {
  readonly id: string;
  readonly targets: readonly string[];
  readonly gives?: readonly string[] | undefined;
}

/** How a run ended, in the words of an entry's `gives`. */
export const endingOf = ({ status, error }: Outcome): string => (status === "error" && error ? error.kind : status);

/** What a backend made of a program that prints one result or should have been refused, in the same words. */
export function given(outcome: Outcome, due: Outcome): string {
  if (due.status === "rejected" && outcome.status !== "rejected" && !crashesOrHangs(outcome)) return "accepted";
  return outcome.status === "ok" ? (outcome.output.at(-1)?.split(" ", 1)[0] ?? "void") : endingOf(outcome);
}

/** Of the backends that could run a program. */
export function answersIn({ groups, outcomes }: Judgement, { backends }: Judge): Answer[] {
  const able = backends.filter(({ name }) => groups.flat().includes(name));
  return able.map(({ name, view }) => ({ backend: name, view, outcome: outcomes[name] as Outcome }));
}

export const followsProfile = ({ view, outcome }: Answer, { reference }: Judgement): boolean =>
  agreeThrough([view], outcome, reference);

/** Whether the backends are held to the profile, and not just to each other. */
export const isStrict = ({ case: { expect }, grounds, outcomes }: Judgement): boolean =>
  Boolean(expect) ||
  grounds.includes("label") ||
  Object.keys(outcomes).filter((name) => !name.includes("+")).length < 2;

/** Whether nothing is amiss once these backends are set aside. */
export function isSoundWithout(excused: readonly string[], judgement: Judgement, judge: Judge): boolean {
  const { expect, rewrite } = judgement.case;
  const counts = (name: string): boolean => !excused.includes(name);
  const isAmiss = (answer: Answer): boolean =>
    crashesOrHangs(answer.outcome) ||
    `${answer.backend}+${rewrite}` in judgement.outcomes ||
    (judgement.grounds.includes("label") && !followsProfile(answer, judgement)) ||
    (expect !== undefined && !meetsExpectation(expect, answer));
  if (judgement.groups.filter((group) => group.some(counts)).length > 1) return false;
  return !answersIn(judgement, judge).some((answer) => counts(answer.backend) && isAmiss(answer));
}

function jointExcuses(judgement: Judgement, claims: readonly Claim[], judge: Judge): Excuse[] {
  const { groups, outcomes, reference } = judgement;
  const own = (backend: string): Excuse[] =>
    claims
      .filter(({ targets }) => targets.includes(backend))
      .filter(({ gives }) => gives?.includes(given(outcomes[backend] as Outcome, reference)) ?? true)
      .map(({ id }) => ({ backend, id }));
  // A backend that sides with one that has no excuse needs none.
  const excused = groups.filter((group) => group.every((name) => own(name).length > 0)).flat();
  // Where every backend has an excuse, they differ from each other, and no entry speaks of that.
  if (excused.length === groups.flat().length && groups.length > 1 && !isStrict(judgement)) return [];
  return isSoundWithout(excused, judgement, judge) ? excused.flatMap(own) : [];
}

/** What these claims excuse in a divergence, which is nothing unless they account for all of it. */
export function excusesFor(judgement: Judgement | undefined, claims: readonly Claim[], judge: Judge): Excuse[] {
  if (judgement?.verdict !== "diverge") return [];
  const single = claims.flatMap((claim) => jointExcuses(judgement, [claim], judge));
  return single.length > 0 || claims.length < 2 ? single : jointExcuses(judgement, claims, judge);
}

/** Who is to be excused if nobody says: those that depart from the profile, but for one to hold the others to. */
export function departing(judgement: Judgement, judge: Judge): string[] {
  const answers = answersIn(judgement, judge);
  const { expect } = judgement.case;
  const wrong = answers.filter((one) => !followsProfile(one, judgement) || (expect && !meetsExpectation(expect, one)));
  const isSettled = wrong.length < answers.length || judgement.groups.length < 2 || isStrict(judgement);
  // As in a finding, the baseline is the first backend that neither crashes nor hangs.
  const baseline = isSettled ? undefined : answers.find(({ outcome }) => !crashesOrHangs(outcome))?.backend;
  const spared = judgement.groups.find((group) => group.some((name) => name === baseline)) ?? [];
  return (wrong.length > 0 ? wrong : answers).map(({ backend }) => backend).filter((name) => !spared.includes(name));
}
