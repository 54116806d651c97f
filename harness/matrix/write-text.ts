import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { unreadable } from "../../spec/input/text-file.ts";

/** Makes the folders on the way. A path that cannot be written is bad input. */
export function writeText(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw unreadable(path, error);
  }
}
