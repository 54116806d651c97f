import { groupBy } from "../../../language/group-by.ts";
import type { MatrixCell } from "../cell.ts";
import { oneLine, outcomeText } from "../outcome-text.ts";

/** Inline code that stays inside its table cell, whatever it holds. */
function code(text: string): string {
  const fence = "`".repeat(1 + Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)));
  const pad = fence.length > 1 ? " " : "";
  return `${fence}${pad}${text.replaceAll("|", "\\|")}${pad}${fence}`;
}

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |\n`).join("");
}

/** The kinds that these cells give, then the ways in which they fail. */
function results(cells: readonly MatrixCell[]): string {
  const describe = ({ expect, place, construct }: MatrixCell): string => {
    if (expect.status !== "ok")
      return `*${expect.status === "error" ? (expect.error?.kind ?? "error") : expect.status}*`;
    const printsResult = place !== undefined && construct !== "switch";
    return (printsResult && expect.output.at(-1)?.split(" ")[0]) || "ok";
  };
  const failsLast = (a: string, b: string): number => Number(a.startsWith("*")) - Number(b.startsWith("*"));
  const notice = cells.some((cell) => cell.notices) ? " (notice)" : "";
  return [...new Set(cells.map(describe))].sort(failsLast).join(", ") + notice;
}

const MOST_COLUMNS = 16;

/** For more types than a grid has room for, each of which meets only a few others. */
function pairList(cells: readonly MatrixCell[]): string {
  const rows = [...groupBy(cells, ({ left, right }) => `${left}\n${right}`).values()].map((own) => {
    const [{ left, right = "", rule }] = own;
    return [code(left), code(right), results(own), code(rule)];
  });
  return table(["left", "right", "result", "rule"], rows);
}

function grid(cells: readonly MatrixCell[]): string {
  const present = new Set(cells.map((cell) => cell.right ?? ""));
  if (present.size > MOST_COLUMNS) return pairList(cells);
  const rights = [...new Set([...cells.map((cell) => cell.left), ...present])].filter((kind) => present.has(kind));
  const rows = [...groupBy(cells, (cell) => cell.left)].map(([left, row]) => {
    const squares = groupBy(row, (cell) => cell.right ?? "");
    return [code(left), ...rights.map((right) => results(squares.get(right) ?? []))];
  });
  const rules = [...groupBy(cells, (cell) => cell.rule)].map(([rule, [{ source, expect }]]) =>
    [rule, oneLine(source), outcomeText(expect)].map(code),
  );
  return `${table(["left \\ right", ...rights.map(code)], rows)}\n${table(["rule", "example", "outcome"], rules)}`;
}

/** With one operand there is room for the values themselves. */
function list(cells: readonly MatrixCell[]): string {
  const alike = groupBy(cells, (cell) => `${cell.left} ${cell.rule} ${outcomeText(cell.expect)}`);
  const rows = [...alike.values()].map((group) => {
    const [{ left, rule, expect }] = group;
    const values = [...new Set(group.flatMap((cell) => cell.operands))];
    return [code(left), values.map(code).join(" "), code(outcomeText(expect)), code(rule)];
  });
  const example = `As in ${code(oneLine(cells[0]?.source ?? ""))}`;
  return `${example}\n\n${table(["kind", "values", "outcome", "rule"], rows)}`;
}

export function toMarkdown(cells: readonly MatrixCell[], title: string): string {
  const sections = [...groupBy(cells, (cell) => cell.construct)].map(([construct, own]) => {
    const heading = `## ${code(construct).replaceAll("\\|", "|")}`;
    return `${heading}\n\n${own[0].right === undefined ? list(own) : grid(own)}`;
  });
  const key = "A grid gives the kinds of the results, and in italics the failures, over the boundary values.\n";
  return [`# Coercions of ${code(title)}\n`, key, ...sections].join("\n");
}
