import colors from "picocolors";
import { comparisonsOf, type Divergence } from "../comparisons.ts";
import { oneLine } from "../text.ts";

const MAX_SOURCE_LINES = 80;
const PAINT = { "-": colors.red, "+": colors.green, " ": String };

function numbered(source: string): string[] {
  const lines = source.trimEnd().split(/\r\n?|\n/);
  const shown = lines
    .slice(0, MAX_SOURCE_LINES)
    .map((line, i) => `${colors.dim(`${String(i + 1).padStart(4)} |`)} ${oneLine(line)}`);
  return lines.length > MAX_SOURCE_LINES ? [...shown, `       (${lines.length - MAX_SOURCE_LINES} more lines)`] : shown;
}

/** The program, and a diff of the outcomes. */
export function showDivergence(source: string, divergence: Divergence): string[] {
  const diffs = comparisonsOf(divergence).flatMap(({ first, second, lines, remarks }) => [
    ...(second ? [`  ${colors.red(`--- ${first}`)}`, `  ${colors.green(`+++ ${second}`)}`] : [`  on ${first}:`]),
    ...lines.map(({ mark, text }) => `  ${PAINT[mark](`${mark} ${oneLine(text)}`)}`),
    ...remarks.map((remark) => colors.dim(`  (${oneLine(remark)})`)),
  ]);
  return [...numbered(source), ...diffs];
}
