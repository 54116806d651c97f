import type { DialectData, DialectFile } from "./dialect-schema.ts";

/** A dialect with changes. Tables change entry by entry, new patterns of errors go first, and the rest is replaced. */
export function extend(base: DialectData, own: DialectFile): DialectData {
  return {
    ...base,
    ...own,
    helpers: { ...base.helpers, ...own.helpers },
    types: { ...base.types, ...own.types },
    literals: { ...base.literals, ...own.literals },
    strings: { ...base.strings, ...own.strings },
    expressions: { ...base.expressions, ...own.expressions },
    statements: { ...base.statements, ...own.statements },
    workarounds: { ...base.workarounds, ...own.workarounds },
    output: { ...base.output, ...own.output },
    errors: [...(own.errors ?? []), ...(base.errors ?? [])],
  };
}
