import type { Outcome } from "../../../language/outcome.ts";
import type { Cell } from "../../../language/profiles/profile.ts";
import type { KnownEntry } from "../../config/known-file.ts";
import type { Answer } from "../../judge/agreement.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { meetsExpectation } from "../../judge/oracles.ts";
import { crashesOrHangs } from "../failure/symptom.ts";

/** An entry that excuses a backend. */
export interface Excuse {
  readonly backend: string;
  readonly id: string;
}

/** With no cell, as under a structural profile, only an entry for any operands applies. */
export function covers({ rules, kinds }: KnownEntry, rule: string, cell?: Cell): boolean {
  if (!rules.includes(rule)) return false;
  return kinds.some((pair) => {
    const [left, right] = pair.split(" ");
    if (pair === "*" || !cell) return pair === "*";
    return (left === "*" || left === cell.left) && (right === "*" || right === cell.right);
  });
}

/** What a backend made of a program that prints one result, in the words of an entry's `gives`. */
export function given({ status, output, error }: Outcome): string {
  if (status === "ok") return output.at(-1)?.split(" ", 1)[0] ?? "void";
  return status === "error" && error ? error.kind : status;
}

/** Of the backends that could run a program. */
export function answersIn({ groups, outcomes }: Judgement, { backends }: Judge): Answer[] {
  const able = backends.filter(({ name }) => groups.flat().includes(name));
  return able.map(({ name, view }) => ({ backend: name, view, outcome: outcomes[name] as Outcome }));
}

/** Whether nothing is amiss once these backends are set aside. */
export function isSoundWithout(excuses: readonly Excuse[], judgement: Judgement, judge: Judge): boolean {
  const { expect, rewrite } = judgement.case;
  const counts = (name: string): boolean => !excuses.some(({ backend }) => backend === name);
  const isAmiss = (answer: Answer): boolean =>
    crashesOrHangs(answer.outcome) ||
    `${answer.backend}+${rewrite}` in judgement.outcomes ||
    (expect !== undefined && !meetsExpectation(expect, answer));
  if (judgement.groups.filter((group) => group.some(counts)).length > 1) return false;
  return !answersIn(judgement, judge).some((answer) => counts(answer.backend) && isAmiss(answer));
}

/** What these entries excuse in a divergence, which is nothing unless they account for all of it. */
export function excusesFor(judgement: Judgement, entries: readonly KnownEntry[], judge: Judge): Excuse[] {
  const { verdict, groups, outcomes } = judgement;
  const own = (backend: string): Excuse[] =>
    entries
      .filter(({ targets }) => targets.includes(backend))
      .filter(({ gives }) => gives?.some((one) => one === given(outcomes[backend] as Outcome)) ?? true)
      .map(({ id }) => ({ backend, id }));
  // A backend that sides with one that has no excuse needs none.
  const excused = verdict === "diverge" ? groups.filter((group) => group.every((name) => own(name).length > 0)) : [];
  // Where every backend has an excuse, they differ from each other, and no entry speaks of that.
  if (excused.length === groups.length && groups.length > 1) return [];
  const excuses = excused.flat().flatMap(own);
  return isSoundWithout(excuses, judgement, judge) ? excuses : [];
}
