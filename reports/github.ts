import type { Finding, Report } from "./report.ts";
import { oneLine, plain } from "./text.ts";
import {
  backendRows,
  changedLocks,
  diffText,
  findingNotes,
  headline,
  knownLine,
  profileRows,
  remarks,
  scope,
} from "./wording.ts";

/** A job summary may hold 1 MiB. */
const MAX_FINDINGS = 30;
const MAX_BLOCK_LINES = 40;
const MAX_LINE = 200;

const text = (raw: string): string => oneLine(raw).replace(/[\\`*_[\]<>|~&#@$!]|(?<=\w):(?=\S)|:(?=:)/g, "\\$&");

/** The fence is longer than any run of backticks within. */
function block(raw: string, language: string): string {
  const all = plain(raw).trimEnd().split("\n");
  const lines = all
    .slice(0, MAX_BLOCK_LINES)
    .map((line) => oneLine(line.length > MAX_LINE ? `${line.slice(0, MAX_LINE)}…` : line));
  const body = [...lines, ...(all.length > lines.length ? [`(${all.length - lines.length} more lines)`] : [])].join(
    "\n",
  );
  const fence = "`".repeat((body.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), 3));
  return `${fence}${language}\n${body}\n${fence}`;
}

function section(finding: Finding): string[] {
  const { id, profile, title, source, replay } = finding;
  const command = block(replay.replace(/(.{100,}?) (?=--)/g, "$1 \\\n  "), "sh");
  return [
    `### ${id} (${text(profile)}): ${text(title)}`,
    text(findingNotes(finding)),
    block(source, "text"),
    block(diffText(finding), "diff"),
    command,
  ];
}

function table([head = [], ...rows]: readonly string[][]): string {
  const rule = head.map((_, i) => (i === 0 ? "---" : "---:"));
  return [head, rule, ...rows.map((row) => row.map(text))].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

/** The job summary, in GitHub's Markdown. */
export function renderMarkdown(report: Report): string {
  const notes = [
    ...report.problems.map((problem) => `Problem: ${problem}.`),
    ...remarks(report),
    ...report.known.map(knownLine),
  ];
  const more = report.findings.length - MAX_FINDINGS;
  const parts = [
    `## parity: ${headline(report)}`,
    `${text(scope(report))}. Seed ${report.seed}, digest \`${report.digest.slice(0, 16)}\`.`,
    table(profileRows(report)),
    table(backendRows(report)),
    notes.map((note) => `- ${text(note)}`).join("\n"),
    ...changedLocks(report).flatMap(({ title, diff }) => [`### ${text(title)}`, block(diff, "diff")]),
    ...report.findings.slice(0, MAX_FINDINGS).flatMap(section),
    more > 0 ? `${more} more findings are in report.html.` : "",
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

function annotation(level: "error" | "warning", title: string, message: string): string {
  return `::${level} title=${plain(title).replace(/[%\n:,#]/g, encodeURIComponent)}::${plain(message).replace(/[%\n]/g, encodeURIComponent)}`;
}

/** Workflow commands, a line each. */
export function renderAnnotations(report: Report): string[] {
  return [
    ...report.findings.map(({ id, profile, title, source, replay }) =>
      annotation("error", `parity ${id} (${profile})`, [title, source, replay].join("\n\n")),
    ),
    ...changedLocks(report).map(({ title }) => annotation("error", "parity lock", title)),
    ...report.problems.map((problem) => annotation("error", "parity", problem)),
    ...report.known.filter(({ stale }) => stale).map((entry) => annotation("warning", "parity", knownLine(entry))),
  ];
}
