import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Expectation } from "../../corpus/fixture.ts";
import { loadProgram } from "../../language/load-program.ts";
import { DEFAULT_PROFILE, isBuiltinProfile, unknownProfile } from "../../language/profiles/registry.ts";
import { declaredProfile } from "../../language/syntax/parser.ts";
import { Source } from "../../language/syntax/source.ts";
import { pathFrom } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import type { Case } from "../judge/judge.ts";

/** A program as it was given, not yet parsed. */
export interface Entry {
  readonly id: string;
  /** What to blame in a message: a file, or a line of one. */
  readonly name: string;
  readonly text: string;
  /** A built-in name or a path. */
  readonly profile: string;
  readonly expect?: Expectation | undefined;
}

/** Finds the profile that a file names: a built-in one, a user's from the command line or config, or a path. */
export class ProfileFinder {
  readonly fallback: string;
  readonly #byName = new Map<string, string>();

  constructor(flag: string | undefined, configured: readonly string[] = []) {
    this.fallback = flag ?? DEFAULT_PROFILE;
    for (const path of [...configured, this.fallback]) {
      if (path !== "all" && !isBuiltinProfile(path)) this.#byName.set(loadProfile(path).name, path);
    }
    if (flag === "all") loadProfile(flag);
  }

  find(name: string, dir: string, refuse: (cause: string) => Error): string {
    if (isBuiltinProfile(name)) return name;
    // A repro that has left its checkout, as an artifact of CI does, still means the profile of that file name.
    const moved = [...this.#byName.values()].filter(
      (path) => basename(path) === basename(name) && name.startsWith("../"),
    );
    const paths = /[\\/.]/.test(name) ? [pathFrom(dir, name), name, ...moved] : [];
    const found = this.#byName.get(name) ?? paths.find((path) => existsSync(path));
    if (found === undefined) throw refuse(`${unknownProfile(name)} Give your own with --profile FILE.`);
    return found;
  }

  /** The profile of a program's first statement, or else `otherwise`. */
  forProgram(text: string, name: string, dir: string, otherwise = this.fallback): string {
    const source = new Source(text, name);
    const declared = declaredProfile(source);
    return declared ? this.find(declared.name, dir, (cause) => source.error(declared.at, cause)) : otherwise;
  }
}

/** Parses and checks entries that have one profile. */
export function casesOf(entries: readonly Entry[], rewrite?: string): Case[] {
  const profile = loadProfile(entries[0]?.profile ?? DEFAULT_PROFILE);
  return entries.map(({ id, name, text, expect }) => ({
    id,
    program: loadProgram(text, profile, name),
    expect,
    rewrite,
  }));
}
