import { existsSync } from "node:fs";
import { rewrite } from "../../generators/rewrites/rewrite.ts";
import type { Backend } from "../../language/backend.ts";
import { isBuiltinBackend } from "../config/backend-names.ts";
import { createBackend } from "../config/backends.ts";
import { type Config, loadConfig } from "../config/config.ts";
import { type KnownEntry, readKnown } from "../config/known-file.ts";
import { createJudge, type Judge } from "../judge/judge.ts";
import { watched } from "../judge/pulse.ts";
import { remembering } from "../judge/remembering.ts";

/** All that another thread or machine needs to build the same judge. */
export interface Setup {
  /** The config file, if there is one. */
  readonly config?: string | undefined;
  readonly backends: readonly string[];
  readonly inject: readonly string[];
  /** For each target, the workarounds whose bugs a campaign has found. If left out, those that were accepted are on. */
  readonly workarounds?: Readonly<Record<string, readonly string[]>> | undefined;
  /** Stands for the contents of the config's files, where a worker outlives a run. */
  readonly revision?: string;
}

export function knownEntries(config: Config): KnownEntry[] {
  return config.names.known || existsSync(config.known) ? readKnown(config.known, config) : [];
}

/** A judge to which no divergence is known. */
export async function plainJudge({ config, backends, inject, workarounds }: Setup): Promise<Judge> {
  const loaded = loadConfig(config);
  const create = async (name: string): Promise<Backend> => {
    const backend = await createBackend(name, loaded, inject, workarounds?.[name]);
    return isBuiltinBackend(name) ? backend : remembering(backend);
  };
  return createJudge((await Promise.all(backends.map(create))).map(watched), rewrite);
}

async function build(setup: Setup): Promise<Judge> {
  const [judge, entries] = [await plainJudge(setup), knownEntries(loadConfig(setup.config))];
  return entries.length > 0 ? (await import("../diagnose/known/with-known.ts")).withKnown(judge, entries) : judge;
}

let last: { key: string; judge: Promise<Judge> } | undefined;

/** The judge for a setup. The last one is kept, as its backends have runtimes that are costly to build. */
export function judgeFor(setup: Setup): Promise<Judge> {
  const key = JSON.stringify([setup.config, setup.backends, setup.inject, setup.workarounds, setup.revision]);
  if (last?.key !== key) last = { key, judge: build(setup) };
  return last.judge;
}
