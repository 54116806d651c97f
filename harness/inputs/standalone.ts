import { dirname, relative } from "node:path";
import { isBuiltinProfile } from "../../language/profiles/registry.ts";
import { printHeader } from "../../language/syntax/printer.ts";

/** How a file in `dir` names a profile: a built-in one by name, and a user's by its path from there. */
export function profileAsSeenFrom(dir: string, profile: string): string {
  return isBuiltinProfile(profile)
    ? profile
    : `./${relative(dir, profile).replaceAll("\\", "/")}`.replace(/^\.\/\.\./, "..");
}

export function withoutHeader(source: string): string {
  return source.replace(/^((?:\s|\/\/.*[\r\n])*)profile[ \t]+(?:"[^\n]*?"|[\w:.-]+);?\s*/, "$1");
}

/** A program as a file at `path` that runs with no flags. */
export function standalone(source: string, profile: string, path: string): string {
  return `${printHeader(profileAsSeenFrom(dirname(path), profile))}\n${withoutHeader(source)}\n`;
}
