import type { Term } from "../profiles/profile.ts";
import type { Position } from "../syntax/source.ts";
import type { Constant } from "../values/value.ts";
import type { Step } from "./checker/coercions.ts";
import type { Field, FunctionDeclaration, ItemOf } from "./tree.ts";
import { type Trait, type Type, type TypeOf, UNIT } from "./types.ts";

/**
 * What the checker hands to the lowering: a small expression language in which every coercion is explicit, and every
 * `if`, `match`, loop and function body is a `join` that `exit`s give a value to.
 */
export type Typed = { readonly type: Type } & Readonly<
  | { op: "constant"; value: Constant }
  /** Only the checker sees this: a bare integer that has no kind yet. */
  | { op: "integer"; value: bigint }
  | { op: "read" | "borrow" | "length"; place: Place }
  | { op: "apply"; rule: Applied; args: readonly Typed[] }
  | { op: "opaque" | "print"; value: Typed }
  | { op: "aggregate"; parts: readonly Part[] }
  | { op: "repeat"; value: Typed; length: number }
  | { op: "comprehension"; counter: Variable; from: number; length: number; value: Typed }
  | { op: "closure"; captures: readonly Variable[] }
  | { op: "call"; callee: FunctionDeclaration | Field | Typed; args: readonly Typed[] }
  /** The first argument is a reference to a `dyn` that implies the trait. */
  | { op: "dispatch"; trait: Trait; method: number; args: readonly Typed[] }
  | { op: "coerce"; value: Typed; step: Step }
  | { op: "let"; variable: Variable; value: Typed }
  /** With a `rule`, it stores what that makes of the place's value and `value`. */
  | { op: "assign"; place: Place; value: Typed; rule?: Applied }
  | { op: "sequence"; effects: readonly Typed[]; value?: Typed }
  | { op: "if"; condition: Typed; consequent: Typed; alternate?: Typed }
  | { op: "loop"; body: Typed }
  | { op: "tick" }
  | { op: "join"; target: Target; body: Typed }
  | Exit
>;

/** A value and the slot at which it starts. */
export interface Part {
  readonly offset: number;
  readonly value: Typed;
}

/** A rule of the profile's table at one place. */
export interface Applied {
  readonly term: Term;
  readonly notice?: string;
  readonly at: Position;
}

export interface Target {
  /** Whether any exit to it jumps. */
  readonly jumped: boolean;
}

/** One that does not `jump` is the last thing that its join does. The value is filled in when the LUB is known. */
export interface Exit {
  readonly op: "exit";
  readonly target: Target;
  readonly jump: boolean;
  readonly branch: { value: Typed };
}

export type Place = { readonly type: Type; readonly mutable: boolean } & Readonly<
  | { of: "variable"; variable: Variable }
  | { of: "global"; global: ItemOf<"global">; at: Position }
  | { of: "temporary"; value: Typed }
  | { of: "target"; pointer: Typed }
  /** `active` is the tag that a union must have. */
  | { of: "field"; base: Place; offset: number; active?: { tag: number; at: Position } }
  | { of: "element"; base: Place; index: Typed; at: Position }
>;

export interface Variable {
  type: Type;
  /** It is borrowed or captured, and so lives in memory. */
  boxed: boolean;
  assigned: boolean;
}

/** A function, method, closure or default field value. */
export interface Routine {
  readonly name: string;
  params: readonly Variable[];
  captures: readonly Variable[];
  body: Typed;
}

export const newVariable = (type: Type): Variable => ({ type, boxed: false, assigned: false });

export function sequence(effects: readonly Typed[], value?: Typed): Typed {
  return { op: "sequence", type: value?.type ?? UNIT, effects, value };
}

export const NOTHING = sequence([]);

export function placeOf(variable: Variable): Place {
  return { of: "variable", type: variable.type, mutable: true, variable };
}

export function read(place: Place): Typed {
  return place.of === "temporary" ? place.value : { op: "read", type: place.type, place };
}

export function borrow(place: Place, type: TypeOf<"pointer">): Typed {
  if (place.of === "variable") place.variable.boxed = true;
  return { op: "borrow", type, place };
}

export function bind(variable: Variable, value: Typed): Typed {
  variable.type = value.type;
  return { op: "let", type: UNIT, variable, value };
}
