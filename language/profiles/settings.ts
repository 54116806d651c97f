import { suggest } from "../suggest.ts";
import { isIntKind, isNumberKind, isScalarKind, type Kind } from "../values/kinds.ts";
import type { Profile } from "./profile.ts";
import { ProfileError } from "./profile-error.ts";
import type { ProfileData } from "./schema.ts";

/** Everything of a profile but its table. */
export type Settings = Omit<Profile, "operations" | "cells" | "cell" | "fingerprint">;

const STATIC_ONLY = ["counters", "defaultNumber", "truth", "arrays", "castWarnings"] as const;
const DYNAMIC_ONLY = ["bridges", "typeNames"] as const;

/** Lays a profile over the one it extends. Its rules are kept apart, as they match in layers. */
export function inherit(base: ProfileData, own: ProfileData): ProfileData {
  const conversions = { ...base.conversions };
  for (const [name, entries] of Object.entries(own.conversions ?? {}))
    conversions[name] = { ...conversions[name], ...entries };
  for (const family of Object.keys(own.stages ?? {})) {
    const known = [
      ...Object.keys(base.stages ?? {}),
      ...(own.rules ?? []).flatMap((rule) => rule.removal?.family ?? []),
    ];
    if (!known.includes(family))
      throw new ProfileError(["stages", family], `no rule has this family.${suggest(family, known)}`);
  }
  if (own.typing && own.typing !== base.typing)
    throw new ProfileError(["typing"], `"${base.name}" is ${base.typing}, and so is a profile that extends it.`);
  return {
    ...base,
    description: `Extends ${base.name}`,
    ...own,
    conversions,
    stages: { ...base.stages, ...own.stages },
  };
}

export function settingsOf(data: ProfileData): Settings {
  const { typing, kinds } = data;
  if (!typing) throw new ProfileError([], 'a profile needs "typing" ("dynamic" or "static"), or "extends".');
  if (!kinds) throw new ProfileError([], 'a profile needs "kinds", or "extends".');
  const misplaced = (typing === "static" ? DYNAMIC_ONLY : STATIC_ONLY).find((key) => data[key] !== undefined);
  if (misplaced) throw new ProfileError([misplaced], `a ${typing} profile has no such setting.`);
  const settings: Settings = {
    name: data.name,
    description: data.description ?? "",
    typing,
    structural: data.structural ?? false,
    kinds: [...new Set(kinds)],
    integerLiterals: data.integerLiterals ?? (typing === "dynamic" ? ["i64"] : kinds.filter(isNumberKind)),
    counters: data.counters ?? (typing === "dynamic" ? ["i64"] : kinds.filter(isIntKind)),
    defaultNumber: data.defaultNumber,
    truth: data.truth ?? "bool",
    arrays: data.arrays ?? false,
    castWarnings: data.castWarnings ?? false,
    bridges: new Map(Object.entries(data.bridges ?? {})),
    typeNames: new Map(Object.entries(data.typeNames ?? {})),
  };
  checkKinds(settings);
  return settings;
}

function checkKinds(settings: Settings): void {
  const { kinds } = settings;
  const need = (why: string, wanted: Iterable<Kind>): void => {
    const missing = [...wanted].find((kind) => !kinds.includes(kind));
    if (missing) throw new ProfileError(["kinds"], `${why} needs the kind ${missing}; add it.`);
  };
  if (settings.typing === "dynamic") need("a dynamic profile", ["void", "bool", "i64"]);
  const tagged = settings.typing === "static" && kinds.find((kind) => !isScalarKind(kind));
  if (tagged) throw new ProfileError(["kinds", kinds.indexOf(tagged)], `only a dynamic profile can have ${tagged}.`);
  if (!kinds.some(isIntKind)) throw new ProfileError(["kinds"], "a profile needs an integer kind, for loop counters.");
  if (kinds.includes("box") && kinds.includes("object"))
    throw new ProfileError(["kinds"], "`new` makes a box or an object; keep one.");
  need('"integerLiterals"', settings.integerLiterals);
  need('"counters"', settings.counters);
  need('"defaultNumber"', settings.defaultNumber ? [settings.defaultNumber] : []);
  need('"truth"', [settings.truth]);
  need('"arrays"', settings.arrays ? ["i32"] : []);
  need('"bridges"', settings.bridges.size > 0 ? ["box", ...settings.bridges.values()] : []);
  need('"typeNames"', settings.typeNames.values());
}
