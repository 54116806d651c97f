import type { PrimitiveName } from "../../../language/primitives.ts";
import type { Handler } from "../runtime/host.ts";
import { FLOAT_TEXT } from "./float-text.ts";
import { FLOATS } from "./floats.ts";
import { INTEGERS } from "./integers.ts";
import { NUMBERS } from "./numbers.ts";
import { NUMERALS } from "./numerals.ts";
import { OBJECTS } from "./objects.ts";
import { STRINGS } from "./strings.ts";

export type PrimitiveTable = Readonly<Record<PrimitiveName, Handler>>;

/** The VM's own implementation of every primitive. */
export const PRIMITIVE_TABLE = {
  ...INTEGERS,
  ...FLOATS,
  ...NUMBERS,
  ...FLOAT_TEXT,
  ...STRINGS,
  ...NUMERALS,
  ...OBJECTS,
} as PrimitiveTable;
