import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Unavailable } from "../../language/backend.ts";

/** Whoever reads the path sees the old file or the new one, even after a crash. A failure is `Unavailable`. */
export function writeAtomically(path: string, text: string | Uint8Array): void {
  const draft = join(dirname(path), `.${basename(path)}.partial`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, text, { flush: true });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw new Unavailable(`cannot write ${path}: ${(error as Error).message}`);
  }
}
