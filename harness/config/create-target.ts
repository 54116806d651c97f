import { existsSync } from "node:fs";
import { Target } from "../../backends/external/target.ts";
import type { TargetConfig } from "../../backends/external/target-schema.ts";
import { loadDialect } from "../files/load-dialect.ts";
import type { Config } from "./config.ts";
import { readKnown } from "./known-file.ts";

/** `baseDir` is the config's folder, and `workarounds` are those that are on. Throws `InputError` for a bad dialect. */
export function createTarget(
  name: string,
  config: TargetConfig,
  baseDir: string,
  workarounds?: readonly string[],
): Target {
  return new Target(name, config, loadDialect(config.dialect, baseDir, { ...config, workarounds }), baseDir);
}

/** The workarounds whose repros are among a target's known divergences. */
export function acceptedWorkarounds(name: string, { dialect }: TargetConfig, config: Config): string[] {
  const { dir, known } = config;
  const { workarounds } = loadDialect(dialect, dir);
  if (workarounds.length === 0 || !existsSync(known)) return [];
  const entries = readKnown(known, config).filter(({ targets }) => targets.includes(name));
  return workarounds.filter(({ isRepro }) => entries.some(({ repro }) => isRepro(repro))).map(({ id }) => id);
}
