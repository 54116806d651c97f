import type { ErrorKind } from "../outcome.ts";
import type { Operation } from "../profiles/profile.ts";
import type { Value } from "../values/value.ts";

/** A run-time error of the program. Not an `Error`, as a stack trace would cost more than the program. */
export class Trap {
  readonly kind: ErrorKind;
  readonly message: string;

  constructor(kind: ErrorKind, message: string) {
    this.kind = kind;
    this.message = message;
  }
}

/** The program ran out of a bounded resource. */
export class Exhaustion {
  readonly resource: string;

  constructor(resource: string) {
    this.resource = resource;
  }
}

/** What a primitive may ask of whoever evaluates it. */
export interface Context {
  /** Applies one of the profile's operations, as a container does to its items. */
  apply(operation: Operation, left: Value, right?: Value): Value;
  /** The result may differ in its last bit between C libraries. */
  markInexact(): void;
}

/** Validation has checked the operands' kinds against the signature, so each definition names the ones it gets. */
export type Definition = (a: never, b: never, context: Context) => Value;

export function trap(kind: ErrorKind, message: string): never {
  throw new Trap(kind, message);
}

export function divisionByZero(): never {
  return trap("DivisionByZero", "division by zero");
}
