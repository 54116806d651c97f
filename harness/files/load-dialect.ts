import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Dialect, DialectOptions } from "../../backends/external/dialect.ts";
import { type DialectData, dialectFileSchema, dialectSchema } from "../../backends/external/dialect-schema.ts";
import { builtinDialect, DIALECT_NAMES, TEMPLATE_DIALECTS } from "../../backends/external/dialects.ts";
import { extend } from "../../backends/external/extend.ts";
import { templateDialect } from "../../backends/external/template-dialect.ts";
import { InputError } from "../../language/input-error.ts";
import { isBuiltinProfile } from "../../language/profiles/registry.ts";
import { suggest } from "../../language/suggest.ts";
import { readJsonFile } from "./json-file.ts";

/** Whether a word names a dialect, built in or as a JSON file, rather than something else. */
export function isDialect(nameOrPath: string): boolean {
  return DIALECT_NAMES.includes(nameOrPath) || /[\\/]|\.jsonc?$/i.test(nameOrPath);
}

/** A file's dialect, on top of what it extends. `children` are the files that led here. */
function readDialect(path: string, children: readonly string[] = []): DialectData {
  const { data, error } = readJsonFile(path, dialectFileSchema);
  const { extends: parent, ...own } = data;
  if (own.profile && !isBuiltinProfile(own.profile)) own.profile = resolve(dirname(path), own.profile);
  if (parent === undefined) {
    const missing = dialectSchema.safeParse(own).error?.issues[0];
    if (missing) throw error([String(missing.path[0])], "this key is required.");
    return own as DialectData;
  }
  const builtin = TEMPLATE_DIALECTS.get(parent);
  if (builtin) return extend(builtin, own);
  if (DIALECT_NAMES.includes(parent)) throw error(["extends"], `"${parent}" has no templates to replace.`);
  const other = resolve(dirname(path), parent);
  if (!existsSync(other))
    throw error(["extends"], `"${parent}" is no file and no built-in dialect.${suggest(parent, DIALECT_NAMES)}`);
  const chain = [...children, realpathSync(path)];
  if (chain.includes(realpathSync(other))) throw error(["extends"], `"${parent}" leads back to this file.`);
  return extend(readDialect(other, chain), own);
}

/** A built-in dialect by name, or a user's by the path of its JSON file. */
export function loadDialect(nameOrPath: string, baseDir = ".", options: DialectOptions = {}): Dialect {
  const builtin = builtinDialect(nameOrPath, options);
  if (builtin) return builtin;
  const path = resolve(baseDir, nameOrPath);
  if (isDialect(nameOrPath) || existsSync(path)) return templateDialect(readDialect(path), options);
  const hint = suggest(nameOrPath, DIALECT_NAMES);
  throw new InputError(`unknown dialect "${nameOrPath}".${hint} The built-in ones are ${DIALECT_NAMES.join(", ")}.`);
}

/**
 * What a dialect that loads says, with all that it extends, wherever the files lie. A built-in one is its name, as it
 * changes only with the release.
 */
export function dialectContents(nameOrPath: string, baseDir: string): unknown {
  if (DIALECT_NAMES.includes(nameOrPath)) return nameOrPath;
  const path = resolve(baseDir, nameOrPath);
  const { data } = readJsonFile(path, dialectFileSchema);
  return { ...data, extends: data.extends && dialectContents(data.extends, dirname(path)) };
}
