import type { MatrixCell } from "../cell.ts";

/** A cell as a fixture, with what it is about. `profile` is a built-in name or a file's path. */
function asFixture(cell: MatrixCell, profile: string): object {
  const { id, source, expect, rule, construct: op, left, right, form, notices } = cell;
  return { id, profile, source, expect, rule, op, left, right, form, notices };
}

export function toJsonl(cells: readonly MatrixCell[], profile: string): string {
  return cells.map((cell) => `${JSON.stringify(asFixture(cell, profile))}\n`).join("");
}
