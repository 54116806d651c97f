import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const above = fileURLToPath(new URL("../..", import.meta.url));

/** This file lies one folder deeper once it is built. */
export const PACKAGE_ROOT = existsSync(join(above, "package.json")) ? above : dirname(above);

const { name, version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as Record<
  "name" | "version",
  string
>;

export const TOOL = { name, version, node: process.versions.node };
