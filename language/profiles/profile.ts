import type { Operation } from "../operators.ts";
import type { ErrorKind } from "../outcome.ts";
import type { PrimitiveName } from "../primitives.ts";
import type { IntKind, Kind, NumberKind } from "../values/kinds.ts";
import type { Constant } from "../values/value.ts";

// A profile is a table over operations, so whoever reads one gets their names from here too.
export * from "../operators.ts";

/** How far the removal of a coercion has come. Each stage includes what the earlier ones do. */
export const STAGES = ["legacy", "checked", "soft", "hard", "final"] as const;
export type Stage = (typeof STAGES)[number];

/** Conversions and a primitive, as a tree that evaluates left to right. Validation has checked its kinds. */
export type Term =
  | { readonly type: "operand"; readonly index: 0 | 1 }
  | { readonly type: "constant"; readonly value: Constant }
  | { readonly type: "primitive"; readonly name: PrimitiveName; readonly args: readonly Term[] };

export interface Refusal {
  readonly kind: ErrorKind;
  /** What was found and how to fix it. */
  readonly message: string;
}

/** One rule as it applies to one cell. It has either a `term` or an `error`. */
export type Rule = {
  readonly id: string;
  /** Gives a bool and cannot fail. Only dynamic profiles have guards. */
  readonly when?: Term;
  /** Choosing this rule adds a notice with its id, before the term is evaluated. */
  readonly notice: boolean;
  /** What the checker reports where it can see that this rule applies. */
  readonly report?: string;
  /** The kinds that the term can give: exactly one in a static profile, none for an error. */
  readonly result: readonly Kind[];
} & ({ readonly term: Term; readonly error?: undefined } | { readonly term?: undefined; readonly error: Refusal });

/** The rules for an operation on given kinds. The first whose guard holds applies; the last has no guard. */
export interface Cell {
  readonly operation: Operation;
  readonly left: Kind;
  readonly right: Kind | undefined;
  readonly rules: readonly Rule[];
}

/** A profile after validation, with `extends`, conversions and stages resolved into a table. */
export interface Profile {
  readonly name: string;
  readonly description: string;
  readonly typing: "dynamic" | "static";
  /** Programs go to the structural checker, which uses the table for scalar arithmetic only. */
  readonly structural: boolean;
  readonly kinds: readonly Kind[];
  /** A bare integer literal has the first of these kinds that holds it. f64 holds any. */
  readonly integerLiterals: readonly NumberKind[];
  /** The kinds that a `for` counter may have. */
  readonly counters: readonly IntKind[];
  /** Static: the kind of a number in a variable, parameter or result that has no annotation. */
  readonly defaultNumber: NumberKind | undefined;
  /** The kind that `!`, `&&` and `||` give: a bool, or an i32 that is 0 or 1. */
  readonly truth: "bool" | "i32";
  /** Static: whether there are fixed-length arrays. */
  readonly arrays: boolean;
  /** Static: whether the checker warns of casts that lose information or must fail. */
  readonly castWarnings: boolean;
  /** Bridge boxes by class, each with the kind of its payload. */
  readonly bridges: ReadonlyMap<string, Kind>;
  /** What `x.is("T")` and `x.as("T")` call each kind. Any other name is a class. Empty if there are no type tests. */
  readonly typeNames: ReadonlyMap<string, Kind>;
  /** The operations that have rules. Using another is bad input. */
  readonly operations: readonly Operation[];
  /** One for every operation and every kind or pair of kinds, in a stable order. */
  readonly cells: readonly Cell[];
  /** A hash of everything above but the name and description. */
  readonly fingerprint: string;
  cell(operation: Operation, left: Kind, right?: Kind): Cell;
}
