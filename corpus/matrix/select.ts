import { groupBy } from "../../language/group-by.ts";
import { InputError } from "../../language/input-error.ts";
import { suggest } from "../../language/suggest.ts";
import type { MatrixCell } from "./cell.ts";

/** A cell must match every list that is given, and any one entry of a list. */
export interface Selection {
  /** Operators and sites, as written (`+`) or as ids begin (`add`). */
  readonly op?: readonly string[];
  /** Kinds or types, on either side. */
  readonly kind?: readonly string[];
  readonly rule?: readonly string[];
  /** `literal` or `opaque`. */
  readonly form?: readonly string[];
  /** One cell for each rule. */
  readonly minimal?: boolean;
}

const FILTERS = [
  ["op", "operator or site", (cell: MatrixCell) => [cell.construct, cell.id.slice(0, cell.id.indexOf("/"))]],
  ["kind", "kind", (cell: MatrixCell) => (cell.right ? [cell.left, cell.right] : [cell.left])],
  ["rule", "rule", (cell: MatrixCell) => [cell.rule]],
  ["form", "form", (cell: MatrixCell) => [cell.form]],
] as const;

const MOST_LISTED = 60;

/** A cell that succeeds shows more of a rule than one that fails, and an opaque one reaches the run-time path. */
function mostTelling(cells: readonly [MatrixCell, ...MatrixCell[]]): MatrixCell {
  const score = (cell: MatrixCell): number => 2 * Number(cell.expect.status === "ok") + Number(cell.form === "opaque");
  return cells.reduce((best, cell) => (score(cell) > score(best) ? cell : best));
}

/** Refuses a name that no cell has, and a selection of nothing: either would pass for an empty success. */
export function checkSelection(cells: readonly MatrixCell[], selection: Selection): void {
  for (const [key, noun, namesOf] of FILTERS) {
    if (!selection[key]) continue;
    const known = new Set(cells.flatMap(namesOf));
    const unknown = selection[key].find((name) => !known.has(name));
    if (unknown === undefined) continue;
    const listed = [...new Set(cells.map((cell) => namesOf(cell)[0]))];
    const list = listed.length <= MOST_LISTED ? ` It has: ${listed.join(" ")}` : "";
    throw new InputError(`--${key}: the matrix has no ${noun} "${unknown}".${suggest(unknown, known)}${list}`);
  }
  if (select(cells, selection).length === 0) throw new InputError("no cell matches all of the filters");
}

export function select(cells: readonly MatrixCell[], selection: Selection): MatrixCell[] {
  const chosen = cells.filter((cell) =>
    FILTERS.every(([key, , namesOf]) => selection[key]?.some((name) => namesOf(cell).includes(name)) ?? true),
  );
  return selection.minimal ? [...groupBy(chosen, (cell) => cell.rule).values()].map(mostTelling) : chosen;
}
