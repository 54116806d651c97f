import type { Backend } from "../../language/backend.ts";
import type { Notice, Outcome } from "../../language/outcome.ts";

export type View = Backend["view"];

export interface Answer {
  readonly backend: string;
  readonly outcome: Outcome;
  readonly view?: View;
}

function sameList<T>(a: readonly T[], b: readonly T[], same: (x: T, y: T) => boolean): boolean {
  return a.length === b.length && a.every((item, i) => same(item, b[i] as T));
}

const sameNotice = (a: Notice, b: Notice): boolean => a.rule === b.rule && a.at === b.at;

/** Status, output and error kind; the error's position and the notices if both give them; never message text. */
function sameOutcome(a: Outcome, b: Outcome): boolean {
  if (a.status !== b.status || a.error?.kind !== b.error?.kind || !sameList(a.output, b.output, Object.is))
    return false;
  if (a.error?.at !== undefined && b.error?.at !== undefined && a.error.at !== b.error.at) return false;
  return !a.notices || !b.notices || sameList(a.notices, b.notices, sameNotice);
}

/** Compares two outcomes in what every one of these views can show. */
export function agreeThrough(views: readonly View[], a: Outcome, b: Outcome): boolean {
  const seen = (outcome: Outcome): Outcome => [...new Set(views)].reduce((left, view) => view?.(left) ?? left, outcome);
  return sameOutcome(seen(a), seen(b));
}

/** Backends by who agrees with whom. A backend that shows less may agree with two that differ, so it must match a whole group. */
export function groupByAgreement(answers: readonly Answer[]): string[][] {
  const groups: Answer[][] = [];
  for (const answer of answers) {
    const agrees = (other: Answer): boolean =>
      other.view || answer.view
        ? agreeThrough([other.view, answer.view], other.outcome, answer.outcome)
        : sameOutcome(other.outcome, answer.outcome);
    const group = groups.find((members) => members.every(agrees));
    if (group) group.push(answer);
    else groups.push([answer]);
  }
  return groups.map((members) => members.map(({ backend }) => backend));
}

/** The backend that stands alone against two or more that agree. */
export function oddOneOut(groups: readonly (readonly string[])[]): string | undefined {
  const [few, many, third] = groups.toSorted((a, b) => a.length - b.length);
  return few?.length === 1 && many && many.length > 1 && !third ? few[0] : undefined;
}
