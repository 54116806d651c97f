import { type Finding, REPORT_VERSION, type Report } from "../../reports/report.ts";
import { TOOL } from "../files/package.ts";
import { linesOf } from "./finding.ts";
import type { ProfileProgress } from "./progress.ts";
import type { State } from "./state.ts";
import { addTally, type Counts, countOf, emptyTally } from "./tally.ts";

/** One finding for each cause, with the count of all. It shows the shortest repro, and of those the first. */
function findingsOf({ suspects }: ProfileProgress): Finding[] {
  const causes = new Map<string, Finding>();
  for (const { finding, count } of suspects.toSorted((a, b) => a.index - b.index)) {
    if (!finding) continue;
    const before = causes.get(finding.id);
    const shown = before && linesOf(before) <= linesOf(finding) ? before : finding;
    causes.set(finding.id, { ...shown, count: (before?.count ?? 0) + count });
  }
  return [...causes.values()];
}

const sorted = (counts: Counts): Counts =>
  Object.fromEntries(Object.entries(counts).sort(([a], [b]) => (a < b ? -1 : 1)));
const statusesOf = (counts: Counts): Report["statuses"] => ({ ok: 0, error: 0, rejected: 0, ...sorted(counts) });

function profileSummaries({ subjects, progress }: State): Report["profiles"] {
  return subjects.map(({ name, rules, pairings }, i) => {
    const { tally } = progress[i] as ProfileProgress;
    const missed = rules.filter((id) => countOf(tally.rules, id) === 0);
    return {
      name,
      programs: tally.programs,
      compared: tally.compared,
      statuses: statusesOf(tally.statuses),
      illTyped: tally.illTyped,
      rules: { total: rules.length, hit: rules.length - missed.length, missed },
      tags: sorted(tally.tags),
      pairings: pairings.length,
      missedTags: pairings.filter((tag) => countOf(tally.tags, tag) === 0),
    };
  });
}

/** Why a run with no divergence is still no pass. */
function problemsOf(state: State, profiles: Report["profiles"], backends: Report["backends"]): string[] {
  const { minCompared, plan, complete } = state;
  const tooFew = (what: string, compared: number, programs: number): string[] =>
    compared < programs * minCompared
      ? [
          `too little was compared ${what}: ${compared} of ${programs} programs, where ${Math.round(minCompared * 100)}% are needed`,
        ]
      : [];
  // A shard may be left with no programs when there are more shards than programs.
  const empty =
    profiles.every(({ compared }) => compared === 0) &&
    (plan.shard.of === 1 || profiles.some(({ programs }) => programs > 0));
  const { corpus } = state.checks ?? {};
  const shortfalls = [
    ...(corpus ? tooFew("in the corpus", corpus.compared, corpus.programs) : []),
    ...profiles.flatMap(({ name, compared, programs }) => tooFew(`under ${name}`, compared, programs)),
    ...backends.flatMap(({ name, programs, unsupported }) => tooFew(`on ${name}`, programs - unsupported, programs)),
  ];
  return [
    ...(complete ? [] : ["the run has not finished"]),
    ...(empty && shortfalls.length === 0 ? ["no program was compared"] : shortfalls),
  ];
}

export function buildReport(state: State): Report {
  const { plan, progress, checks } = state;
  const total = progress.reduce((sum, { tally }) => addTally(sum, tally), emptyTally());
  const profiles = profileSummaries(state);
  const backends = state.lanes.map(({ name, version }) => ({
    name,
    version,
    share: Object.hasOwn(plan.shares, name) ? (plan.shares[name] as number) : 1,
    programs: countOf(total.given, name),
    unsupported: countOf(total.unsupported, name),
  }));
  const problems = problemsOf(state, profiles, backends);
  const findings = [...(checks?.corpus.failures ?? []), ...progress.flatMap(findingsOf)];
  const diverges =
    findings.length > 0 ||
    progress.some(({ suspects }) => suspects.length > 0) ||
    checks?.locks.some(({ status }) => status === "differs");
  return {
    version: REPORT_VERSION,
    tool: TOOL,
    verdict: diverges ? "diverge" : problems.length > 0 ? "inconclusive" : "pass",
    complete: state.complete,
    problems,
    seed: plan.seed,
    shard: plan.shard,
    seconds: Math.round(state.seconds * 100) / 100,
    programs: total.programs,
    compared: total.compared,
    statuses: statusesOf(total.statuses),
    illTyped: total.illTyped,
    digest: total.digest,
    backends,
    skipped: [...state.skipped],
    profiles,
    findings,
    known: state.known.map((entry) => ({ ...entry, count: countOf(total.known, entry.id) })),
    checks,
  };
}
