import type { Progress, Suspect } from "./progress.ts";

export interface Pending {
  readonly profile: number;
  readonly suspect: Suspect;
}

/** A whole generated program costs more to shrink than any part of one. */
const costOf = ({ source }: Suspect): number => source?.length ?? Number.MAX_SAFE_INTEGER;

/** The suspects with no finding yet. First comes the symptom that has been looked into least, and then the cheapest. */
export function pendingSuspects(progress: Progress, taken: ReadonlySet<Suspect>): Pending[] {
  const isBegun = (suspect: Suspect): boolean => suspect.finding !== undefined || taken.has(suspect);
  const pending = progress.flatMap(({ suspects }, profile) => {
    const begun = new Map<string | undefined, number>();
    for (const { symptom } of suspects.filter(isBegun)) begun.set(symptom, (begun.get(symptom) ?? 0) + 1);
    return suspects
      .filter((suspect) => !isBegun(suspect))
      .map((suspect) => ({ profile, suspect, familiarity: begun.get(suspect.symptom) ?? 0 }));
  });
  return pending.sort((a, b) => a.familiarity - b.familiarity || costOf(a.suspect) - costOf(b.suspect));
}
