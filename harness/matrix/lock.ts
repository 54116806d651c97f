import { existsSync } from "node:fs";
import { join } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { LOCK_VERSION, lockText } from "../../corpus/matrix/lock-text.ts";
import { InputError } from "../../language/input-error.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { builtinChain, isBuiltinProfile } from "../../language/profiles/registry.ts";
import { writeAtomically } from "../files/atomic-write.ts";
import { loadProfile } from "../files/load-profile.ts";
import { PACKAGE_ROOT } from "../files/package.ts";
import { readText } from "../files/text-file.ts";

const MAX_LOCK_BYTES = 64 * 2 ** 20;

export interface LockCheck {
  readonly profile: string;
  readonly path: string;
  readonly status: "matches" | "differs" | "missing";
  /** A unified diff from the lock to the rules of today. Empty unless it `differs`. */
  readonly diff: string;
}

/** A built-in variant's lock is stored as its difference from its base's. Any other stands alone. */
function locate(nameOrPath: string, lockPath?: string): { profile: Profile; base?: Profile; path: string } {
  const profile = loadProfile(nameOrPath);
  if (lockPath !== undefined) return { profile, path: lockPath };
  if (!isBuiltinProfile(nameOrPath)) return { profile, path: `${nameOrPath.replace(/\.jsonc?$/i, "")}.lock` };
  const base = profile.structural ? undefined : builtinChain(nameOrPath)[1];
  const path = join(PACKAGE_ROOT, "corpus", "locks", `${profile.name.replaceAll(":", "-")}.lock`);
  return { profile, base: base && loadProfile(base.name), path };
}

/** Line ends and the final newline are the checkout's business. */
function readLock(path: string): string {
  const text = `${readText(path, MAX_LOCK_BYTES).replace(/\r\n?/g, "\n").trimEnd()}\n`;
  const version = /^version (\d+)$/m.exec(text)?.[1];
  if (version === undefined) throw new InputError(`${path}: not a lock, as it has no "version" line`);
  if (Number(version) > LOCK_VERSION)
    throw new InputError(`${path}: a lock of version ${version} needs a newer release of parity`);
  return text;
}

/** Compares a profile, by built-in name or path, with its lock: `lockPath`, or else the usual place. */
export function checkLock(nameOrPath: string, lockPath?: string): LockCheck {
  const { profile, base, path } = locate(nameOrPath, lockPath);
  const head = { profile: profile.name, path };
  if (!existsSync(path)) return { ...head, status: "missing", diff: "" };
  const [locked, current] = [readLock(path), lockText(profile, base)];
  if (locked === current) return { ...head, status: "matches", diff: "" };
  const options = { context: 0, headerOptions: FILE_HEADERS_ONLY };
  const own = createTwoFilesPatch(path, `${profile.name} today`, locked, current, undefined, undefined, options);
  // What a variant inherits shows here only as a new digest.
  return { ...head, status: "differs", diff: own + (base ? checkLock(base.name).diff : "") };
}

/** Accepts the rules of today. It will not replace a file that is no lock. */
export function updateLock(nameOrPath: string, lockPath?: string): { profile: string; path: string; changed: boolean } {
  const { profile, base, path } = locate(nameOrPath, lockPath);
  const current = lockText(profile, base);
  const blank = !existsSync(path) || readText(path, MAX_LOCK_BYTES).trim() === "";
  const changed = blank || readLock(path) !== current;
  if (changed) writeAtomically(path, current);
  return { profile: profile.name, path, changed };
}
