import type { MatrixCell } from "../cell.ts";
import { oneLine } from "../outcome-text.ts";

const COLUMNS: Readonly<Record<string, (cell: MatrixCell) => string | undefined>> = {
  id: (cell) => cell.id,
  op: (cell) => cell.construct,
  left: (cell) => cell.left,
  right: (cell) => cell.right,
  a: (cell) => cell.operands[0],
  b: (cell) => cell.operands[1],
  form: (cell) => cell.form,
  rule: (cell) => cell.rule,
  source: (cell) => oneLine(cell.source),
  status: (cell) => cell.expect.status,
  output: (cell) => cell.expect.output.join("; "),
  error: (cell) => cell.expect.error?.kind,
  notices: (cell) => cell.notices?.join(" "),
};

/** A spreadsheet runs a field that begins like a formula, as `+` and `==` do, unless an apostrophe comes first. */
function field(text = ""): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function toCsv(cells: readonly MatrixCell[]): string {
  const rows = cells.map((cell) => Object.values(COLUMNS).map((column) => field(column(cell))));
  return [Object.keys(COLUMNS), ...rows].map((row) => `${row.join(",")}\n`).join("");
}
