import { z } from "zod";
import { findingSchema } from "../../reports/report.ts";
import { seenSchema } from "./finding.ts";
import type { Range } from "./plan.ts";
import type { RangeResult } from "./range.ts";
import { addTally, emptyTally, tallySchema } from "./tally.ts";

/** The programs of one signature, by the first of them. */
const suspectSchema = z.object({
  signature: z.string(),
  count: z.int(),
  index: z.int(),
  /** The next of its programs, so that `accept` can see that they pass. */
  others: z.array(z.int()).optional(),
  symptom: z.string().optional(),
  /** The program that shows it, if that is a part of the one with this index, or a cell that was surveyed beside it. */
  source: z.string().optional(),
  /** What the backends made of that program, until it has been looked into. */
  seen: seenSchema.optional(),
  /** What that program shrank to. */
  finding: findingSchema.optional(),
  /** An interruption cut its shrinking short, so a resumed run does it again. */
  cut: z.boolean().optional(),
});

const profileProgressSchema = z.object({
  /** Finished ranges, apart and in order. */
  done: z.array(z.tuple([z.int(), z.int()])),
  tally: tallySchema,
  suspects: z.array(suspectSchema),
});

/** A campaign's state, for each profile of its plan. Resuming and merging need nothing else. */
export const progressSchema = z.array(profileProgressSchema);

export type Suspect = z.infer<typeof suspectSchema>;
export type ProfileProgress = z.infer<typeof profileProgressSchema>;
export type Progress = ProfileProgress[];

export const noProgress = (profiles: number): Progress =>
  Array.from({ length: profiles }, () => ({ done: [], tally: emptyTally(), suspects: [] }));

const MAX_OTHERS = 1000;

/** Characters. A program of this size is nearly a repro already. */
const SMALL = 400;

export const isSmall = ({ source }: Pick<Suspect, "source">): boolean => source !== undefined && source.length <= SMALL;

const comesFirst = (a: Suspect, b: Suspect): boolean => (isSmall(a) === isSmall(b) ? a.index <= b.index : isSmall(a));

/** The first small program speaks for a signature, or else the first of all, in whatever order suspects arrive. */
export function addSuspects(into: ProfileProgress, others: readonly Suspect[]): void {
  const places = new Map(into.suspects.map(({ signature }, i) => [signature, i]));
  for (const other of others) {
    const place = places.get(other.signature) ?? into.suspects.length;
    const known = into.suspects[place];
    places.set(other.signature, place);
    if (known && comesFirst(known, other)) known.count += other.count;
    else into.suspects[place] = { ...other, count: other.count + (known?.count ?? 0) };
    if (!known) continue;
    const indices = new Set([known, other].flatMap(({ index, others = [] }) => [index, ...others]));
    const kept = into.suspects[place] as Suspect;
    indices.delete(kept.index);
    kept.others = [...indices].sort((a, b) => a - b).slice(0, MAX_OTHERS);
  }
}

export function addRange(into: ProfileProgress, { from, to }: Range, { tally, divergences }: RangeResult): void {
  addTally(into.tally, tally);
  addSuspects(
    into,
    divergences.map((divergence) => ({ ...divergence, count: 1 })),
  );
  const joined: [number, number][] = [];
  for (const [start, end] of [...into.done, [from, to] as const].sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last?.[1] === start) last[1] = end;
    else joined.push([start, end]);
  }
  into.done = joined;
}
