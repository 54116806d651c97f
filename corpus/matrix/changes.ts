import { groupBy } from "../../language/group-by.ts";
import type { Cell, Profile } from "../../language/profiles/profile.ts";
import type { Expected } from "../fixture.ts";
import type { MatrixCell } from "./cell.ts";
import { placeText, ruleText } from "./lock-text.ts";
import { buildMatrix } from "./matrix.ts";

/** From the most dangerous to the least. */
const CHANGE_KINDS = ["silent", "new-error", "no-longer-error", "other-error", "diagnostic"] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface Side {
  readonly rule: string;
  readonly outcome: Expected;
  readonly notices: readonly string[];
  readonly reported: boolean;
  /** How the rule that refuses the operands says to fix the program. */
  readonly hint?: string;
}

/** The cells that change in one way as one rule gives way to another. */
export interface Change {
  readonly kind: ChangeKind;
  readonly count: number;
  /** Such as `i64 f64`. */
  readonly kinds: readonly string[];
  /** The shortest of them. */
  readonly example: { readonly id: string; readonly source: string };
  readonly before: Side;
  readonly after: Side;
}

export interface Differences {
  /** Cells that both sides have. */
  readonly compared: number;
  readonly changed: number;
  readonly changes: readonly Change[];
  /** Operators, sites and kinds that one side lacks, whose cells could not be compared. */
  readonly onlyBefore: readonly string[];
  readonly onlyAfter: readonly string[];
}

function sideOf({ rule, expect, notices = [], reported = false, place }: MatrixCell): Side {
  const hint = place?.rules.find(({ id }) => id === rule)?.error?.message;
  return { rule, outcome: expect, notices, reported, hint };
}

function kindOfChange(before: MatrixCell, after: MatrixCell): ChangeKind | undefined {
  const [a, b] = [before.expect, after.expect];
  if ((a.status === "ok") !== (b.status === "ok")) return a.status === "ok" ? "new-error" : "no-longer-error";
  if (a.status !== b.status || a.error?.kind !== b.error?.kind || a.output.join("\n") !== b.output.join("\n"))
    return a.status === "ok" ? "silent" : "other-error";
  return before.notices?.length === after.notices?.length && before.reported === after.reported
    ? undefined
    : "diagnostic";
}

function lackedBy(other: readonly MatrixCell[], cells: readonly MatrixCell[]): string[] {
  return (["construct", "left"] as const).flatMap((key) => {
    const present = new Set(other.map((cell) => cell[key]));
    return [...new Set(cells.map((cell) => cell[key]))].filter((name) => !present.has(name));
  });
}

/** The cells that have the same id and do something else. */
export function changedCells(before: readonly MatrixCell[], after: readonly MatrixCell[]) {
  const byId = new Map(after.map((cell) => [cell.id, cell]));
  return before.flatMap((a) => {
    const b = byId.get(a.id);
    const kind = b && kindOfChange(a, b);
    return b && kind ? [{ kind, a, b }] : [];
  });
}

/** Compares the cells that have the same id. */
export function compareCells(before: readonly MatrixCell[], after: readonly MatrixCell[]): Differences {
  const ids = new Set(after.map(({ id }) => id));
  const shared = before.filter(({ id }) => ids.has(id));
  const changed = changedCells(before, after);
  const groups = groupBy(changed, ({ kind, a, b }) => `${kind} ${a.rule} ${b.rule}`);
  const changes = [...groups.values()].map((group): Change => {
    const { kind, a, b } = group.reduce((best, next) => (next.a.source.length < best.a.source.length ? next : best));
    const kinds = [...new Set(group.map(({ a }) => (a.right ? `${a.left} ${a.right}` : a.left)))];
    return {
      kind,
      count: group.length,
      kinds,
      example: { id: a.id, source: a.source },
      before: sideOf(a),
      after: sideOf(b),
    };
  });
  changes.sort((x, y) => CHANGE_KINDS.indexOf(x.kind) - CHANGE_KINDS.indexOf(y.kind));
  return {
    compared: shared.length,
    changed: changed.length,
    changes,
    onlyBefore: lackedBy(after, before),
    onlyAfter: lackedBy(before, after),
  };
}

/** The matrices of two profiles, with every pair of values wherever their rules differ, so that no change slips by. */
export function comparableMatrices(before: Profile, after: Profile): [MatrixCell[], MatrixCell[]] {
  const meaning = (cell: Cell): string => cell.rules.map(ruleText).join("\n");
  const places = groupBy([...before.cells, ...after.cells], placeText);
  const differs = (cell: Cell): boolean => new Set(places.get(placeText(cell))?.map(meaning)).size > 1;
  const build = (profile: Profile): MatrixCell[] => buildMatrix(profile, { forms: ["literal"], everyPair: differs });
  return [build(before), build(after)];
}
