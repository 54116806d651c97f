// A report is read in other checkouts, so it may hold no path that is true only of the machine that wrote it.
import { dirname, isAbsolute, relative } from "node:path";
import { isBuiltinProfile } from "../../language/profiles/registry.ts";

export const pathBetween = (dir: string, path: string): string => relative(dir, path).replaceAll("\\", "/") || ".";

export function isWithin(dir: string, path: string): boolean {
  const way = pathBetween(dir, path);
  return !isAbsolute(way) && !/^\.\.(\/|$)/.test(way);
}

/** A path as seen from the config's folder. With no config, one outside the working folder stays as it was given. */
export function fromConfig(config: string | undefined, path: string): string {
  if (config === undefined) return isWithin(".", path) ? pathBetween(".", path) : path;
  return pathBetween(dirname(config), path);
}

/** A path for a command that is run in the working folder if the config is within that, and else in the config's. */
export function forCommand(config: string | undefined, path: string): string {
  return config !== undefined && isWithin(".", config) ? pathBetween(".", path) : fromConfig(config, path);
}

/** Changes a profile's path, and leaves a built-in one's name alone. The result cannot be taken for a name. */
export function mapProfilePath(profile: string, change: (path: string) => string): string {
  if (isBuiltinProfile(profile)) return profile;
  const path = change(profile);
  return /[\\/.]/.test(path) ? path : `./${path}`;
}
