import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../language/input-error.ts";
import { DEFAULT_PROFILE, PROFILE_NAMES } from "../../language/profiles/registry.ts";
import { REPORT_FILE, readState } from "../campaign/out-folder.ts";
import { CAMPAIGN_FUEL, type Plan } from "../campaign/plan.ts";
import { mismatch, newState, type State } from "../campaign/state.ts";
import type { Config } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import type { CampaignFlags } from "./campaign-flags.ts";
import { resolveSetup } from "./resolve-setup.ts";

const DEFAULT_COUNT = 1000;

/** The shares of the chosen backends. */
export type Shares = (backends: readonly string[], config: Config) => Plan["shares"];

/** Spells out `all`, and keeps one of each profile. */
function listProfiles(names: readonly string[]): string[] {
  const byName = new Map<string, string>();
  for (const given of names.flatMap((name) => (name === "all" ? PROFILE_NAMES : name))) {
    const profile = loadProfile(given);
    const other = byName.get(profile.name) ?? given;
    if (loadProfile(other) !== profile)
      throw new InputError(`${other} and ${given} are both named "${profile.name}"; rename one`);
    byName.set(profile.name, other);
  }
  return [...byName.values()];
}

/** A resumed run takes from its report whatever the command line leaves out. */
function flagsOf({ plan, timeLimit }: State): CampaignFlags {
  const { setup, profiles, seed, start, count, shard, fuel } = plan;
  return { ...setup, profile: profiles, seed, start, count, shard, fuel, time: timeLimit };
}

/** A new campaign, or with `--resume` the one in `out`, if there is one. */
export async function startState(
  given: CampaignFlags,
  out: string | undefined,
  shares: Shares,
): Promise<{ state: State; config: Config }> {
  if (given.resume && out === undefined)
    throw new InputError("--resume needs --out, the folder of the run to go on with");
  const earlier = given.resume && out !== undefined && existsSync(join(out, REPORT_FILE)) ? readState(out) : undefined;
  if (given.resume && !earlier)
    console.error(`${out} has no ${REPORT_FILE} to resume, so the run starts from its beginning`);
  const flags = { ...(earlier && flagsOf(earlier)), ...given };
  const { config, choice, setup, implied } = await resolveSetup(flags);
  const profiles = listProfiles(
    flags.profile ?? (implied.length > 0 ? implied : (config.profiles ?? [DEFAULT_PROFILE])),
  );
  const plan: Plan = {
    setup,
    profiles,
    seed: flags.seed ?? 1,
    start: flags.start ?? 0,
    count: flags.count ?? (flags.time === undefined ? DEFAULT_COUNT * profiles.length : undefined),
    shard: flags.shard ?? { index: 1, of: 1 },
    shares: shares(setup.backends, config),
    fuel: flags.fuel ?? CAMPAIGN_FUEL,
  };
  const state = { ...newState(plan, config, choice), timeLimit: flags.time };
  if (!earlier) return { state, config };
  const differs = mismatch(
    { ...earlier.identity, shard: String(earlier.plan.shard.index) },
    { ...state.identity, shard: String(plan.shard.index) },
  );
  if (differs) throw new InputError(`cannot resume ${out}: that run and this one differ in ${differs}`);
  return { state: { ...state, seconds: earlier.seconds, progress: earlier.progress, checks: earlier.checks }, config };
}
