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
/** GitHub shows the first ten of a step. */
const MAX_ANNOTATIONS = 10;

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

interface Annotation {
  readonly level: "error" | "warning";
  readonly title: string;
  /** Its first line can stand for it. */
  readonly message: string;
}

function workflowCommand({ level, title, message }: Annotation): string {
  return `::${level} title=${plain(title).replace(/[%\n:,#]/g, encodeURIComponent)}::${plain(message).replace(/[%\n]/g, encodeURIComponent)}`;
}

const error = (title: string, message: string): Annotation => ({ level: "error", title, message });

/** Problems, locks, findings, those that did not recur, stale entries. `joined` makes one each of the first two. */
function gravestFirst(report: Report, joined: boolean): Annotation[] {
  const errors = (title: string, messages: readonly string[]): Annotation[] =>
    (joined && messages.length > 0 ? [messages.join("\n")] : messages).map((message) => error(title, message));
  const locks = changedLocks(report).map(({ title }) => title);
  return [
    ...errors("parity", report.problems),
    ...errors("parity lock", locks),
    ...report.findings
      .toSorted((a, b) => Number(a.flaky) - Number(b.flaky))
      .map(({ id, profile, title, source, replay }) =>
        error(`parity ${id} (${profile})`, [title, source, replay].join("\n\n")),
      ),
    ...report.known
      .filter(({ stale, changed, wide }) => stale || changed || wide)
      .map((entry): Annotation => ({ level: "warning", title: "parity", message: knownLine(entry) })),
  ];
}

/** Workflow commands, a line each. If there are too many, the last stands for the rest. */
export function renderAnnotations(report: Report): string[] {
  const apart = gravestFirst(report, false);
  const all = apart.length > MAX_ANNOTATIONS ? gravestFirst(report, true) : apart;
  if (all.length <= MAX_ANNOTATIONS) return all.map(workflowCommand);
  const rest = all.splice(MAX_ANNOTATIONS - 1);
  const level = rest.some((other) => other.level === "error") ? "error" : "warning";
  const lines = rest.slice(0, MAX_FINDINGS).map(({ title, message }) => `${title}: ${message.split("\n", 1)[0]}`);
  const message = [`${rest.length} more are in report.html.`, ...lines].join("\n");
  return [...all, { level, title: `parity: ${rest.length} more`, message } as const].map(workflowCommand);
}
