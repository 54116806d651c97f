import { groupBy } from "../../language/group-by.ts";
import type { Operation, Profile } from "../../language/profiles/profile.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { buildMatrix } from "./matrix.ts";
import { oneLine, outcomeText } from "./outcome-text.ts";

const EXAMPLES = 3;

/** One square of a heat map. */
export interface CellSummary {
  readonly operation: Operation;
  readonly left: Kind;
  readonly right?: Kind;
  readonly rules: readonly string[];
  /** Empty where every rule is an error. */
  readonly results: readonly Kind[];
  /** Each has another outcome. `id` is that of the matrix's cell. */
  readonly examples: readonly { readonly id: string; readonly source: string; readonly outcome: string }[];
}

/** One entry for each of `profile.cells`, in that order. */
export function summarizeMatrix(profile: Profile): CellSummary[] {
  const byPlace = groupBy(buildMatrix(profile, { forms: ["literal"] }), (cell) => cell.place);
  return profile.cells.map((place) => ({
    operation: place.operation,
    left: place.left,
    right: place.right,
    rules: place.rules.map((rule) => rule.id),
    results: [...new Set(place.rules.flatMap((rule) => rule.result))],
    examples: [...groupBy(byPlace.get(place) ?? [], (cell) => outcomeText(cell.expect))]
      .slice(0, EXAMPLES)
      .map(([outcome, [{ id, source }]]) => ({ id, source: oneLine(source), outcome })),
  }));
}
