import { Unavailable } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";
import { DEFAULT_PROFILE, PROFILE_NAMES } from "../../language/profiles/registry.ts";
import { suggest } from "../../language/suggest.ts";
import { BUILTIN_BACKENDS } from "../config/backend-names.ts";
import { createBackend, versionOf } from "../config/backends.ts";
import { type Config, profileFrom } from "../config/config.ts";
import { createTarget } from "../config/create-target.ts";
import { loadProfile } from "../files/load-profile.ts";
import { knownEntries } from "../run/setup.ts";
import { checkNames } from "./check-names.ts";
import { examine, type ProbeResult } from "./examine.ts";
import { neededWorkarounds } from "./needed-workarounds.ts";

export interface Health {
  readonly name: string;
  readonly status: "ok" | "missing" | "broken";
  readonly version?: string;
  /** What is wrong, and for a missing tool how to install it. */
  readonly problem?: string;
}

export interface TargetHealth extends Health {
  readonly dialect: string;
  readonly profile: string;
  readonly probes: readonly ProbeResult[];
  /** Those whose bugs it has. They were on for the probes. */
  readonly workarounds?: readonly { readonly id: string; readonly reason: string }[];
}

export interface HealthReport {
  /** False if a target is not ok, or a backend that was asked for by name. */
  readonly ok: boolean;
  readonly backends: readonly Health[];
  readonly targets: readonly TargetHealth[];
}

async function unlessMissing<T>(name: string, look: () => Promise<T>): Promise<T | Health> {
  try {
    return await look();
  } catch (error) {
    if (error instanceof Unavailable) return { name, status: "missing", problem: error.message };
    throw error;
  }
}

async function targetHealth(name: string, config: Config, given: string | undefined): Promise<TargetHealth> {
  const settings = config.targets?.[name] as NonNullable<Config["targets"]>[string];
  const target = createTarget(name, settings, config.dir);
  const own = settings.profile && profileFrom(config.dir, settings.profile);
  const configured = config.profiles?.find((one) => one !== "all");
  const profile = loadProfile(given ?? own ?? target.dialect.profile ?? configured ?? DEFAULT_PROFILE);
  const others = [own, target.dialect.profile, ...(config.profiles ?? [])].flatMap((one) =>
    one === "all" ? PROFILE_NAMES : (one ?? []),
  );
  checkNames(target, [profile, ...others.map(loadProfile)]);
  const health = await unlessMissing(name, async () => {
    const version = await target.version();
    const workarounds = (await neededWorkarounds(target, [profile])).map(({ id, reason }) => ({ id, reason }));
    const ids = workarounds.map(({ id }) => id);
    const probes = await examine(createTarget(name, settings, config.dir, ids), profile);
    const failed = probes.filter(({ status }) => status === "failed").length;
    const idle = probes.every(({ status }) => status === "unsupported") ? "it supports none of the probes" : undefined;
    const problem = failed > 0 ? `${failed} of ${probes.length} probes went wrong` : idle;
    return { name, status: problem ? "broken" : "ok", version, problem, probes, workarounds } as const;
  });
  return { probes: [], ...health, dialect: target.dialect.name, profile: profile.name };
}

/** Looks at the backends and targets named, or at all of them. A bad config, dialect or known file is bad input. */
export async function checkHealth(
  config: Config,
  named: readonly string[] | undefined,
  profile?: string,
): Promise<HealthReport> {
  const targetNames = Object.keys(config.targets ?? {});
  const all = [...BUILTIN_BACKENDS, "all", ...targetNames];
  const unknown = named?.find((name) => !all.includes(name));
  if (unknown !== undefined) throw new InputError(`unknown backend "${unknown}".${suggest(unknown, all)}`);
  knownEntries(config);
  const backends: Health[] = [];
  for (const name of BUILTIN_BACKENDS.filter((backend) => !named || named.includes("all") || named.includes(backend)))
    backends.push(
      await unlessMissing(name, async () => ({
        name,
        status: "ok",
        version: await versionOf(await createBackend(name, config)),
      })),
    );
  const targets: TargetHealth[] = [];
  for (const name of targetNames.filter((target) => !named || named.includes(target)))
    targets.push(await targetHealth(name, config, profile));
  const needed = backends.filter(({ name }) => (named ?? config.backends)?.includes(name));
  return { ok: [...needed, ...targets].every(({ status }) => status === "ok"), backends, targets };
}
