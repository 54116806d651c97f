import type { Outcome } from "../../../language/outcome.ts";
import type { Cell } from "../../../language/profiles/profile.ts";
import type { KnownEntry } from "../../config/known-file.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { meetsExpectation } from "../../judge/oracles.ts";

/** For each backend, the ids of the entries that excuse it. */
export type Excuses = ReadonlyMap<string, readonly string[]>;

/** With no cell, as under a structural profile, only an entry for any operands applies. */
export function covers({ rules, kinds }: KnownEntry, rule: string, cell?: Pick<Cell, "left" | "right">): boolean {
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

/** Whether nothing is amiss once these backends are set aside. */
export function soundWithout(
  excused: Excuses,
  { groups, outcomes, case: { expect, rewrite } }: Judgement,
  judge: Judge,
): boolean {
  const left = groups
    .map((group) => group.filter((backend) => !excused.has(backend)))
    .filter((group) => group.length > 0);
  return (
    left.length <= 1 &&
    left.flat().every((backend) => {
      const outcome = outcomes[backend] as Outcome;
      const view = judge.backends.find(({ name }) => name === backend)?.view;
      const broke = outcome.status === "crash" || outcome.status === "timeout" || `${backend}+${rewrite}` in outcomes;
      return !broke && (!expect || meetsExpectation(expect, { backend, outcome, view }));
    })
  );
}

/** The backends that these entries excuse in a divergence, or nothing unless that accounts for all of it. */
export function excusesFor(judgement: Judgement, entries: readonly KnownEntry[], judge: Judge): Excuses | undefined {
  if (judgement.verdict !== "diverge") return undefined;
  const excuses = new Map<string, string[]>();
  for (const backend of judgement.groups.flat()) {
    const gave = given(judgement.outcomes[backend] as Outcome);
    const own = entries.filter(
      ({ targets, gives }) => targets.includes(backend) && (gives?.some((one) => one === gave) ?? true),
    );
    if (own.length > 0)
      excuses.set(
        backend,
        own.map(({ id }) => id),
      );
  }
  // A backend that sides with one that has no excuse needs none.
  for (const group of judgement.groups)
    if (group.some((backend) => !excuses.has(backend))) for (const backend of group) excuses.delete(backend);
  // Where every backend has an excuse, they differ from each other, and no entry speaks of that.
  if (excuses.size === judgement.groups.flat().length && judgement.groups.length > 1) return undefined;
  return excuses.size > 0 && soundWithout(excuses, judgement, judge) ? excuses : undefined;
}
