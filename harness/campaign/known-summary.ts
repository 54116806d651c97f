import type { KnownSummary } from "../../reports/report.ts";
import { loadConfig } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import { knownEntries, plainJudge } from "../run/setup.ts";
import type { Plan } from "./plan.ts";

/** The known divergences that bear on a plan, each tried on its own repro. */
export async function summarizeKnown({ setup, profiles }: Plan): Promise<KnownSummary[]> {
  const names = profiles.map((profile) => loadProfile(profile).name);
  const entries = knownEntries(loadConfig(setup.config)).filter(
    ({ profile, targets }) =>
      names.includes(loadProfile(profile).name) && targets.some((target) => setup.backends.includes(target)),
  );
  if (entries.length === 0) return [];
  const { staleEntries } = await import("../diagnose/known/stale.ts");
  const stale = await staleEntries(await plainJudge(setup), entries);
  return entries.map(({ id, reason, repro }) => ({
    id,
    reason,
    source: repro,
    count: 0,
    stale: stale.some((entry) => entry.id === id),
  }));
}
