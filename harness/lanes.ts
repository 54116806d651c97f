import { type Backend, Unavailable } from "../spec/backend.ts";
import { InputError } from "../spec/input/input-error.ts";
import { suggest } from "../spec/input/suggest.ts";
import { builtinLane } from "./builtin-lane.ts";
import type { Config } from "./config.ts";
import { BUILTIN_LANES, DEFAULT_LANES, isBuiltinLane } from "./lane-names.ts";
import { TOOL } from "./package.ts";

/** A built-in backend or one of the config's targets. */
export async function createLane(name: string, config: Config, inject: readonly string[] = []): Promise<Backend> {
  if (isBuiltinLane(name)) return builtinLane(name, inject);
  const targets = new Map(Object.entries(config.targets ?? {}));
  const target = targets.get(name);
  if (target) return (await import("../backends/external/target.ts")).createTarget(name, target, config.dir);
  const known = [...BUILTIN_LANES, "all", ...targets.keys()];
  throw new InputError(
    `unknown backend "${name}".${suggest(name, known)} Choose from ${known.join(", ")}, or add a target to the config.`,
  );
}

/** Throws `Unavailable`, saying how to install it, if the tool behind a lane is missing. */
export async function versionOf(lane: Backend): Promise<string> {
  return (await lane.version?.()) ?? `parity ${TOOL.version}`;
}

export interface LaneChoice {
  readonly lanes: readonly { readonly name: string; readonly version: string }[];
  /** What `all` left out, for lack of a tool. */
  readonly skipped: readonly { readonly name: string; readonly reason: string }[];
}

/** The lanes asked for, or else the config's, or else the default three. One that is named and missing is `Unavailable`. */
export async function chooseLanes(requested: readonly string[] | undefined, config: Config): Promise<LaneChoice> {
  const named = requested ?? config.backends ?? DEFAULT_LANES;
  const names = new Set(named.flatMap((name) => (name === "all" ? BUILTIN_LANES : name)));
  const lanes: LaneChoice["lanes"][number][] = [];
  const skipped: LaneChoice["skipped"][number][] = [];
  for (const lane of await Promise.all([...names].map((name) => createLane(name, config)))) {
    try {
      lanes.push({ name: lane.name, version: await versionOf(lane) });
    } catch (error) {
      if (!(error instanceof Unavailable) || named.includes(lane.name)) throw error;
      skipped.push({ name: lane.name, reason: error.message });
    }
  }
  return { lanes, skipped };
}
