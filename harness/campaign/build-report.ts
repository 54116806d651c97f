import type { BackendFigures } from "../../reports/report.ts";
import { type Finding, REPORT_VERSION, type Report } from "../../reports/report.ts";
import { TOOL } from "../files/package.ts";
import { type Evidence, figuresOf, shortfalls } from "../judge/evidence.ts";
import { linesOf } from "./finding.ts";
import type { ProfileProgress } from "./progress.ts";
import type { State } from "./state.ts";
import { addTally, type Counts, countOf, emptyTally } from "./tally.ts";

const sizeOf = ({ batch, source }: Finding): number => batch?.length ?? linesOf({ source });

/** One finding for each cause, with the count of all. It shows the shortest repro, and of those the first. */
function findingsOf({ suspects }: ProfileProgress): Finding[] {
  const causes = new Map<string, Finding>();
  for (const { finding, count } of suspects.toSorted(
    (a, b) => a.index - b.index || (a.signature < b.signature ? -1 : 1),
  )) {
    if (!finding) continue;
    const before = causes.get(finding.id);
    const shown = before && sizeOf(before) <= sizeOf(finding) ? before : finding;
    causes.set(finding.id, { ...shown, count: (before?.count ?? 0) + count });
  }
  return [...causes.values()];
}

const sorted = (counts: Counts): Counts =>
  Object.fromEntries(Object.entries(counts).sort(([a], [b]) => (a < b ? -1 : 1)));
const statusesOf = (counts: Counts): Report["statuses"] => ({ ok: 0, error: 0, rejected: 0, ...sorted(counts) });

function backendFigures(name: string, evidence: Evidence): BackendFigures {
  const { programs, unsupported, compared, ok, error, rejected, lines } = figuresOf(evidence, name);
  return { name, programs, unsupported, compared, statuses: { ok, error, rejected }, lines };
}

function profileSummaries({ subjects, progress, plan }: State): Report["profiles"] {
  return subjects.map(({ name, rules, leftOut = [], pairings }, i) => {
    const { tally } = progress[i] as ProfileProgress;
    const missed = rules.filter((id) => countOf(tally.rules, id) === 0 || leftOut.includes(id));
    return {
      name,
      programs: tally.programs,
      compared: tally.compared,
      statuses: statusesOf(tally.statuses),
      illTyped: tally.illTyped,
      rules: { total: rules.length, hit: rules.length - missed.length, missed, ...(leftOut.length > 0 && { leftOut }) },
      tags: sorted(tally.tags),
      pairings: pairings.length,
      missedTags: pairings.filter((tag) => countOf(tally.tags, tag) === 0),
      ...(tally.surveySize > 0 && { survey: { cells: tally.surveyed, of: tally.surveySize } }),
      backends: plan.setup.backends.map((backend) => backendFigures(backend, tally.evidence)),
    };
  });
}

/** Why a run with no divergence is still no pass. */
function problemsOf({ plan, subjects, progress, checks, troubles, complete, stoppedBy, minCompared }: State): string[] {
  const claims = subjects.map(({ name }, i) => {
    const { evidence } = (progress[i] as ProfileProgress).tally;
    // A shard may be left with no programs for a profile or a slow backend. The merged run may not.
    const backends = plan.setup.backends.filter((one) => plan.shard.of === 1 || figuresOf(evidence, one).programs > 0);
    return { profile: name, backends, evidence };
  });
  // A run that was cut off has not reached every profile, and saying so for each adds nothing.
  const begun = claims.filter((_, i) => complete || (progress[i]?.tally.programs ?? 0) > 0);
  return [
    ...(complete ? [] : [`the run has not finished${stoppedBy ? `: ${stoppedBy}` : ""}`]),
    ...troubles,
    ...(checks?.corpus.problems ?? []),
    ...shortfalls(begun, minCompared),
  ];
}

export function buildReport(state: State): Report {
  const { plan, progress, checks } = state;
  const total = progress.reduce((sum, { tally }) => addTally(sum, tally), emptyTally());
  const { search, triage, shrinking } = state.spent;
  const diagnosing = triage + shrinking;
  const profiles = profileSummaries(state);
  const backends = state.lanes.map(({ name, version }) => ({
    ...backendFigures(name, total.evidence),
    version,
    share: Object.hasOwn(plan.shares, name) ? (plan.shares[name] as number) : 1,
  }));
  const problems = problemsOf(state);
  const changes = state.known.flatMap(({ finding }) => finding ?? []);
  const findings = [
    ...(checks?.corpus.failures ?? []),
    ...changes,
    ...state.workedRound,
    ...progress.flatMap(findingsOf),
  ];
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
    diagnosis: {
      seconds: Math.round(diagnosing * 100) / 100,
      share: Math.round((100 * diagnosing) / (diagnosing + search || 1)) / 100,
    },
    programs: total.programs,
    compared: total.compared,
    statuses: statusesOf(total.statuses),
    illTyped: total.illTyped,
    digest: total.digest,
    backends,
    targets: state.targets,
    skipped: [...state.skipped],
    profiles,
    findings,
    known: state.known.map((entry) => ({
      ...entry,
      count: countOf(total.known, entry.id),
      setAside: countOf(total.setAside, entry.id),
    })),
    checks,
  };
}
