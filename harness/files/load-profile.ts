import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Profile } from "../../language/profiles/profile.ts";
import { ProfileError } from "../../language/profiles/profile-error.ts";
import { builtinChain, builtinProfile, isBuiltinProfile, unknownProfile } from "../../language/profiles/registry.ts";
import { resolveProfile } from "../../language/profiles/resolve.ts";
import { profileSchema } from "../../language/profiles/schema.ts";
import { readJsonFile } from "./json-file.ts";

const loaded = new Map<string, { text: string; profile: Profile }>();

function readProfile(path: string): Profile {
  const file = readJsonFile(path, profileSchema);
  const text = JSON.stringify(file.data);
  const known = loaded.get(resolve(path));
  if (known?.text === text) return known.profile;
  const base = file.data.extends;
  if (base !== undefined && !isBuiltinProfile(base)) throw file.error(["extends"], unknownProfile(base));
  const name =
    file.data.name ??
    (basename(path)
      .replace(/\..*/s, "")
      .replace(/[^\w-]+/g, "_") ||
      "profile");
  try {
    const profile = resolveProfile([{ ...file.data, name }, ...(base === undefined ? [] : builtinChain(base))]);
    loaded.set(resolve(path), { text, profile });
    return profile;
  } catch (error) {
    throw error instanceof ProfileError ? file.error(error.path, error.message) : error;
  }
}

/** A built-in profile by name, or a user's by the path of its JSON file. Equal contents give the same object. */
export function loadProfile(nameOrPath: string): Profile {
  if (isBuiltinProfile(nameOrPath)) return builtinProfile(nameOrPath);
  const isPath = /[\\/]|\.jsonc?$/i.test(nameOrPath) || existsSync(nameOrPath);
  return isPath ? readProfile(nameOrPath) : builtinProfile(nameOrPath);
}
