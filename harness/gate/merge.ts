import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../language/input-error.ts";
import type { Spent } from "../campaign/budget.ts";
import { MERGED, mismatch } from "../campaign/identity.ts";
import { REPORT_FILE, readReport } from "../campaign/out-folder.ts";
import { addSuspects, noProgress, type ProfileProgress } from "../campaign/progress.ts";
import type { State } from "../campaign/state.ts";
import { addTally } from "../campaign/tally.ts";

const MAX_LISTED = 10;

export interface Merged {
  readonly state: State;
  /** Why these are not all the shards of a finished run. What there is has been merged all the same. */
  readonly gaps: readonly string[];
}

/** The folders' campaigns, by shard. They must be shards of one campaign, once each. */
function readShards(dirs: readonly string[], gaps: string[]): Map<number, State> {
  const shards = new Map<number, { dir: string; state: State }>();
  for (const dir of dirs) {
    let state: State;
    try {
      state = readReport(dir).state;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      gaps.push(error.message);
      continue;
    }
    const { index, of } = state.plan.shard;
    for (const other of shards.values()) {
      const differs = mismatch(other.state.identity, state.identity);
      if (differs) throw new InputError(`${other.dir} and ${dir} are mismatched shards: they differ in ${differs}`);
    }
    const twin = shards.get(index);
    if (twin) throw new InputError(`shard ${index}/${of} is repeated: it is in ${twin.dir} and in ${dir}`);
    if (!state.complete) gaps.push(`${dir}: shard ${index}/${of} has not finished; run it again with --resume`);
    shards.set(index, { dir, state });
  }
  return new Map([...shards].sort(([a], [b]) => a - b).map(([index, { state }]) => [index, state]));
}

export function refuseOverwriting(dirs: readonly string[], out: string): void {
  const place = (dir: string): string => (existsSync(dir) ? realpathSync(dir) : resolve(dir));
  if (dirs.some((dir) => [place(out), join(place(out), REPORT_FILE)].includes(place(dir))))
    throw new InputError(`${out} holds a shard, whose report would be lost; give another --out`);
}

/** The campaign that one machine would have run. */
export function mergeShards(dirs: readonly string[]): Merged {
  const gaps: string[] = [];
  const byIndex = readShards(dirs, gaps);
  const shards = [...byIndex.values()];
  const [first] = shards;
  if (!first) throw new InputError(gaps.join("\n"));
  const { of } = first.plan.shard;
  const missing = Array.from({ length: of }, (_, i) => i + 1).filter((index) => !byIndex.has(index));
  const listed = missing.slice(0, MAX_LISTED).map((index) => `${index}/${of}`);
  if (missing.length > 0) gaps.unshift(`missing shard ${listed.join(", ")}; give the folder of each`);
  const progress = noProgress(first.progress.length);
  for (const shard of shards) {
    for (const [i, { tally, suspects }] of shard.progress.entries()) {
      addTally((progress[i] as ProfileProgress).tally, tally);
      addSuspects(progress[i] as ProfileProgress, suspects);
    }
  }
  const spent = (on: keyof Spent): number => shards.reduce((sum, shard) => sum + shard.spent[on], 0);
  const state: State = {
    ...first,
    plan: { ...first.plan, shard: { index: 1, of: 1 } },
    identity: { ...first.identity, [MERGED]: "yes" },
    minCompared: Math.max(...shards.map(({ minCompared }) => minCompared)),
    seconds: Math.max(...shards.map(({ seconds }) => seconds)),
    spent: { search: spent("search"), triage: spent("triage"), shrinking: spent("shrinking") },
    complete: gaps.length === 0,
    troubles: [...new Set([...gaps, ...shards.flatMap(({ troubles }) => troubles)])],
    progress,
  };
  return { state, gaps };
}
