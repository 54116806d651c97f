import type { Outcome } from "../language/outcome.ts";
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

/** A name, an outcome, and the remarks on it. */
type Side = readonly [name: string, outcome: Outcome, remarks: readonly string[]];

const MAX_LINES = 20;

/** Backends that agree may still give different messages, as when each crashed in its own way. */
function sideOf(backends: readonly (readonly [name: string, outcome: Outcome])[]): Side {
  const namesOf = (some: typeof backends): string => some.map(([name]) => name).join(", ");
  const remarks = [...new Set(backends.flatMap(([, outcome]) => remarkOf(outcome) || []))].map(
    (remark) => `${namesOf(backends.filter(([, outcome]) => remarkOf(outcome) === remark))}: ${remark}`,
  );
  return [namesOf(backends), backends[0]?.[1] as Outcome, remarks];
}

function between(first: Side, second: Side): Comparison {
  return {
    first: first[0],
    second: second[0],
    lines: diffOutcomes(first[1], second[1]),
    remarks: [...first[2], ...second[2]],
  };
}

/** The first group against each other one, a fixture against the groups that miss it, and a backend against its rewrite. */
export function comparisonsOf({ outcomes, groups, expected, label }: Divergence): Comparison[] {
  const named = (backends: readonly string[]): Side =>
    sideOf(backends.map((backend) => [backend, outcomes[backend] as Outcome]));
  const sides = groups.map(named);
  const [base, ...others] = expected ? [sideOf([["expected", expected]]), ...sides] : sides;
  if (!base) return [];
  const rewrites = Object.entries(outcomes).flatMap(([name, outcome]) => {
    const [backend = "", rewrite] = name.split("+");
    return rewrite ? [between(named([backend]), sideOf([[`${backend}, rewritten by ${rewrite}`, outcome]]))] : [];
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
    remarks: side[2],
  }));
}
