import type { ErrorKind } from "../outcome.ts";
import type { PrimitiveName } from "../primitives.ts";
import type { Operation } from "../profiles/profile.ts";
import type { Position } from "../syntax/source.ts";
import type { ContainerKind, Kind, ScalarKind } from "../values/kinds.ts";
import type { Constant } from "../values/value.ts";

/**
 * The typed IR, which the checker makes and the VM and the compiled core consume: three-address instructions over
 * mutable locals, in structured control flow. Every conversion of a static profile is an explicit `primitive`.
 *
 * `dyn` is a tagged value of any kind. Only dynamic profiles have it, and only static ones have `ptr` and `fn`.
 * Where a `dyn` is wanted, an operand of a scalar type or the constant `void` may stand, and gains its tag there.
 * No other mismatch occurs.
 */
export type Type = ScalarKind | "dyn" | "ptr" | "fn";

/** Parameters come first. A local is written before it is read on every path, and may be written many times. */
export interface Local {
  readonly kind: "local";
  readonly id: number;
  readonly type: Type;
}

export type Operand = Local | Constant;

export type Instruction = Compute | Construct | Memory | Effect | Control;

/** An instruction reads all of its operands before it writes `dst`, which may be one of them. */
type Compute =
  | { readonly op: "move"; readonly dst: Local; readonly src: Operand }
  /** A move that no optimizer may see through, in value or in kind. */
  | { readonly op: "opaque"; readonly dst: Local; readonly src: Operand }
  /** Operands and result are scalars of the signature's kinds. */
  | {
      readonly op: "primitive";
      readonly dst: Local;
      readonly name: PrimitiveName;
      readonly args: readonly Operand[];
      readonly at: Position;
    }
  /** Applies the profile's rule for the operands' kinds. `dst` is a bool for `truthy`, an i64 for `bound`, else dyn. */
  | {
      readonly op: "dispatch";
      readonly dst: Local;
      readonly operation: Operation;
      readonly args: readonly Operand[];
      readonly at: Position;
    }
  /** Whether the dyn `src` has this kind and, if one is named, this class. */
  | { readonly op: "is"; readonly dst: Local; readonly src: Operand; readonly kind: Kind; readonly className?: string };

/** Each makes a dyn. */
type Construct =
  | {
      readonly op: "instance";
      readonly dst: Local;
      readonly kind: "box" | "object";
      readonly className: string;
      readonly payload?: Operand;
    }
  /**
   * A dict's `args` alternate key and item. A key that is neither i64 nor string is a TypeError. A repeated key keeps
   * its first place and takes its last item.
   */
  | {
      readonly op: "container";
      readonly dst: Local;
      readonly kind: ContainerKind;
      readonly args: readonly Operand[];
      readonly at: Position;
    }
  /** `id` is already known to be an i64, though its type may be dyn. */
  | { readonly op: "resource"; readonly dst: Local; readonly id: Operand }
  | { readonly op: "class"; readonly dst: Local; readonly name: string };

/**
 * Memory is a row of slots, each holding one value of any type but dyn. It is never freed. A slot is stored before
 * it is loaded, and loaded at the type stored; `copy` may move slots that were never stored. Offsets count slots.
 */
type Memory =
  | { readonly op: "alloc"; readonly dst: Local; readonly slots: number }
  | { readonly op: "load"; readonly dst: Local; readonly address: Local; readonly offset: number }
  | { readonly op: "store"; readonly address: Local; readonly offset: number; readonly src: Operand }
  /** The two ranges are the same or do not overlap. */
  | { readonly op: "copy"; readonly to: Local; readonly from: Local; readonly slots: number }
  /** `dst = address + index * stride`. `index` is an i32 that is already known to be in range. */
  | {
      readonly op: "offset";
      readonly dst: Local;
      readonly address: Local;
      readonly index: Operand;
      readonly stride: number;
    }
  | { readonly op: "function"; readonly dst: Local; readonly callee: number };

type Effect =
  /**
   * Adds to the output line: a JavaScript string as it is (printable ASCII), and an operand in its canonical form,
   * kind included. `end` finishes the line. An unfinished line is not part of the outcome.
   */
  | { readonly op: "print"; readonly parts: readonly (string | Operand)[]; readonly end: boolean }
  | { readonly op: "notice"; readonly rule: string; readonly at: Position }
  | { readonly op: "fail"; readonly kind: ErrorKind; readonly message: string; readonly at: Position }
  /** Spends one unit of fuel. */
  | { readonly op: "tick" }
  /** Spends one unit of fuel and one level of depth. `callee` indexes the module's functions, or is a `fn` local. */
  | { readonly op: "call"; readonly dst?: Local; readonly callee: number | Local; readonly args: readonly Operand[] };

/** Labels are unique within a function. Unreachable instructions may follow a jump, a `return` or a `fail`. */
type Control =
  | {
      readonly op: "if";
      readonly condition: Operand;
      readonly consequent: readonly Instruction[];
      readonly alternate: readonly Instruction[];
    }
  | { readonly op: "block"; readonly label: number; readonly body: readonly Instruction[] }
  /** Repeats its body until something leaves it. */
  | { readonly op: "loop"; readonly label: number; readonly body: readonly Instruction[] }
  /** Goes to just after the enclosing block or loop with this label. */
  | { readonly op: "leave"; readonly label: number }
  | { readonly op: "return"; readonly value?: Operand };

/** Control never reaches the end of a function that has a result. */
export interface Func {
  readonly name: string;
  readonly params: number;
  /** `locals[i].id` is `i`. */
  readonly locals: readonly Local[];
  readonly result?: Type;
  readonly body: readonly Instruction[];
}

/** The first function is the top level. It has no parameters or result, and entering it costs no fuel or depth. */
export interface Module {
  readonly functions: readonly Func[];
}
