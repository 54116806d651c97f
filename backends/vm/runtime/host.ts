import type { ErrorKind } from "../../../language/outcome.ts";
import type { Operation } from "../../../language/profiles/profile.ts";
import type { Word } from "./word.ts";

/** What an operator may ask of whoever runs it: the machine, or the constant folder. */
export interface Host {
  apply(operation: Operation, left: Word, right: Word): Word;
  notice(rule: string): void;
  /** Called before the bytes are allocated. */
  reserve(bytes: number): void;
}

/** What an opcode computes. A unary one ignores `b`. */
export type Handler = (a: Word, b: Word, host: Host) => Word;

/** Handlers by primitive name. The checker has proved the operands' types, so each states the ones it gets. */
export type Handlers = Readonly<Record<string, (a: never, b: never, host: Host) => Word>>;

/** Ends a run early: with an error of the program, or with no kind when a resource has run out. */
export class Halt {
  readonly kind: ErrorKind | undefined;
  readonly reason: string;

  constructor(kind: ErrorKind | undefined, reason: string) {
    this.kind = kind;
    this.reason = reason;
  }
}

export function raise(kind: ErrorKind, message: string): never {
  throw new Halt(kind, message);
}

export function exhaust(resource: string): never {
  throw new Halt(undefined, resource);
}

export function zeroDivisor(): never {
  return raise("DivisionByZero", "the divisor is zero");
}
