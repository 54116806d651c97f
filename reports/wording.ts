import { comparisonsOf } from "./comparisons.ts";
import type { Finding, Report, TargetSummary } from "./report.ts";
import { number, plural } from "./text.ts";

// What every renderer says, as plain text that each one escapes in its own way.

const percent = (part: number, whole: number): string => (whole === 0 ? "-" : `${Math.floor((100 * part) / whole)}%`);

export function headline({ verdict, findings }: Report): string {
  if (verdict === "diverge")
    return findings.length > 0 ? `Divergence, ${plural(findings.length, "finding")}` : "Divergence";
  return verdict === "pass" ? "Parity holds" : "No verdict";
}

/** A profile has been checked only as well as on its least compared backend, allowing for that one's share. */
function comparedEverywhere({ programs, compared, backends = [] }: Report["profiles"][number]): number {
  const scaled = backends.flatMap((own) =>
    own.programs > 0 ? Math.round((programs * (own.compared ?? 0)) / own.programs) : [],
  );
  return Math.min(compared, ...scaled);
}

export function scope({ profiles, backends, seconds }: Report): string {
  const compared = profiles.reduce((sum, profile) => sum + comparedEverywhere(profile), 0);
  return `${plural(compared, "program")} compared on ${backends.map(({ name }) => name).join(", ")} in ${seconds.toFixed(1)} s`;
}

export function findingNotes({ count, oddOneOut, pass, flaky, unfinished }: Finding): string {
  return [
    plural(count, "program"),
    oddOneOut && `${oddOneOut} is the odd one out`,
    pass && `caused by the pass ${pass}`,
    flaky && "flaky",
    unfinished && "not fully shrunk",
  ]
    .filter(Boolean)
    .join(", ");
}

/** A finding's outcomes as a unified diff. */
export function diffText(finding: Finding): string {
  const lines = comparisonsOf(finding).flatMap(({ first, second, lines, remarks }) => [
    ...(second ? [`--- ${first}`, `+++ ${second}`] : [`on ${first}:`]),
    ...lines.map(({ mark, text }) => `${mark} ${text}`),
    ...remarks.map((remark) => `(${remark})`),
  ]);
  return lines.join("\n");
}

/** A head row, then a row for each profile. */
export function profileRows({ profiles }: Report): string[][] {
  const rows = profiles.map((profile) => {
    const { name, programs, illTyped, rules, pairings, missedTags } = profile;
    const leftOut = rules.leftOut?.length ? `, ${rules.leftOut.length} left out` : "";
    return [
      name,
      number(programs),
      ...[comparedEverywhere(profile), illTyped].map((part) => percent(part, programs)),
      pairings > 0
        ? `${pairings - missedTags.length}/${pairings} pairings`
        : `${rules.hit}/${rules.total} rules${leftOut}`,
    ];
  });
  return [["profile", "programs", "compared", "ill-typed", "coverage"], ...rows];
}

/** A head row, then a row for each backend with what it did itself. */
export function backendRows({ backends }: Report): string[][] {
  const rows = backends.map(({ name, programs, compared = 0, statuses, lines = 0 }) => [
    name,
    number(programs),
    ...[compared, statuses?.ok, statuses?.error, statuses?.rejected].map((part) => percent(part ?? 0, programs)),
    number(lines),
  ]);
  return [["backend", "programs", "compared", "ran to end", "failed", "rejected", "lines printed"], ...rows];
}

function targetRemarks({ name, lacks, hides, workarounds }: TargetSummary): string[] {
  return [
    ...(lacks.length > 0 ? [`Left out for ${name}: ${lacks.join(", ")}.`] : []),
    ...(hides.length > 0 ? [`Not compared on ${name}: ${hides.join(", ")}.`] : []),
    ...workarounds.map(({ id, reason }) => `Worked round on ${name} (${id}): ${reason}`),
  ];
}

/** What the gate checked before it fuzzed, which backends saw less than every program, and what no program tested. */
export function remarks({ checks, skipped, backends, profiles, findings, diagnosis, targets = [] }: Report): string[] {
  const { locks = [], corpus } = checks ?? {};
  const matching = locks.filter(({ status }) => status === "matches").length;
  const present = locks.filter(({ status }) => status !== "missing").length;
  const lockNote = present > 0 ? `Matrix locks: ${matching} of ${present} match. ` : "";
  return [
    ...(corpus
      ? [`${lockNote}Corpus: ${plural(corpus.programs, "program")} replayed, ${corpus.failures.length} failed.`]
      : []),
    ...locks
      .filter(({ status }) => status === "missing")
      .map(({ profile }) => `The profile ${profile} has no lock; "parity matrix --update" writes one.`),
    ...profiles.flatMap(({ name, survey }) =>
      survey ? `Surveyed ${number(survey.cells)} of ${plural(survey.of, "cell")} of the matrix of ${name}.` : [],
    ),
    ...(diagnosis && findings.some(({ unfinished }) => unfinished)
      ? [
          `Diagnosis took ${percent(diagnosis.share, 1)} of the work. "parity shrink" goes on with a repro that is not fully shrunk.`,
        ]
      : []),
    ...skipped.map(({ name, reason }) => `Skipped ${name}: ${reason}`),
    ...backends
      .filter(({ share }) => share < 1)
      .map(
        ({ name, share, programs }) =>
          `The backend ${name} has a share of ${percent(share, 1)}, and saw ${plural(programs, "program")}.`,
      ),
    ...backends
      .filter(({ unsupported }) => unsupported > 0)
      .map(
        ({ name, unsupported, programs }) =>
          `The backend ${name} could not run ${number(unsupported)} of ${plural(programs, "program")} (unsupported).`,
      ),
    ...targets.flatMap(targetRemarks),
  ];
}

export function changedLocks({ checks }: Report): { profile: string; title: string; diff: string }[] {
  const changed = checks?.locks.filter(({ status }) => status === "differs") ?? [];
  return changed.map(({ profile, diff }) => ({
    profile,
    diff,
    title: `The rules of ${profile} differ from its lock; "parity matrix --update" accepts them`,
  }));
}

export function knownLine(entry: Report["known"][number]): string {
  const { id, count, reason, stale, changed, wide, takesOut, setAside } = entry;
  if (changed) return `Known ${id} has changed: its repro now goes wrong in another way, so it excuses nothing.`;
  if (stale) return `Known ${id} is stale: its repro no longer diverges, so remove it.`;
  const notes = [
    plural(count, "program"),
    setAside && `${number(setAside)} of them not compared`,
    takesOut && `takes out ${takesOut.join(", or ")}`,
    wide && 'wider than its evidence: "parity accept --narrow" narrows it',
  ];
  return `Known ${id} (${notes.filter(Boolean).join("; ")}): ${reason}`;
}
