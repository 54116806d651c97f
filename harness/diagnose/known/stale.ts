import { loadProgram } from "../../../language/load-program.ts";
import type { Outcome } from "../../../language/outcome.ts";
import type { KnownEntry } from "../../config/known-file.ts";
import { loadProfile } from "../../files/load-profile.ts";
import { agreeThrough } from "../../judge/agreement.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";

export interface StaleEntry {
  readonly id: string;
  /** The entry's targets on which its repro no longer diverges. */
  readonly targets: readonly string[];
}

const REPRO_FUEL = 100_000;

function mendedTargets({ targets }: KnownEntry, { groups, outcomes, reference }: Judgement, judge: Judge): string[] {
  const able = judge.backends.filter(({ name }) => groups.flat().includes(name));
  const others = able.filter(({ name }) => !targets.includes(name));
  return able.flatMap(({ name, view }) => {
    const outcome = outcomes[name] as Outcome;
    const asReference = agreeThrough([view], outcome, reference);
    const asOthers = others.every((other) =>
      agreeThrough([view, other.view], outcome, outcomes[other.name] as Outcome),
    );
    return targets.includes(name) && asReference && asOthers ? name : [];
  });
}

/** The entries whose repros no longer diverge. Only those for the judge's own backends can be tried. */
export async function staleEntries(judge: Judge, all: readonly KnownEntry[]): Promise<StaleEntry[]> {
  const entries = all.filter(({ targets }) => judge.backends.some(({ name }) => targets.includes(name)));
  const stale: StaleEntry[] = [];
  for (const name of new Set(entries.map(({ profile }) => profile))) {
    const own = entries.filter(({ profile }) => profile === name);
    const profile = loadProfile(name);
    const cases = own.map(({ id, repro }) => ({ id, program: loadProgram(repro, profile, id) }));
    const judgements = await judge.judge(cases, { fuel: REPRO_FUEL });
    for (const [i, entry] of own.entries()) {
      const targets = mendedTargets(entry, judgements[i] as Judgement, judge);
      if (targets.length > 0) stale.push({ id: entry.id, targets });
    }
  }
  return stale;
}
