import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_BACKENDS } from "../config/backend-names.ts";
import { CONFIG_FILE } from "../config/config.ts";
import { writeAtomically } from "../files/atomic-write.ts";
import { PACKAGE_ROOT, TOOL } from "../files/package.ts";
import { updateLock } from "../matrix/lock.ts";
import { isLockedDependency, packOwnCopy } from "./own-copy.ts";
import { STARTER_PROFILE } from "./starter-profile.ts";

const PROFILE_FILE = "mine.profile.json";
const WORKFLOW = ".github/workflows/parity.yml";
const SCHEMA = "schemas/config.schema.json";
/** For a repository whose npm lock does not bring parity. */
const COPY = `.github/parity/${TOOL.name}.tgz`;
const SCHEMA_COPY = ".github/parity/config.schema.json";

const ABOUT_COPY = `
parity is not in a package-lock.json here, so the workflow installs ${COPY}, a copy of this very version. Commit it.
The packages that parity depends on come from the npm registry.`;

const shipped = (name: string): string => readFileSync(join(PACKAGE_ROOT, name), "utf8");

function workflow(locked: boolean): string {
  const text = shipped("ci/nightly.yml");
  if (locked) return text;
  return text
    .replaceAll("npm ci", `npm install --global --ignore-scripts ./${COPY}`)
    .replaceAll("npx --no -- parity", "parity");
}

/** Writes a config, a profile with its lock, and the nightly workflow. No file is ever replaced. Says what it did. */
export function writeStarter(dir: string): string[] {
  const said: string[] = [];
  const write = (name: string, content: string | Buffer): boolean => {
    const path = join(dir, name);
    const isNew = !existsSync(path);
    if (isNew) writeAtomically(path, content);
    said.push(isNew ? `wrote ${path}` : `kept  ${path}, which exists already`);
    return isNew;
  };
  const mentions = (file: string, name: string): boolean => readFileSync(join(dir, file), "utf8").includes(name);

  const locked = isLockedDependency(dir);
  const config = {
    $schema: locked ? `./node_modules/${TOOL.name}/${SCHEMA}` : `./${SCHEMA_COPY}`,
    version: 1,
    profiles: [`./${PROFILE_FILE}`],
    backends: DEFAULT_BACKENDS,
    targets: {},
  };
  write(CONFIG_FILE, `${JSON.stringify(config, undefined, 2)}\n`);
  const profile = join(dir, PROFILE_FILE);
  if (write(PROFILE_FILE, STARTER_PROFILE) && !existsSync(profile.replace(/json$/, "lock")))
    said.push(`wrote ${updateLock(profile).path}`);
  write(WORKFLOW, workflow(locked));
  // A config or workflow that was kept may have no use for these.
  if (mentions(CONFIG_FILE, SCHEMA_COPY)) write(SCHEMA_COPY, shipped(SCHEMA));
  if (!mentions(WORKFLOW, COPY)) return said;
  const copy = packOwnCopy();
  if (!copy) said.push(`could not write ${COPY}, as "tar" is missing or failed; put the tarball from "npm pack" there`);
  else if (write(COPY, copy)) said.push(ABOUT_COPY);
  return said;
}
