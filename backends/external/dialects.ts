import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../../spec/input/input-error.ts";
import { readJsonFile } from "../../spec/input/json-file.ts";
import { suggest } from "../../spec/input/suggest.ts";
import { isBuiltinProfile } from "../../spec/profiles/registry.ts";
import type { Checked } from "../../spec/program.ts";
import { fasterbasic } from "./builtin/fasterbasic.ts";
import { hakorune } from "./builtin/hakorune.ts";
import { orus } from "./builtin/orus.ts";
import { php } from "./builtin/php.ts";
import { type Dialect, Inexpressible } from "./dialect.ts";
import { type DialectData, dialectSchema } from "./dialect-schema.ts";
import type { Limits } from "./limits-schema.ts";
import { parDialect } from "./par.ts";
import { rustDialect } from "./rust/rust.ts";
import { templateDialect } from "./template-dialect.ts";

const fromData = (data: DialectData) => (limits: Limits) => templateDialect(data, limits);

const BUILTIN = new Map<string, (limits: Limits) => Dialect>([
  ["par", parDialect],
  ["php", fromData(php)],
  ["hakorune", fromData(hakorune)],
  ["orus", fromData(orus)],
  ["fasterbasic", fromData(fasterbasic)],
  ["rust", rustDialect],
]);

export const DIALECT_NAMES: readonly string[] = [...BUILTIN.keys()];

/** Whether a word names a dialect, built in or as a JSON file, rather than something else. */
export function isDialect(nameOrPath: string): boolean {
  return BUILTIN.has(nameOrPath) || /[\\/]|\.jsonc?$/i.test(nameOrPath);
}

/** A built-in dialect by name, or a user's by the path of its JSON file. `limits` add to the dialect's own. */
export function loadDialect(nameOrPath: string, baseDir = ".", limits: Limits = {}): Dialect {
  const builtin = BUILTIN.get(nameOrPath);
  if (builtin) return builtin(limits);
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

export interface Rendered {
  /** With its dot. */
  readonly extension: string;
  readonly text: string;
}

function write(dialect: Dialect, program: Checked): Rendered | Inexpressible {
  const draft = dialect.draft();
  try {
    draft.add(program);
  } catch (error) {
    if (error instanceof Inexpressible) return error;
    throw error;
  }
  return { extension: dialect.extension, text: draft.text() };
}

/** A program as a file of its own, or nothing if the dialect cannot express it. */
export function renderWith(dialect: Dialect, program: Checked): Rendered | undefined {
  const written = write(dialect, program);
  return written instanceof Inexpressible ? undefined : written;
}

/** As `renderWith`, from a dialect's name or file. A program that it cannot express is bad input. */
export function renderProgram(nameOrPath: string, program: Checked): Rendered {
  const dialect = loadDialect(nameOrPath);
  const written = write(dialect, program);
  if (!(written instanceof Inexpressible)) return written;
  throw new InputError(`${program.source.name}: the dialect "${dialect.name}" cannot express ${written.what}`);
}
