import { loadProgram } from "../../../language/load-program.ts";
import type { KnownEntry } from "../../config/known-file.ts";
import { loadProfile } from "../../files/load-profile.ts";
import { agreeThrough } from "../../judge/agreement.ts";
import type { Judge } from "../../judge/judge.ts";
import { ask } from "../ask.ts";
import { AMPLE_FUEL } from "../failure/failure.ts";
import { answersIn } from "./scope.ts";

export interface StaleEntry {
  readonly id: string;
  /** The entry's targets on which its repro no longer diverges. */
  readonly targets: readonly string[];
}

async function fixedTargets(judge: Judge, { id, targets, profile, repro }: KnownEntry): Promise<StaleEntry> {
  const judgement = await ask(judge, { id, program: loadProgram(repro, loadProfile(profile), id) }, AMPLE_FUEL);
  const answers = answersIn(judgement, judge);
  const others = answers.filter(({ backend }) => !targets.includes(backend));
  const fixed = answers
    .filter(
      ({ backend, view, outcome }) => targets.includes(backend) && agreeThrough([view], outcome, judgement.reference),
    )
    .filter(({ view, outcome }) => others.every((other) => agreeThrough([view, other.view], outcome, other.outcome)));
  return { id, targets: fixed.map(({ backend }) => backend) };
}

/** The entries whose repros no longer diverge. Only those for the judge's own backends can be tried. */
export async function staleEntries(judge: Judge, all: readonly KnownEntry[]): Promise<StaleEntry[]> {
  const entries = all.filter(({ targets }) => judge.backends.some(({ name }) => targets.includes(name)));
  const tried = await Promise.all(entries.map((entry) => fixedTargets(judge, entry)));
  return tried.filter(({ targets }) => targets.length > 0);
}
