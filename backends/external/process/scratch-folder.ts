import { randomUUID } from "node:crypto";
import { mkdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { Unavailable } from "../../../language/backend.ts";
import { sweepOnExit } from "./janitor.ts";

/** Lends a new temporary folder, which is removed afterwards even if this process is killed. */
export async function withScratchFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = resolve(tmpdir(), `parity-${randomUUID()}`);
  const forget = sweepOnExit(folder);
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    forget();
    throw new Unavailable(`cannot make a temporary folder: ${(error as Error).message}`);
  }
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    forget();
  }
}
