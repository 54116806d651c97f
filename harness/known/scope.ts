import type { Outcome } from "../../spec/outcome.ts";
import type { Cell } from "../../spec/profiles/profile.ts";
import { meetsExpectation } from "../compare/oracles.ts";
import type { Judge, Judgement } from "../judge.ts";
import type { KnownEntry } from "./known-file.ts";

/** For each lane, the ids of the entries that excuse it. */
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

/** What a lane made of a program that prints one result, in the words of an entry's `gives`. */
export function given({ status, output, error }: Outcome): string {
  if (status === "ok") return output.at(-1)?.split(" ", 1)[0] ?? "void";
  return status === "error" && error ? error.kind : status;
}

/** Whether nothing is amiss once these lanes are set aside. */
export function soundWithout(
  excused: Excuses,
  { groups, outcomes, case: { expect, rewrite } }: Judgement,
  judge: Judge,
): boolean {
  const left = groups.map((group) => group.filter((lane) => !excused.has(lane))).filter((group) => group.length > 0);
  return (
    left.length <= 1 &&
    left.flat().every((lane) => {
      const outcome = outcomes[lane] as Outcome;
      const view = judge.lanes.find(({ name }) => name === lane)?.view;
      const broke = outcome.status === "crash" || outcome.status === "timeout" || `${lane}+${rewrite}` in outcomes;
      return !broke && (!expect || meetsExpectation(expect, { lane, outcome, view }));
    })
  );
}

/** The lanes that these entries excuse in a divergence, or nothing unless that accounts for all of it. */
export function excusesFor(judgement: Judgement, entries: readonly KnownEntry[], judge: Judge): Excuses | undefined {
  if (judgement.verdict !== "diverge") return undefined;
  const excuses = new Map<string, string[]>();
  for (const lane of judgement.groups.flat()) {
    const gave = given(judgement.outcomes[lane] as Outcome);
    const own = entries.filter(
      ({ targets, gives }) => targets.includes(lane) && (gives?.some((one) => one === gave) ?? true),
    );
    if (own.length > 0)
      excuses.set(
        lane,
        own.map(({ id }) => id),
      );
  }
  // A lane that sides with one that has no excuse needs none.
  for (const group of judgement.groups)
    if (group.some((lane) => !excuses.has(lane))) for (const lane of group) excuses.delete(lane);
  // Where every lane has an excuse, they differ from each other, and no entry speaks of that.
  if (excuses.size === judgement.groups.flat().length && judgement.groups.length > 1) return undefined;
  return excuses.size > 0 && soundWithout(excuses, judgement, judge) ? excuses : undefined;
}
