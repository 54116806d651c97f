import { groupBy } from "../../language/group-by.ts";
import { DEFAULT_BATCH } from "../campaign/campaign.ts";
import { indexOf, type Plan } from "../campaign/plan.ts";
import type { ProfileProgress, Suspect } from "../campaign/progress.ts";
import { type Divergence, runRange } from "../campaign/range.ts";

/** The programs that some suspects stand for. A report of the first release does not say, so there it is all that ran. */
export function programsOf(suspects: readonly Suspect[], { done }: ProfileProgress, plan: Plan): number[] {
  const isListed = suspects.every(({ count, others }) => count === 1 || others);
  const all = isListed
    ? suspects.flatMap(({ index, others = [] }) => [index, ...others])
    : done.flatMap(([from, to]) => Array.from({ length: to - from }, (_, i) => indexOf(plan, from + i)));
  return [...new Set(all)].sort((a, b) => a - b);
}

/** Ranges that hold these ordinals. They take in gaps of up to `gap` programs, which cost less than another batch. */
function spansOf(ordinals: readonly number[], gap: number, longest: number): [from: number, to: number][] {
  const spans: [number, number][] = [];
  for (const ordinal of ordinals) {
    const last = spans.at(-1);
    if (last && ordinal - last[1] <= gap && ordinal - last[0] < longest) last[1] = ordinal + 1;
    else spans.push([ordinal, ordinal + 1]);
  }
  return spans;
}

export interface Rechecked {
  /** What still diverges, by signature. */
  readonly groups: readonly (readonly [Divergence, ...Divergence[]])[];
  /** Programs for which there was no time. */
  readonly left: number;
}

/** Runs some programs of a campaign again, with the known divergences as they now are. */
export async function recheck(
  plan: Plan,
  profile: number,
  indices: readonly number[],
  { deadline, isSlow }: { deadline: number; isSlow: boolean },
): Promise<Rechecked> {
  const ordinals = indices.map((index) => (index - indexOf(plan, 0)) / plan.shard.of);
  const divergences: Divergence[] = [];
  let reached = 0;
  for (const [from, to] of isSlow ? spansOf(ordinals, 0, 1) : spansOf(ordinals, 8, DEFAULT_BATCH)) {
    if (performance.now() > deadline) break;
    divergences.push(...(await runRange({ plan, profile, from, to, batch: DEFAULT_BATCH })).divergences);
    reached = to;
  }
  const groups = groupBy(divergences, ({ signature }) => signature);
  return { groups: [...groups.values()], left: ordinals.filter((ordinal) => ordinal >= reached).length };
}
