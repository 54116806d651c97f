import type { BrokenBatch } from "../../../language/backend.ts";
import { DEFAULT_FUEL } from "../../../language/limits.ts";
import type { KnownEntry } from "../../config/known-schema.ts";
import { loadProfile } from "../../files/load-profile.ts";
import { type Case, type Judge, type Judgement, placeOf } from "../../judge/judge.ts";
import { Explanation } from "./explain.ts";
import { isKnownBreakage, programHash, standingOf } from "./pins.ts";

/** An entry counts only for the targets on which its repro has not changed. That is asked once it is needed. */
async function explain(
  judge: Judge,
  judgement: Judgement,
  entries: readonly KnownEntry[],
  fuel: number,
): Promise<Judgement> {
  const { judgement: explained, used } = await new Explanation(judge, judgement, entries, fuel).explain();
  const inForce = async (entry: KnownEntry): Promise<KnownEntry> => {
    if (!entry.outcomes || !used.has(entry.id)) return entry;
    const { changed } = await standingOf(judge, entry, judgement.case.program.profile);
    return changed.length > 0 ? { ...entry, targets: entry.targets.filter((name) => !changed.includes(name)) } : entry;
  };
  const checked = await Promise.all(entries.map(inForce));
  const stands = checked.every((entry, i) => entry === entries[i]);
  return stands ? explained : explain(judge, judgement, checked, fuel);
}

const withIds = (judgement: Judgement, entries: readonly KnownEntry[]): Judgement => ({
  ...judgement,
  known: [...new Set([...(judgement.known ?? []), ...entries.map(({ id }) => id)])].sort(),
});

/** A judge for which a divergence that these entries wholly explain is agreement, with their ids in `known`. */
export function withKnown(judge: Judge, all: readonly KnownEntry[]): Judge {
  const names = judge.backends.map(({ name }) => name);
  const entries = all
    .filter(({ targets }) => targets.some((name) => names.includes(name)))
    .map((entry) => ({ ...entry, profile: loadProfile(entry.profile).name }));
  if (entries.length === 0) return judge;
  return {
    backends: judge.backends,
    async judge(cases, options = {}) {
      const own = entries.filter(({ profile }) => profile === cases[0]?.program.profile.name);
      if (own.length === 0) return judge.judge(cases, options);
      const skipping = cases.map(({ program }) => own.filter(({ skips }) => skips?.includes(programHash(program))));
      const sent = cases.map((judged, i): Case => {
        const spared = skipping[i]?.flatMap(({ targets }) => targets) ?? [];
        const backends = (judged.backends ?? names).filter((name) => !spared.includes(name));
        return spared.length > 0 ? { ...judged, backends } : judged;
      });
      const breaking = new Map<number, KnownEntry[]>();
      const onBrokenBatch = (broken: BrokenBatch): void => {
        const excusing = own.filter((entry) => isKnownBreakage(entry, broken));
        if (excusing.length === 0) options.onBrokenBatch?.(broken);
        else for (const program of broken.programs) breaking.set(placeOf(program, cases), excusing);
      };
      const judgements = await judge.judge(sent, { ...options, onBrokenBatch: options.onBrokenBatch && onBrokenBatch });
      const explained = judgements.map(async (plain, i) => {
        const one =
          plain.verdict === "diverge" ? await explain(judge, plain, own, options.fuel ?? DEFAULT_FUEL) : plain;
        const [skipped = [], broken = []] = [skipping[i], breaking.get(i)];
        if (one.verdict === "diverge" || skipped.length + broken.length === 0) return one;
        return { ...withIds(one, [...skipped, ...broken]), ...(skipped.length > 0 && { setAside: true }) };
      });
      return Promise.all(explained);
    },
  };
}
