import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Unavailable } from "../../language/backend.ts";

/** Makes the folders on the way. Not atomic, as an export may be 40,000 files and can be made again. */
export function writeText(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new Unavailable(`cannot write ${path}: ${(error as Error).message}`);
  }
}
