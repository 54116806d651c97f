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

export type Instruction = Readonly<Compute | Construct | Memory | Effect | Control>;
export type InstructionOf<Op extends Instruction["op"]> = Extract<Instruction, { op: Op }>;

/** An instruction reads all of its operands before it writes `dst`, which may be one of them. */
type Compute =
  | { op: "move"; dst: Local; src: Operand }
  /** A move that no optimizer may see through, in value or in kind. */
  | { op: "opaque"; dst: Local; src: Operand }
  /** Operands and result are scalars of the signature's kinds. */
  | { op: "primitive"; dst: Local; name: PrimitiveName; args: readonly Operand[]; at: Position }
  /** Applies the profile's rule for the operands' kinds. `dst` is a bool for `truthy`, an i64 for `bound`, else dyn. */
  | { op: "dispatch"; dst: Local; operation: Operation; args: readonly Operand[]; at: Position }
  /** Whether the dyn `src` has this kind and, if one is named, this class. */
  | { op: "is"; dst: Local; src: Operand; kind: Kind; className?: string };

/** Each makes a dyn. */
type Construct =
  | { op: "instance"; dst: Local; kind: "box" | "object"; className: string; payload?: Operand }
  /**
   * A dict's `args` alternate key and item. A key that is neither i64 nor string is a TypeError. A repeated key keeps
   * its first place and takes its last item.
   */
  | { op: "container"; dst: Local; kind: ContainerKind; args: readonly Operand[]; at: Position }
  /** `id` is already known to be an i64, though its type may be dyn. */
  | { op: "resource"; dst: Local; id: Operand }
  | { op: "class"; dst: Local; name: string };

/**
 * Memory is a row of slots, each holding one value of any type but dyn. It is never freed. A slot is stored before
 * it is loaded, and loaded at the type stored; `copy` may move slots that were never stored. Offsets count slots.
 */
type Memory =
  | { op: "alloc"; dst: Local; slots: number }
  | { op: "load"; dst: Local; address: Local; offset: number }
  | { op: "store"; address: Local; offset: number; src: Operand }
  /** The two ranges are the same or do not overlap. */
  | { op: "copy"; to: Local; from: Local; slots: number }
  /** `dst = address + index * stride`. `index` is an i32 that is already known to be in range. */
  | { op: "offset"; dst: Local; address: Local; index: Operand; stride: number }
  | { op: "function"; dst: Local; callee: number };

type Effect =
  /**
   * Adds to the output line: a JavaScript string as it is (printable ASCII), and an operand in its canonical form,
   * kind included. `end` finishes the line. An unfinished line is not part of the outcome.
   */
  | { op: "print"; parts: readonly (string | Operand)[]; end: boolean }
  | { op: "notice"; rule: string; at: Position }
  | { op: "fail"; kind: ErrorKind; message: string; at: Position }
  /** Spends one unit of fuel. */
  | { op: "tick" }
  /** Spends one unit of fuel and one level of depth. `callee` indexes the module's functions, or is a `fn` local. */
  | { op: "call"; dst?: Local; callee: number | Local; args: readonly Operand[] };

/** Labels are unique within a function. Unreachable instructions may follow a jump, a `return` or a `fail`. */
type Control =
  | { op: "if"; condition: Operand; consequent: readonly Instruction[]; alternate: readonly Instruction[] }
  | { op: "block"; label: number; body: readonly Instruction[] }
  /** Repeats its body until something leaves it. */
  | { op: "loop"; label: number; body: readonly Instruction[] }
  /** Goes to just after the enclosing block or loop with this label. */
  | { op: "leave"; label: number }
  | { op: "return"; value?: Operand };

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
