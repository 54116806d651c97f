import { InputError } from "../../language/input-error.ts";
import type { Checked } from "../../language/program.ts";
import { fasterbasic } from "./builtin/fasterbasic.ts";
import { hakorune } from "./builtin/hakorune.ts";
import { orus } from "./builtin/orus.ts";
import { php } from "./builtin/php.ts";
import { type Dialect, type DialectOptions, Inexpressible } from "./dialect.ts";
import type { DialectData } from "./dialect-schema.ts";
import { parDialect } from "./par.ts";
import { rustDialect } from "./rust/rust.ts";
import { templateDialect } from "./template-dialect.ts";

/** The built-in dialects that are made of templates, and so can be extended. */
export const TEMPLATE_DIALECTS: ReadonlyMap<string, DialectData> = new Map(
  [php, hakorune, orus, fasterbasic].map((data) => [data.name, data]),
);

export const DIALECT_NAMES: readonly string[] = ["par", ...TEMPLATE_DIALECTS.keys(), "rust"];

export function builtinDialect(name: string, options: DialectOptions = {}): Dialect | undefined {
  if (name === "par") return parDialect(options);
  if (name === "rust") return rustDialect(options);
  const data = TEMPLATE_DIALECTS.get(name);
  return data && templateDialect(data, options);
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

/** As `renderWith`, where a program that the dialect cannot express is bad input. */
export function renderProgram(dialect: Dialect, program: Checked): Rendered {
  const written = write(dialect, program);
  if (!(written instanceof Inexpressible)) return written;
  throw new InputError(`${program.source.name}: the dialect "${dialect.name}" cannot express ${written.what}`);
}
