import { loadProgram } from "../../spec/load-program.ts";
import type { Outcome } from "../../spec/outcome.ts";
import { loadProfile } from "../../spec/profiles/load.ts";
import { agreeThrough } from "../compare/agreement.ts";
import type { Judge, Judgement } from "../judge.ts";
import type { KnownEntry } from "./known-file.ts";

export interface StaleEntry {
  readonly id: string;
  /** The entry's targets on which its repro no longer diverges. */
  readonly targets: readonly string[];
}

const REPRO_FUEL = 100_000;

function mendedTargets({ targets }: KnownEntry, { groups, outcomes, reference }: Judgement, judge: Judge): string[] {
  const able = judge.lanes.filter(({ name }) => groups.flat().includes(name));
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

/** The entries whose repros no longer diverge. Only those for the judge's own lanes can be tried. */
export async function staleEntries(judge: Judge, all: readonly KnownEntry[]): Promise<StaleEntry[]> {
  const entries = all.filter(({ targets }) => judge.lanes.some(({ name }) => targets.includes(name)));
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
