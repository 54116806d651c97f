import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_BACKENDS } from "../config/backend-names.ts";
import { CONFIG_FILE } from "../config/config.ts";
import { writeAtomically } from "../files/atomic-write.ts";
import { PACKAGE_ROOT, TOOL } from "../files/package.ts";
import { updateLock } from "../matrix/lock.ts";
import { STARTER_PROFILE } from "./starter-profile.ts";

const PROFILE_FILE = "mine.profile.json";

/** Writes a config, a profile with its lock, and the nightly workflow. No file is ever replaced. Says what it did. */
export function writeStarter(dir: string): string[] {
  const config = {
    $schema: `./node_modules/${TOOL.name}/schemas/config.schema.json`,
    version: 1,
    profiles: [`./${PROFILE_FILE}`],
    backends: DEFAULT_BACKENDS,
    targets: {},
  };
  const files = {
    [CONFIG_FILE]: `${JSON.stringify(config, undefined, 2)}\n`,
    [PROFILE_FILE]: STARTER_PROFILE,
    ".github/workflows/parity.yml": readFileSync(join(PACKAGE_ROOT, "ci/nightly.yml"), "utf8"),
  };
  return Object.entries(files).flatMap(([name, text]) => {
    const path = join(dir, name);
    if (existsSync(path)) return `kept  ${path}, which exists already`;
    writeAtomically(path, text);
    const locks = name === PROFILE_FILE && !existsSync(path.replace(/json$/, "lock")) ? [updateLock(path).path] : [];
    return [path, ...locks].map((written) => `wrote ${written}`);
  });
}
