import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

/** The full path of the first of these programs that is on PATH. */
export function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/**
 * For `describe.runIf(needs("PHP", onPath("php")))`. A missing tool is named and skipped, unless
 * PARITY_REQUIRE_TOOLS is set, as in CI, where it is a failure.
 */
export function needs(tool: string, found: unknown): boolean {
  if (found) return true;
  if (process.env.PARITY_REQUIRE_TOOLS)
    throw new Error(`${tool} is missing, and PARITY_REQUIRE_TOOLS forbids skipping`);
  process.stderr.write(`skipped for lack of ${tool}\n`);
  return false;
}
