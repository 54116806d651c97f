import type { ErrorKind } from "../../../language/outcome.ts";

/**
 * The low-level IR: expression trees and structured statements over three machine types and one linear memory.
 * Operands evaluate left to right. Operators mean what they do in WebAssembly: shift counts are masked and float to
 * integer saturates. Only division has operands that it must never get (zero, and MIN by -1).
 */
export type Type = "i32" | "i64" | "f64";

type Sign = "s" | "u";
type Order = "lt" | "le" | "gt" | "ge";

/** Each gives an i32 that is 0 or 1. On floats, `ne` alone is true with NaN. */
export type Comparison = "eq" | "ne" | Order | `${Order}_${Sign}`;
export type Arithmetic =
  "add" | "sub" | "mul" | "div" | "and" | "or" | "xor" | "shl" | `${"div" | "rem" | "shr"}_${Sign}`;
export type Unary = "neg" | "abs" | "trunc" | "wrap" | "reinterpret" | `${"extend" | "convert" | "truncate"}_${Sign}`;

/** Text that stays on the host. The module knows only its number. */
export type Note =
  { readonly kind: ErrorKind; readonly message: string } | { readonly exhausted: string } | { readonly rule: string };

/** What the linker turns into a number: a string's address, the number of the first note, or a slot of the table. */
export type Static = string | readonly (Note | undefined)[] | Func;

export interface Call {
  /** A function, or a slot of the table. */
  readonly callee: Func | Expr;
  readonly args: readonly Expr[];
}

export interface Access {
  readonly address: Expr;
  readonly offset: number;
  /** One unsigned byte instead of a whole i32. */
  readonly byte: boolean;
}

export type Variable = { readonly type: Type } & (
  | { readonly op: "local"; readonly index: number }
  | { readonly op: "global"; readonly name: string }
);

export type Expr =
  | Variable
  | ({ readonly type: Type } & (
      | { readonly op: "const"; readonly value: number | bigint }
      | { readonly op: "static"; readonly of: Static }
      | { readonly op: "unary"; readonly operator: Unary; readonly a: Expr }
      | { readonly op: "binary"; readonly operator: Arithmetic | Comparison; readonly a: Expr; readonly b: Expr }
      /** Evaluates `a`, `b` and then `condition`. */
      | { readonly op: "select"; readonly a: Expr; readonly b: Expr; readonly condition: Expr }
      /** `a`, hidden from the optimizer. */
      | { readonly op: "opaque"; readonly a: Expr }
      | ({ readonly op: "load" } & Access)
      | ({ readonly op: "call" } & Call)
    ));

export interface Case {
  readonly values: readonly number[];
  readonly body: readonly Statement[];
}

export type Statement = Readonly<
  | { op: "set"; target: Variable; value: Expr }
  | ({ op: "store"; value: Expr } & Access)
  /** The ranges may overlap. */
  | { op: "copy"; to: Expr; from: Expr; bytes: Expr }
  /** Calls a function that has no result. */
  | ({ op: "do" } & Call)
  | { op: "if"; condition: Expr; consequent: readonly Statement[]; alternate: readonly Statement[] }
  /** Runs the case that lists the value, a small natural number, if there is one. Cases do not fall through. */
  | { op: "switch"; value: Expr; cases: readonly Case[] }
  /** A loop repeats its body until something leaves it. */
  | { op: "block" | "loop"; label: number; body: readonly Statement[] }
  | { op: "leave"; label: number }
  | { op: "return"; value: Expr | undefined }
>;

/** Control never reaches the end of a function that has a result. */
export interface Body {
  /** Parameters come first. */
  readonly locals: readonly Type[];
  readonly statements: readonly Statement[];
}

export interface Func {
  readonly name: string;
  readonly params: readonly Type[];
  readonly result: Type | undefined;
  /**
   * - `host` stands for a function of the C library.
   * - `service` is a part of the runtime that optimizers gain nothing by seeing, such as printing and allocation.
   * - `operation` is a part that computes what an operator gives.
   * - `piece` is cut from a `program` function that was too large.
   */
  readonly origin: "host" | "service" | "operation" | "program" | "piece";
  /** It never returns. */
  readonly halts?: boolean;
  /** Built when it is first linked, so that a module holds only what it reaches. The host's have none. */
  readonly build?: () => Body;
}
