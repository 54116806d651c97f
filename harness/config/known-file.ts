import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../language/input-error.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { isBuiltinProfile } from "../../language/profiles/registry.ts";
import { suggest } from "../../language/suggest.ts";
import { Source } from "../../language/syntax/source.ts";
import { type JsonFile, parseJson } from "../files/json-file.ts";
import { loadProfile } from "../files/load-profile.ts";
import { readText } from "../files/text-file.ts";
import { BUILTIN_BACKENDS } from "./backend-names.ts";
import { type Config, profileFrom } from "./config.ts";
import { type KnownEntry, knownSchema } from "./known-schema.ts";

export type { KnownEntry };

export const MAX_KNOWN_BYTES = 16 * 2 ** 20;

/** What an entry's names may refer to. */
type Surroundings = Partial<Pick<Config, "profiles" | "targets" | "dir">>;

type Place = (string | number)[];

function at<T>(file: JsonFile<unknown>, place: Place, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? file.error(place, error.message) : error;
  }
}

/** A built-in name, or an absolute path. A user's profile may be given by name if the config has it, or it lies near. */
function findProfile(given: string, folder: string, { profiles = [], targets = {}, dir = "." }: Surroundings): string {
  if (isBuiltinProfile(given)) return given;
  if (/[\\/.]/.test(given)) return resolve(folder, given);
  const ofTargets = Object.values(targets).flatMap(({ profile }) => (profile ? profileFrom(dir, profile) : []));
  const paths = [...profiles, ...ofTargets, join(folder, `${given}.profile.json`)].filter(existsSync);
  const path = paths.find((one) => loadProfile(one).name === given);
  return path ? resolve(path) : given;
}

/** One file may serve several configs, so a name that this config lacks is wrong only if it looks like a slip. */
function checkTargets(file: JsonFile<unknown>, place: Place, own: readonly string[], { targets }: Surroundings): void {
  const names: readonly string[] = [...Object.keys(targets ?? {}), ...BUILTIN_BACKENDS];
  const others = names.filter((name) => !own.includes(name));
  for (const [i, name] of own.entries()) {
    const suggestion = names.includes(name) ? "" : suggest(name, others);
    if (suggestion) throw file.error([...place, "targets", i], `the config has no target "${name}".${suggestion}`);
  }
}

function checkRules(file: JsonFile<unknown>, place: Place, { rules, kinds }: KnownEntry, profile: Profile): void {
  if (!rules !== !kinds) throw file.error(place, '"rules" and "kinds" go together.');
  const ids = new Set(profile.cells.flatMap((cell) => cell.rules.map((rule) => rule.id)));
  for (const [i, rule] of profile.structural ? [] : (rules ?? []).entries()) {
    const suggestion = ids.has(rule) ? "" : suggest(rule, ids);
    // The checker of a static profile has rules of its own, such as result.missing, which no cell lists.
    if (!ids.has(rule) && (suggestion || profile.typing === "dynamic"))
      throw file.error([...place, "rules", i], `${profile.name} has no rule "${rule}".${suggestion}`);
  }
}

/** The entries in the text of a file at `path`, each checked against its profile, whose path is made absolute. */
export function parseKnown(text: string, path: string, surroundings: Surroundings = {}): KnownEntry[] {
  const file = parseJson(new Source(text, path), knownSchema);
  const ids = new Set<string>();
  return file.data.entries.map((entry, i) => {
    const place = ["entries", i];
    if (ids.has(entry.id)) throw file.error([...place, "id"], `another entry has the id "${entry.id}".`);
    ids.add(entry.id);
    checkTargets(file, place, entry.targets, surroundings);
    const name = findProfile(entry.profile, dirname(path), surroundings);
    const profile = at(file, [...place, "profile"], () => loadProfile(name));
    at(file, [...place, "repro"], () => loadProgram(entry.repro, profile, "repro"));
    for (const [j, source] of (entry.batch?.before ?? []).entries())
      at(file, [...place, "batch", "before", j], () => loadProgram(source, profile, "batch"));
    checkRules(file, place, entry, profile);
    return { ...entry, profile: name };
  });
}

export const readKnown = (path: string, surroundings?: Surroundings): KnownEntry[] =>
  parseKnown(readText(path, MAX_KNOWN_BYTES), path, surroundings);
