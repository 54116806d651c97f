import type { Outcome } from "../spec/outcome.ts";
import { type DiffLine, diffOutcomes, outcomeLines, remarkOf } from "./outcome-lines.ts";
import type { Finding } from "./report.ts";

export type Divergence = Pick<Finding, "outcomes" | "groups" | "expected" | "label">;

/** One difference to show: a diff between two sides, or just the lines of `first` if there is no `second`. */
export interface Comparison {
  readonly first: string;
  readonly second?: string;
  readonly lines: readonly DiffLine[];
  /** Error messages and details, which are never compared. */
  readonly remarks: readonly string[];
}

type Side = readonly [name: string, outcome: Outcome];

const MAX_LINES = 20;

const remarks = (...sides: Side[]): string[] =>
  sides.flatMap(([name, outcome]) => (remarkOf(outcome) ? `${name}: ${remarkOf(outcome)}` : []));

function between(first: Side, second: Side): Comparison {
  return {
    first: first[0],
    second: second[0],
    lines: diffOutcomes(first[1], second[1]),
    remarks: remarks(first, second),
  };
}

/** The first group against each other one, a fixture against the groups that miss it, and a lane against its rewrite. */
export function comparisonsOf({ outcomes, groups, expected, label }: Divergence): Comparison[] {
  const sides = groups.map((group): Side => [group.join(", "), outcomes[group[0] as string] as Outcome]);
  const [base, ...others] = expected ? [["expected", expected] as const, ...sides] : sides;
  if (!base) return [];
  const rewrites = Object.entries(outcomes).flatMap(([name, outcome]) => {
    const [lane = "", rewrite] = name.split("+");
    return rewrite ? [between([lane, outcomes[lane] as Outcome], [`${lane}, rewritten by ${rewrite}`, outcome])] : [];
  });
  const found = [...others.map((other) => between(base, other)), ...rewrites].filter(({ lines }) =>
    lines.some(({ mark }) => mark !== " "),
  );
  if (found.length > 0) return found;
  return sides.map((side) => ({
    first: label ? `${side[0]}, for a program that was built to be ${label}-typed` : side[0],
    lines: outcomeLines(side[1])
      .slice(-MAX_LINES)
      .map((text) => ({ mark: " ", text })),
    remarks: remarks(side),
  }));
}
