import colors from "picocolors";
import type { Finding, Report } from "../report.ts";
import { oneLine } from "../text.ts";
import {
  backendRows,
  changedLocks,
  findingNotes,
  headline,
  knownLine,
  profileRows,
  remarks,
  scope,
} from "../wording.ts";
import { showDivergence } from "./divergence.ts";
import { table } from "./table.ts";

const PAINT = { pass: colors.green, diverge: colors.red, inconclusive: colors.yellow };

function showFinding(finding: Finding, out: string | undefined): string[] {
  return [
    `${colors.bold(colors.red(`Finding ${finding.id}`))} (${oneLine(finding.profile)}): ${oneLine(finding.title)}`,
    colors.dim(`  ${findingNotes(finding)}`),
    ...showDivergence(finding.source, finding),
    ...(out === undefined ? [] : [`  repro:  ${oneLine(`${out}/${finding.repro}`)}`]),
    `  replay: ${oneLine(finding.replay)}`,
    "",
  ];
}

const headed = (rows: string[][]): string[] => table(rows).map((line, i) => (i === 0 ? colors.dim(line) : line));

/** A campaign for a person. `out` is the folder that holds its repros, if there is one. */
export function showReport(report: Report, out?: string): string {
  return [
    ...changedLocks(report).flatMap(({ title, diff }) => [
      colors.red(title),
      ...diff.split("\n").map((line) => `  | ${oneLine(line)}`),
    ]),
    ...report.findings.flatMap((finding) => showFinding(finding, out)),
    ...headed(profileRows(report)),
    "",
    ...headed(backendRows(report)),
    colors.dim("Some programs fail or are ill-typed on purpose: the backends must agree on errors too."),
    "",
    ...[...remarks(report), ...report.known.map(knownLine)].map(oneLine),
    ...report.problems.map((problem) => colors.yellow(`Problem: ${problem}.`)),
    `${colors.bold(PAINT[report.verdict](headline(report)))}: ${scope(report)}.`,
    colors.dim(`seed ${report.seed}, digest ${report.digest.slice(0, 16)}`),
  ].join("\n");
}
