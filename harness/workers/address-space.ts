import { existsSync, readFileSync } from "node:fs";
import { Unavailable } from "../../language/backend.ts";

/** What a thread reserves as it starts: room for compiled code, its stack, and a first heap. */
const THREAD_MB = 750;

const figure = (file: string, pattern: RegExp): number =>
  Number(existsSync(file) ? pattern.exec(readFileSync(file, "latin1"))?.[1] : undefined);

/** How many of these threads fit under `ulimit -v`. V8 aborts the whole process for one that does not. */
export function threadsThatFit(wanted: number): number {
  const limitMb = figure("/proc/self/limits", /^Max address space +(\d+)/m) / 2 ** 20;
  const freeMb = limitMb - figure("/proc/self/status", /^VmSize:\s+(\d+)/m) / 1024;
  if (Number.isNaN(freeMb)) return wanted;
  if (freeMb >= THREAD_MB) return Math.min(wanted, Math.floor(freeMb / THREAD_MB));
  throw new Unavailable(
    `cannot start a worker thread: it needs ${THREAD_MB} MB of address space, and "ulimit -v" leaves ${Math.floor(freeMb)} MB`,
  );
}
