import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../language/input-error.ts";
import { PROFILE_NAMES } from "../../language/profiles/registry.ts";
import { type Identity, mismatch } from "../campaign/identity.ts";
import { type OutFolder, REPORT_FILE, readReport } from "../campaign/out-folder.ts";
import { CAMPAIGN_FUEL, type Plan } from "../campaign/plan.ts";
import { newState, type State } from "../campaign/state.ts";
import type { Config } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import type { CampaignFlags } from "./campaign-flags.ts";
import { resolveSetup } from "./resolve-setup.ts";

const DEFAULT_COUNT = 1000;

/** The shares of the chosen backends. */
export type Shares = (backends: readonly string[], config: Config) => Plan["shares"];

export interface Started {
  readonly state: State;
  readonly config: Config;
}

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

async function stateFor(given: CampaignFlags, out: string | undefined, shares: Shares): Promise<Started> {
  if (given.resume && out === undefined)
    throw new InputError("--resume needs --out, the folder of the run to go on with");
  const canResume = given.resume && out !== undefined && existsSync(join(out, REPORT_FILE));
  const earlier = canResume ? readReport(out, given.config).state : undefined;
  if (given.resume && !earlier)
    console.error(`${out} has no ${REPORT_FILE} to resume, so the run starts from its beginning`);
  const flags = { ...(earlier && flagsOf(earlier)), ...given };
  const { config, choice, setup, profiles: usual } = await resolveSetup(flags);
  const profiles = listProfiles(flags.profile ?? usual);
  const plan: Plan = {
    setup,
    profiles,
    seed: flags.seed ?? 1,
    start: flags.start ?? 0,
    count: flags.count ?? (flags.time === undefined ? DEFAULT_COUNT * profiles.length : undefined),
    shard: flags.shard ?? { index: 1, of: 1 },
    shares: shares(setup.backends, config),
    fuel: flags.fuel ?? CAMPAIGN_FUEL,
    // The flag is true when it is left out, which must not undo that of the run being resumed.
    survey: flags.survey !== false && earlier?.plan.survey !== false,
  };
  const state = { ...(await newState(plan, config, choice)), timeLimit: flags.time };
  if (!earlier) return { state, config };
  const whole = ({ identity, builds, plan }: State): Identity => ({
    ...identity,
    ...builds,
    shard: `${plan.shard.index}`,
  });
  const differs = mismatch(whole(earlier), whole(state));
  if (differs) throw new InputError(`cannot resume ${out}: that run and this one differ in ${differs}`);
  const { seconds, spent, progress, checks, troubles } = earlier;
  return { state: { ...state, seconds, spent, progress, checks, troubles }, config };
}

/**
 * A new campaign, or with `--resume` the one in the folder, if there is one. The folder is cleared of an earlier run
 * even if this one cannot start, unless that is for bad input.
 */
export async function startState(
  given: CampaignFlags,
  folder: OutFolder | undefined,
  shares: Shares,
): Promise<Started> {
  const clear = (): void => folder?.clear({ resuming: Boolean(given.resume) });
  try {
    const started = await stateFor(given, folder?.dir, shares);
    clear();
    return started;
  } catch (error) {
    if (!(error instanceof InputError)) clear();
    throw error;
  }
}
