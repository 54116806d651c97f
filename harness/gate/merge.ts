import { resolve } from "node:path";
import { InputError } from "../../language/input-error.ts";
import { readState } from "../campaign/out-folder.ts";
import { addSuspects, noProgress, type ProfileProgress } from "../campaign/progress.ts";
import { mismatch, type State } from "../campaign/state.ts";
import { addTally } from "../campaign/tally.ts";

const MAX_LISTED = 10;

/** Each folder's campaign, in the order of shards. They must be all the shards of one campaign, once each, finished. */
function readShards(dirs: readonly string[]): State[] {
  const shards = new Map<number, { dir: string; state: State }>();
  let first: { dir: string; state: State } | undefined;
  for (const dir of dirs) {
    const state = readState(dir);
    const { index, of } = state.plan.shard;
    first ??= { dir, state };
    const differs = mismatch(first.state.identity, state.identity);
    if (differs) throw new InputError(`${first.dir} and ${dir} are mismatched shards: they differ in ${differs}`);
    const twin = shards.get(index);
    if (twin) throw new InputError(`shard ${index}/${of} is repeated: it is in ${twin.dir} and in ${dir}`);
    if (!state.complete)
      throw new InputError(`${dir}: shard ${index}/${of} has not finished; run it again with --resume`);
    shards.set(index, { dir, state });
  }
  const of = first?.state.plan.shard.of ?? 0;
  const wanted = Array.from({ length: of }, (_, i) => i + 1);
  const missing = wanted.filter((index) => !shards.has(index));
  if (missing.length > 0)
    throw new InputError(
      `missing shard ${missing
        .slice(0, MAX_LISTED)
        .map((index) => `${index}/${of}`)
        .join(", ")}; give the folder of each`,
    );
  return wanted.map((index) => shards.get(index)?.state as State);
}

/** The campaign that one machine would have run. */
export function mergeShards(dirs: readonly string[], out: string): State {
  if (dirs.some((dir) => resolve(dir) === resolve(out)))
    throw new InputError(`${out} holds a shard, whose report would be lost; give another --out`);
  const shards = readShards(dirs);
  const first = shards[0] as State;
  const progress = noProgress(first.progress.length);
  for (const shard of shards) {
    for (const [i, { tally, suspects }] of shard.progress.entries()) {
      addTally((progress[i] as ProfileProgress).tally, tally);
      addSuspects(progress[i] as ProfileProgress, suspects);
    }
  }
  return {
    ...first,
    plan: { ...first.plan, shard: { index: 1, of: 1 } },
    // Ranges count within a shard, so a merged run cannot be resumed or taken for a shard.
    identity: { ...first.identity, merged: "yes" },
    seconds: Math.max(...shards.map(({ seconds }) => seconds)),
    progress,
  };
}
