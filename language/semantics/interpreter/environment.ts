import type { Profile } from "../../profiles/profile.ts";
import type { Position } from "../../syntax/source.ts";
import type { BareInteger, Case, Expr, FunctionDeclaration, Literal, Stmt } from "../../syntax/tree.ts";
import type { Value } from "../../values/value.ts";
import type { Evaluator } from "../evaluator.ts";
import type { ArrayValue, Datum, Frame } from "./frame.ts";

/** Whoever runs the interpreter: the reference backend, or the generator as it tries out each statement. */
export interface Host {
  readonly profile: Profile;
  /** The place to blame for a trap. */
  at: Position;
  /** The innermost statement or case under way, which after a `Trap` is the one that failed. */
  current: Stmt | Case | undefined;
  /** The rules, with this place to blame. */
  rulesAt(at: Position): Pick<Evaluator, "apply" | "convert" | "truthy">;
  /** The literal that is written where this one stands. */
  read(literal: Literal | BareInteger): Literal | BareInteger;
  /** The tree has a fault that the checker refuses, such as an unknown name. */
  malformed(what: string): never;
  /** A statement is about to run. */
  starting?(statement: Stmt): void;
  evaluated(expr: Expr, value: Value): void;
  /** A loop's body is entered. */
  tick(): void;
  enterCall(): void;
  leaveCall?(): void;
  allocate?(objects: number): void;
  /** Gives the array with this item in its place. It may be the same array, changed. */
  store(array: ArrayValue, place: number, item: Value): ArrayValue;
  printValue?(value: Datum): void;
}

/** One call of a function, or the top level. */
export interface Environment {
  readonly machine: Host;
  readonly functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly frame: Frame;
  readonly callee: FunctionDeclaration | undefined;
  returned: Datum;
}
