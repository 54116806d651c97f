import { InputError } from "../../language/input-error.ts";
import { PROFILE_NAMES } from "../../language/profiles/registry.ts";
import { loadConfig } from "../config/config.ts";
import { checkLock, updateLock } from "./lock.ts";
import { jsonLine, type Result } from "./result.ts";

export interface LockOptions {
  readonly profile?: string;
  readonly update?: boolean;
  readonly lock?: string;
  readonly config?: string;
  readonly json?: boolean;
}

/** `matrix --check` and `--update`, for the profile given, or else the config's, or else every built-in one. */
export function keepLocks({ profile, update, lock, config, json }: LockOptions): Result {
  const named = profile === undefined ? (loadConfig(config).profiles ?? ["all"]) : [profile];
  const profiles = [...new Set(named.flatMap((name) => (name === "all" ? PROFILE_NAMES : name)))];
  if (lock !== undefined && profiles.length > 1)
    throw new InputError("--lock holds one profile; name it with --profile");
  if (update) {
    const locks = profiles.map((name) => updateLock(name, lock));
    const lines = locks.map(
      ({ profile, path, changed }) => `${profile}: ${changed ? "wrote" : "no change to"} ${path}\n`,
    );
    return { stdout: json ? jsonLine({ locks }) : lines.join("") };
  }
  const locks = profiles.map((name) => checkLock(name, lock));
  const missing = locks.find(({ status }) => status === "missing");
  if (missing)
    throw new InputError(`${missing.path}: no lock for ${missing.profile}; write it with --update in place of --check`);
  const failed = locks.some(({ status }) => status === "differs");
  const lines = locks.map(
    ({ profile, path, status, diff }) =>
      `${diff}${profile}: ${status === "matches" ? "matches" : "DIFFERS from"} ${path}\n`,
  );
  const advice = failed ? "If the change is meant, accept it with --update in place of --check.\n" : "";
  return { stdout: json ? jsonLine({ locks }) : lines.join("") + advice, failed };
}
