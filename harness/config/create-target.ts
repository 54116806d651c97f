import { Target } from "../../backends/external/target.ts";
import type { TargetConfig } from "../../backends/external/target-schema.ts";
import { loadDialect } from "../files/load-dialect.ts";

/** `baseDir` is the config's folder. Throws `InputError` for a bad dialect. */
export function createTarget(name: string, config: TargetConfig, baseDir: string): Target {
  return new Target(name, config, loadDialect(config.dialect, baseDir, config), baseDir);
}
