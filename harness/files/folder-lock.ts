import { randomUUID } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { Unavailable } from "../../language/backend.ts";

const LOCK_FILE = ".parity.lock";
const RENEW_MS = 5000;
/** A holder that is silent for this long is gone, or its process id has passed to another. */
const STALE_MS = 30_000;
/** A lock is empty for a moment after it is made. */
const UNWRITTEN_MS = 1000;

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  try {
    return !/\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch {
    return true;
  }
}

function textOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** Who holds a lock, if anyone still does. */
function holderOf(path: string): string | undefined {
  const [pid, host] = textOf(path).split("\n");
  const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (!host) return age < UNWRITTEN_MS ? "which is starting" : undefined;
  const isGone = age > STALE_MS || (host === hostname() && !isRunning(Number(pid)));
  return isGone ? undefined : `process ${pid} on ${host}`;
}

/**
 * Makes this process the only writer of a folder. Lock libraries go by age alone, and so would keep `--resume` waiting
 * after a kill.
 */
export class FolderLock {
  readonly #dir: string;
  readonly #path: string;
  readonly #text = `${process.pid}\n${hostname()}\n${randomUUID()}\n`;
  readonly #isNew: boolean;
  readonly #timer: NodeJS.Timeout;

  constructor(dir: string) {
    this.#dir = dir;
    this.#isNew = !existsSync(dir);
    this.#path = join(dir, LOCK_FILE);
    if (!this.#take()) {
      const holder = holderOf(this.#path);
      if (!holder) rmSync(this.#path, { force: true });
      if (holder || !this.#take()) throw this.#inUse(holder);
    }
    this.#timer = setInterval(() => this.#renew(), RENEW_MS).unref();
  }

  /** Throws if another run has taken over, as it may while this one is suspended. */
  check(): void {
    const text = textOf(this.#path);
    // The folder may have been deleted, lock and all.
    if (text !== this.#text && (text !== "" || !this.#take())) throw this.#inUse(holderOf(this.#path));
  }

  release(): void {
    clearInterval(this.#timer);
    if (textOf(this.#path) === this.#text) rmSync(this.#path, { force: true });
    // A run that never started leaves no folder behind.
    if (this.#isNew && existsSync(this.#dir) && readdirSync(this.#dir).length === 0) rmdirSync(this.#dir);
  }

  #take(): boolean {
    try {
      mkdirSync(this.#dir, { recursive: true });
      writeFileSync(this.#path, this.#text, { flag: "wx" });
      return true;
    } catch (error) {
      const { code, syscall, message } = error as NodeJS.ErrnoException;
      if (code === "EEXIST" && syscall === "open") return false;
      throw new Unavailable(`cannot write in ${this.#dir}: ${message}`);
    }
  }

  #renew(): void {
    try {
      utimesSync(this.#path, new Date(), new Date());
    } catch {
      // The next write to the folder finds out why.
    }
  }

  #inUse(holder = "which is starting"): Unavailable {
    return new Unavailable(`${this.#dir} is in use by another run (${holder}); wait for it, or give another --out`);
  }
}
