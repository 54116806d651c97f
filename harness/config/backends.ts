import { type Backend, Unavailable } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";
import { suggest } from "../../language/suggest.ts";
import { TOOL } from "../files/package.ts";
import { BUILTIN_BACKENDS, DEFAULT_BACKENDS, isBuiltinBackend } from "./backend-names.ts";
import { builtinBackend } from "./builtin-backend.ts";
import type { Config } from "./config.ts";

/** A built-in backend or one of the config's targets. Unless `workarounds` says which are on, the accepted ones are. */
export async function createBackend(
  name: string,
  config: Config,
  inject: readonly string[] = [],
  workarounds?: readonly string[],
): Promise<Backend> {
  if (isBuiltinBackend(name)) return builtinBackend(name, inject);
  const targets = new Map(Object.entries(config.targets ?? {}));
  const target = targets.get(name);
  if (target) {
    const { acceptedWorkarounds, createTarget } = await import("./create-target.ts");
    return createTarget(name, target, config.dir, workarounds ?? acceptedWorkarounds(name, target, config));
  }
  const known = [...BUILTIN_BACKENDS, "all", ...targets.keys()];
  throw new InputError(
    `unknown backend "${name}".${suggest(name, known)} Choose from ${known.join(", ")}, or add a target to the config.`,
  );
}

/** Throws `Unavailable`, saying how to install it, if the tool behind a backend is missing. */
export async function versionOf(backend: Backend): Promise<string> {
  return (await backend.version?.()) ?? `parity ${TOOL.version}`;
}

export interface BackendChoice {
  readonly backends: readonly { readonly name: string; readonly version: string }[];
  /** What `all` left out, for lack of a tool. */
  readonly skipped: readonly { readonly name: string; readonly reason: string }[];
}

/** The backends asked for, or else the config's, or else the default three. One that is named and missing is `Unavailable`. */
export async function chooseBackends(requested: readonly string[] | undefined, config: Config): Promise<BackendChoice> {
  const named = requested ?? config.backends ?? DEFAULT_BACKENDS;
  const names = new Set(named.flatMap((name) => (name === "all" ? BUILTIN_BACKENDS : name)));
  const backends: BackendChoice["backends"][number][] = [];
  const skipped: BackendChoice["skipped"][number][] = [];
  for (const backend of await Promise.all([...names].map((name) => createBackend(name, config)))) {
    try {
      backends.push({ name: backend.name, version: await versionOf(backend) });
    } catch (error) {
      if (!(error instanceof Unavailable) || named.includes(backend.name)) throw error;
      skipped.push({ name: backend.name, reason: error.message });
    }
  }
  return { backends, skipped };
}
