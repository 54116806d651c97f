import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Dialect } from "../../backends/external/dialect.ts";
import { dialectSchema } from "../../backends/external/dialect-schema.ts";
import { builtinDialect, DIALECT_NAMES } from "../../backends/external/dialects.ts";
import type { Limits } from "../../backends/external/limits-schema.ts";
import { templateDialect } from "../../backends/external/template-dialect.ts";
import { InputError } from "../../language/input-error.ts";
import { isBuiltinProfile } from "../../language/profiles/registry.ts";
import { suggest } from "../../language/suggest.ts";
import { readJsonFile } from "./json-file.ts";

/** Whether a word names a dialect, built in or as a JSON file, rather than something else. */
export function isDialect(nameOrPath: string): boolean {
  return DIALECT_NAMES.includes(nameOrPath) || /[\\/]|\.jsonc?$/i.test(nameOrPath);
}

/** A built-in dialect by name, or a user's by the path of its JSON file. `limits` add to the dialect's own. */
export function loadDialect(nameOrPath: string, baseDir = ".", limits: Limits = {}): Dialect {
  const builtin = builtinDialect(nameOrPath, limits);
  if (builtin) return builtin;
  const path = resolve(baseDir, nameOrPath);
  if (isDialect(nameOrPath) || existsSync(path)) {
    const { data } = readJsonFile(path, dialectSchema);
    const profile =
      data.profile && !isBuiltinProfile(data.profile) ? resolve(dirname(path), data.profile) : data.profile;
    return templateDialect({ ...data, profile }, limits);
  }
  const hint = suggest(nameOrPath, DIALECT_NAMES);
  throw new InputError(`unknown dialect "${nameOrPath}".${hint} The built-in ones are ${DIALECT_NAMES.join(", ")}.`);
}

/** What a dialect says, wherever its file lies. A built-in one is its name, as it changes only with the release. */
export function dialectContents(nameOrPath: string, baseDir: string): unknown {
  return DIALECT_NAMES.includes(nameOrPath)
    ? nameOrPath
    : readJsonFile(resolve(baseDir, nameOrPath), dialectSchema).data;
}
