import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { PACKAGE_ROOT, TOOL } from "../files/package.ts";

/** Whether `npm ci` would install parity in another checkout of this folder. */
export function isLockedDependency(dir: string): boolean {
  try {
    const { packages } = JSON.parse(readFileSync(join(dir, "package-lock.json"), "utf8"));
    const { link, resolved = "" } = packages[`node_modules/${TOOL.name}`];
    return !link && !/^(file:(\.\.)?\/|git\+file:)/.test(resolved);
  } catch {
    return false;
  }
}

/**
 * The running parity, as a tarball that npm can install, or undefined if there is no `tar`. `npm pack` would try to
 * build it again, which an installed copy cannot do.
 */
export function packOwnCopy(): Buffer | undefined {
  const { files }: { files: string[] } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  const inside = (name: string): string => `${basename(PACKAGE_ROOT)}/${name}`;
  const left = files.filter((name) => name.startsWith("!")).map((name) => `--exclude=${inside(name.slice(1))}`);
  const taken = ["package.json", "README.md", "LICENSE", ...files].filter((name) =>
    existsSync(join(PACKAGE_ROOT, name)),
  );
  const { status, stdout } = spawnSync("tar", ["-czf", "-", ...left, "--", ...taken.map(inside)], {
    cwd: dirname(PACKAGE_ROOT),
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  return status === 0 ? stdout : undefined;
}
