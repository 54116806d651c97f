import { z } from "zod";

export const DEFAULT_DIAGNOSIS_SHARE = 1 / 3;

/** Shrinking always gets this many seconds, so that a short run still has small repros. */
const FLOOR = { timed: 10, counted: 60 };

/** The seconds of all workers together. */
export const spentSchema = z.object({ search: z.number(), triage: z.number(), shrinking: z.number() });

export type Spent = z.infer<typeof spentSchema>;

export const nothingSpent = (): Spent => ({ search: 0, triage: 0, shrinking: 0 });

export interface Terms {
  /** Of the whole run, how much diagnosis may take. */
  readonly share: number;
  /** The workers' seconds that `--time` allows, if it was given. */
  readonly limit: number | undefined;
  /** How much of `--count` has run, from 0 to 1. */
  readonly done: number;
}

/** Triage cannot be put off, but it may not take all of the share from shrinking. */
function allowance(whole: number, { triage }: Spent, { share, limit }: Terms): number {
  return Math.max(limit === undefined ? FLOOR.counted : FLOOR.timed, whole * share - triage, (whole * share) / 2);
}

const wholeFor = (search: number, { share }: Terms): number => (share < 1 ? search / (1 - share) : Infinity);

/** Whether shrinking has not got ahead of the search. Causes that show late must find some of the budget left. */
export function isShrinkingDue(spent: Spent, terms: Terms): boolean {
  return spent.shrinking < allowance(wholeFor(spent.search, terms), spent, terms);
}

/** The seconds that shrinking has left over the whole run, as far as the length of that can be foreseen. */
export function shrinkingLeft(spent: Spent, terms: Terms): number {
  const foreseen = terms.done > 0 ? wholeFor(spent.search / terms.done, terms) : Infinity;
  return Math.max(0, allowance(Math.min(foreseen, terms.limit ?? Infinity), spent, terms) - spent.shrinking);
}
