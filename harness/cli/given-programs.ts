import { REWRITES } from "../../generators/rewrites/rewrite.ts";
import { InputError } from "../../language/input-error.ts";
import { DEFAULT_FUEL } from "../../language/limits.ts";
import { suggest } from "../../language/suggest.ts";
import type { Config } from "../config/config.ts";
import { readOneEntry, sourceEntry } from "../inputs/entries.ts";
import { type Entry, ProfileFinder } from "../inputs/entry.ts";
import type { RunRequest } from "../run/run-entries.ts";
import type { ProgramFlags } from "./program-flags.ts";
import { announceSkipped, resolveSetup } from "./resolve-setup.ts";

export async function prepareRun(
  flags: ProgramFlags,
): Promise<{ request: Omit<RunRequest, "entries">; profiles: ProfileFinder; config: Config }> {
  const { rewrite, fuel = DEFAULT_FUEL } = flags;
  if (rewrite !== undefined && !REWRITES.includes(rewrite)) {
    throw new InputError(
      `unknown rewrite "${rewrite}".${suggest(rewrite, REWRITES)} Choose from ${REWRITES.join(", ")}.`,
    );
  }
  const { config, choice, setup, implemented } = await resolveSetup(flags);
  announceSkipped(choice);
  // A fault's profile is not implied here, so that planting one never changes what a program means.
  const listed = config.profiles?.filter((name) => name !== "all") ?? [];
  const usual = implemented.length > 0 && listed.length === 1 ? listed : implemented;
  const profile = flags.profile ?? (setup.inject.length === 0 && usual.length === 1 ? usual[0] : undefined);
  return {
    request: { setup, fuel, rewrite },
    profiles: new ProfileFinder(profile, [...implemented, ...listed]),
    config,
  };
}

export async function oneProgram(
  file: string | undefined,
  source: string | undefined,
  profiles: ProfileFinder,
): Promise<Entry> {
  if (source !== undefined && file === undefined) return sourceEntry(source, profiles);
  if (file !== undefined && source === undefined) return readOneEntry(file, profiles);
  throw new InputError("give one program: a file, or -e SOURCE");
}
