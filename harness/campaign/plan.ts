import { z } from "zod";

const names = z.array(z.string()).readonly();

/** What a campaign covers. Its digest and findings depend on this alone, not on who runs which part, or when. */
export const planSchema = z.object({
  setup: z.object({
    config: z.string().optional(),
    backends: names,
    inject: names,
    workarounds: z.record(z.string(), names).optional(),
  }),
  /** Built-in names or paths. */
  profiles: names,
  seed: z.int(),
  /** The index of each profile's first program. */
  start: z.int().nonnegative(),
  /** Programs over all profiles and shards. Without it, only time ends the campaign. */
  count: z.int().nonnegative().optional(),
  shard: z.object({ index: z.int().positive(), of: z.int().positive() }),
  /** The share of programs that each slow backend sees. */
  shares: z.record(z.string(), z.number()),
  fuel: z.int().nonnegative(),
  /** The matrix is surveyed beside the programs, unless this is false. */
  survey: z.boolean().optional(),
});

export type Plan = z.infer<typeof planSchema>;

/** The unit of work: a shard's programs of one profile, counted from 0, from `from` up to but not including `to`. */
export interface Range {
  readonly profile: number;
  readonly from: number;
  readonly to: number;
}

/** Far more than a generated program needs, and little enough that a miscompiled loop ends quickly. */
export const CAMPAIGN_FUEL = 100_000;

/** A slow backend takes whole blocks of programs, so that its batches stay large. */
const SHARE_BLOCK = 200;

/** Shards take programs in turn, so they need no count to divide them. */
export function indexOf({ start, shard }: Plan, ordinal: number): number {
  return start + ordinal * shard.of + shard.index - 1;
}

/** How many programs of a profile this shard has. */
export function quota({ count, profiles, shard }: Plan, profile: number): number {
  if (count === undefined) return Number.POSITIVE_INFINITY;
  const own = Math.ceil((count - profile) / profiles.length);
  return Math.max(0, Math.ceil((own - shard.index + 1) / shard.of));
}

/** The backends that see a program. Every backend sees the first block. */
export function backendsFor({ setup, shares, start }: Plan, index: number): string[] {
  const block = Math.floor((index - start) / SHARE_BLOCK);
  return setup.backends.filter((backend) => {
    const share = Object.hasOwn(shares, backend) ? (shares[backend] as number) : 1;
    return Math.ceil((block + 1) * share) > Math.ceil(block * share);
  });
}
