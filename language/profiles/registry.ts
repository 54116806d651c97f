import { cached } from "../cached.ts";
import { InputError } from "../input-error.ts";
import { suggest } from "../suggest.ts";
import { basic } from "./builtin/basic.ts";
import { hackProfiles } from "./builtin/hack.ts";
import { nyash, nyashMigration } from "./builtin/nyash.ts";
import { orus, orusStrict, orusWrapping } from "./builtin/orus.ts";
import { xenon } from "./builtin/xenon.ts";
import type { Profile } from "./profile.ts";
import { resolveProfile } from "./resolve.ts";
import type { ProfileData } from "./schema.ts";

const BUILTIN = [nyash, nyashMigration, orus, orusStrict, orusWrapping, basic, ...hackProfiles, xenon];
const ALIASES = new Map([["hack", "hack:final"]]);

export const DEFAULT_PROFILE = "nyash";

/** Every built-in profile, aliases aside. */
export const PROFILE_NAMES: readonly string[] = BUILTIN.map((data) => data.name);

function dataOf(name: string): ProfileData | undefined {
  return BUILTIN.find((data) => data.name === (ALIASES.get(name) ?? name));
}

export function isBuiltinProfile(name: string): boolean {
  return dataOf(name) !== undefined;
}

/** Why a name is no profile, with the nearest that is. */
export function unknownProfile(name: string): string {
  const hint = suggest(name, [...PROFILE_NAMES, ...ALIASES.keys()]);
  return `unknown profile "${name}".${hint} The built-in ones are ${PROFILE_NAMES.join(", ")}.`;
}

/** A built-in profile's data, then that of the one it extends, and so on. */
export function builtinChain(name: string): ProfileData[] {
  const data = dataOf(name);
  if (!data) throw new InputError(unknownProfile(name));
  return [data, ...(data.extends ? builtinChain(data.extends) : [])];
}

const resolved = new Map<string, Profile>();

/** The same object each time, so that backends can cache by it. */
export function builtinProfile(name: string): Profile {
  const key = ALIASES.get(name) ?? name;
  return cached(resolved, key, () => resolveProfile(builtinChain(key)));
}
