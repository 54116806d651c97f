import colors from "picocolors";
import type { Finding, Report } from "../report.ts";
import { showDivergence } from "./divergence.ts";
import { number, oneLine, plain, plural, table } from "./text.ts";

const percent = (part: number, whole: number): string => (whole === 0 ? "-" : `${Math.floor((100 * part) / whole)}%`);

function showFinding(finding: Finding, out: string | undefined): string[] {
  const { id, profile, count, title, pass, flaky, unfinished } = finding;
  const notes = [
    plural(count, "program"),
    pass && `caused by the pass ${pass}`,
    flaky && "flaky",
    unfinished && "not fully shrunk",
  ];
  return [
    `${colors.bold(colors.red(`Finding ${id}`))} (${profile}): ${oneLine(title)}`,
    colors.dim(`  ${notes.filter(Boolean).join(", ")}`),
    ...showDivergence(finding.source, finding),
    ...(out === undefined ? [] : [`  repro:  ${oneLine(`${out}/${finding.repro}`)}`]),
    `  replay: ${oneLine(finding.replay)}`,
    "",
  ];
}

function showProfiles({ profiles }: Report): string[] {
  const head = ["profile", "programs", "compared", "ran to end", "failed", "rejected", "ill-typed", "rules met"];
  const rows = profiles.map(({ name, programs, compared, statuses, illTyped, rules }) => [
    name,
    number(programs),
    ...[compared, statuses.ok, statuses.error, statuses.rejected, illTyped].map((part) => percent(part, programs)),
    `${rules.hit}/${rules.total}`,
  ]);
  const [first = "", ...rest] = table([head, ...rows]);
  const pairings = profiles.flatMap(({ name, missedTags, pairings }) =>
    pairings === 0
      ? []
      : `${name} met ${pairings - missedTags.length} of ${pairings} pairings of site and coercion; --json counts each.`,
  );
  const legend = "Some programs fail or are ill-typed on purpose: the backends must agree on errors too.";
  return [colors.dim(first), ...rest, ...pairings, colors.dim(legend), ""];
}

function showChecks({ checks }: Report): string[] {
  if (!checks) return [];
  const { locks, corpus } = checks;
  const word = {
    matches: "matches",
    differs: colors.red("differs"),
    missing: 'is missing; "parity matrix --update" writes it',
  };
  const wrong = locks.filter(({ status }) => status !== "matches");
  return [
    ...wrong.flatMap(({ profile, status, diff }) => [
      `The matrix lock of ${profile} ${word[status]}.`,
      ...(diff ? [plain(diff).replace(/^/gm, "  | ")] : []),
    ]),
    `Matrix locks: ${locks.length - wrong.length} of ${locks.length} match. Corpus: ${plural(corpus.programs, "program")} replayed, ${corpus.failures.length} failed.`,
  ];
}

function showBackends({ backends, skipped, known }: Report): string[] {
  return [
    ...skipped.map(({ name, reason }) => colors.yellow(`Skipped ${name}: ${oneLine(reason)}`)),
    ...backends
      .filter(({ share }) => share < 1)
      .map(({ name, share, programs }) => `${name} has a share of ${share}, and saw ${plural(programs, "program")}.`),
    ...backends
      .filter(({ unsupported }) => unsupported > 0)
      .map(
        ({ name, unsupported, programs }) =>
          `${name} could not run ${number(unsupported)} of ${plural(programs, "program")} (unsupported).`,
      ),
    ...known.map(({ id, count, reason, stale }) =>
      stale
        ? colors.yellow(`Known ${id} is stale: its repro no longer diverges, so remove it.`)
        : `Known ${id} (${plural(count, "program")}): ${oneLine(reason)}`,
    ),
  ];
}

function showVerdict({ verdict, findings, compared, backends, seconds, seed, digest, problems }: Report): string[] {
  const names = backends.map(({ name }) => name).join(", ");
  const what = `${plural(compared, "program")} compared on ${names} in ${seconds.toFixed(1)} s`;
  const headline = {
    pass: colors.green("Parity holds"),
    diverge: colors.red(findings.length > 0 ? `Divergence, ${plural(findings.length, "finding")}` : "Divergence"),
    inconclusive: colors.yellow("No verdict"),
  }[verdict];
  return [
    ...problems.map((problem) => colors.yellow(`Problem: ${problem}.`)),
    `${colors.bold(headline)}: ${what}.`,
    colors.dim(`seed ${seed}, digest ${digest.slice(0, 16)}`),
  ];
}

/** A campaign for a person. `out` is the folder that holds its repros, if there is one. */
export function showReport(report: Report, out?: string): string {
  const findings = report.findings.flatMap((finding) => showFinding(finding, out));
  return [
    ...findings,
    ...showProfiles(report),
    ...showChecks(report),
    ...showBackends(report),
    ...showVerdict(report),
  ].join("\n");
}
