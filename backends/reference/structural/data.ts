import type { Catalog } from "../../../language/structural/check.ts";
import {
  type Callable,
  INTEGER,
  SCALARS,
  STR,
  type Type,
  type TypeOf,
  UNIT,
} from "../../../language/structural/types.ts";
import type { Constant } from "../../../language/values/value.ts";

/** Storage for one value. Pointers and closures share cells; nothing else does. */
export interface Cell {
  value: Datum;
}

/** It has no length and no vtable: the value in the cell tells both. Its type says how it sees that value. */
export interface Pointer {
  readonly kind: "pointer";
  readonly type: TypeOf<"pointer">;
  readonly cell: Cell;
}

/** An array, tuple or struct, or with a `tag` a union or enum. */
export interface Aggregate {
  readonly kind: "aggregate";
  readonly type: Type;
  readonly tag?: number;
  readonly cells: readonly Cell[];
}

/** A function, a closure, or a pointer to one. */
export interface Code {
  readonly kind: "code";
  readonly type: Type;
  readonly declaration: Callable;
  readonly captured?: ReadonlyMap<string, Cell>;
}

/** A `bare` integer has not been given a kind yet. A string is a `&str`. */
export type Datum = Constant | Pointer | Aggregate | Code | { readonly kind: "bare" | "char"; readonly value: bigint };

/** A cell, and the type as which it is seen if that is not its value's own. */
export interface Place {
  readonly cell: Cell;
  readonly view?: Type;
}

export function typeOf(value: Datum, catalog: Catalog): Type {
  switch (value.kind) {
    case "pointer":
    case "aggregate":
    case "code":
      return value.type;
    case "void":
      return UNIT;
    case "bare":
      return INTEGER;
    case "string":
      return catalog.reference(STR, false);
    default:
      return SCALARS[value.kind];
  }
}

/** What a pointer points at. Many elements are seen as a slice. */
export function targetOf({ type, cell }: Pointer, catalog: Catalog): Place {
  return { cell, view: type.sigil === "[^]" ? catalog.slice(type.target) : type.target };
}

export function copy(value: Datum): Datum {
  if (value.kind !== "aggregate" || value.tag !== undefined) return value;
  return { kind: "aggregate", type: value.type, cells: value.cells.map((cell) => ({ value: copy(cell.value) })) };
}

/** Writes part by part, so that a pointer to a part sees the new value. Nothing points into a union or enum. */
export function overwrite(cell: Cell, value: Datum): void {
  const old = cell.value;
  if (old.kind === "aggregate" && value.kind === "aggregate" && old.tag === undefined)
    for (const [i, part] of value.cells.entries()) overwrite(old.cells[i] as Cell, part.value);
  else cell.value = value;
}
