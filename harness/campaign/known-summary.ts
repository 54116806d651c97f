import type { Finding, KnownSummary } from "../../reports/report.ts";
import { loadConfig } from "../config/config.ts";
import type { KnownEntry } from "../config/known-schema.ts";
import { standingOf } from "../diagnose/known/pins.ts";
import { describeShape } from "../diagnose/known/shapes.ts";
import { loadProfile } from "../files/load-profile.ts";
import type { Judgement } from "../judge/judge.ts";
import { commandLine } from "../run/command-line.ts";
import { knownEntries, plainJudge } from "../run/setup.ts";
import { identify } from "./finding.ts";
import type { Plan } from "./plan.ts";

/** A run may well not meet the repro's new bug by itself, so that is a finding at once. */
function changeIn({ id, repro, profile }: KnownEntry, changed: readonly string[], now: Judgement, plan: Plan): Finding {
  const { outcomes, groups, grounds, case: judged } = now;
  return {
    ...identify(judged.program.profile.name, `known ${id}`),
    source: repro,
    outcomes,
    title: `the repro of the known divergence ${id} now goes wrong in another way on ${changed.join(", ")}`,
    groups,
    grounds,
    rules: [],
    flaky: false,
    unfinished: false,
    replay: commandLine(["run", "-e", repro], profile, plan.setup),
    renderings: [],
  };
}

/** The known divergences that bear on a plan, each tried on its own repro. */
export async function summarizeKnown(plan: Plan): Promise<KnownSummary[]> {
  const { setup, profiles } = plan;
  const names = profiles.map((profile) => loadProfile(profile).name);
  const entries = knownEntries(loadConfig(setup.config)).filter(
    ({ profile, targets }) =>
      names.includes(loadProfile(profile).name) && targets.some((target) => setup.backends.includes(target)),
  );
  if (entries.length === 0) return [];
  const judge = await plainJudge(setup);
  const summaries = entries.map(async (entry): Promise<KnownSummary> => {
    const { id, reason, repro, rules, shapes } = entry;
    const { fixed, changed, judgement } = await standingOf(judge, entry, loadProfile(entry.profile));
    // Targets that are held only to each other may go wrong alike, which is no divergence.
    const isAmiss = changed.length > 0 && judgement?.verdict === "diverge";
    return {
      ...{ id, reason, source: repro, count: 0, stale: fixed.length > 0 },
      ...(changed.length > 0 && { changed: true }),
      ...(isAmiss && { finding: changeIn(entry, changed, judgement, plan) }),
      ...(rules && { wide: true }),
      ...(shapes && { takesOut: [...new Set(shapes.map(describeShape))] }),
    };
  });
  return Promise.all(summaries);
}
