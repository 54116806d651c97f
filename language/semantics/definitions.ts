import type { PrimitiveName } from "../primitives.ts";
import { type Bool, bool, int, type Value } from "../values/value.ts";
import type { Context, Definition } from "./context.ts";
import { FLOATS } from "./floats.ts";
import { INTEGERS } from "./integers.ts";
import { NUMBER_TEXT } from "./number-text.ts";
import { NUMBERS } from "./numbers.ts";
import { NUMERIC_STRINGS } from "./numeric-strings.ts";
import { OBJECTS } from "./objects.ts";
import { STRINGS } from "./strings.ts";

const BOOLS: Record<string, Definition> = {
  "bool.not": (a: Bool) => bool(!a.value),
  "bool.eq": (a: Bool, b: Bool) => bool(a.value === b.value),
  "bool.to_i32": (a: Bool) => int("i32", a.value ? 1n : 0n),
  "bool.to_i64": (a: Bool) => int("i64", a.value ? 1n : 0n),
};

const ALL = {
  ...BOOLS,
  ...INTEGERS,
  ...FLOATS,
  ...NUMBERS,
  ...NUMBER_TEXT,
  ...STRINGS,
  ...NUMERIC_STRINGS,
  ...OBJECTS,
};

/** What each primitive means. It throws a `Trap` for an error. */
export const DEFINITIONS = ALL as Readonly<
  Record<PrimitiveName, (a: Value, b: Value | undefined, context: Context) => Value>
>;
