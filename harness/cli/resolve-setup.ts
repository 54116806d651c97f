import { InputError } from "../../language/input-error.ts";
import { DEFAULT_PROFILE } from "../../language/profiles/registry.ts";
import { DEFAULT_BACKENDS } from "../config/backend-names.ts";
import { type BackendChoice, chooseBackends } from "../config/backends.ts";
import { faultsNamed } from "../config/builtin-backend.ts";
import { type Config, loadConfig, profileFrom } from "../config/config.ts";
import { knownEntries, type Setup } from "../run/setup.ts";
import type { SetupFlags } from "./flags.ts";

export interface Resolved {
  readonly config: Config;
  readonly choice: BackendChoice;
  readonly setup: Setup;
  /** What a campaign covers if no flag says: the profiles of the faults, the config or the targets, in that order. */
  readonly profiles: readonly string[];
  /** The profiles that the targets implement. */
  readonly implemented: readonly string[];
}

async function profilesOfTargets(backends: readonly string[], { targets, dir }: Config): Promise<string[]> {
  const chosen = backends.flatMap((name) => targets?.[name] ?? []);
  if (chosen.length === 0) return [];
  const { loadDialect } = await import("../files/load-dialect.ts");
  return chosen.flatMap(({ profile, dialect }) =>
    profile ? profileFrom(dir, profile) : (loadDialect(dialect, dir).profile ?? []),
  );
}

/** Reads the config and settles the backends, so that bad input and missing tools show before any work starts. */
export async function resolveSetup(flags: SetupFlags): Promise<Resolved> {
  const config = loadConfig(flags.config);
  const inject = (flags.inject ?? []).toSorted();
  const faults = await faultsNamed(inject);
  const usual: readonly string[] = config.backends ?? DEFAULT_BACKENDS;
  const homes = faults.flatMap(({ backends }) =>
    backends.some((name) => usual.includes(name)) ? [] : backends.slice(0, 1),
  );
  const choice = await chooseBackends(flags.backends ?? [...usual, ...homes], config);
  const backends = choice.backends.map(({ name }) => name);
  const stray = faults.find((fault) => !fault.backends.some((name) => backends.includes(name)));
  if (stray)
    throw new InputError(`the fault ${stray.id} is in ${stray.backends.join(", ")}; add one of them to --backends`);
  knownEntries(config);
  const implemented = [...new Set(await profilesOfTargets(backends, config))];
  const candidates = [faults.map(({ profile }) => profile), config.profiles ?? [], implemented];
  const profiles = candidates.find((names) => names.length > 0) ?? [DEFAULT_PROFILE];
  return { config, choice, setup: { config: config.path, backends, inject }, profiles, implemented };
}

export function announceSkipped({ skipped }: BackendChoice): void {
  for (const { name, reason } of skipped) console.error(`skipped ${name}: ${reason}`);
}
