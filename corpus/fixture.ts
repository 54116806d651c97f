import type { ErrorKind, Outcome, Status } from "../language/outcome.ts";

/** What a fixture says of an outcome. Whatever it leaves out is not checked. */
export interface Expectation {
  readonly status?: Status;
  readonly output?: readonly string[];
  readonly error?: { readonly kind?: ErrorKind; readonly at?: string };
  readonly notices?: readonly { readonly rule: string; readonly at: string }[];
}

/** One line of a `.jsonl` file. Other keys are allowed, and ignored. */
export interface Fixture {
  readonly id: string;
  readonly profile?: string;
  readonly source: string;
  readonly expect?: Expectation;
}

/** The part of an outcome that a fixture stores. */
export interface Expected {
  readonly status: Status;
  readonly output: readonly string[];
  readonly error?: { readonly kind: ErrorKind };
}

export function expectationOf({ status, output, error }: Outcome): Expected {
  return error ? { status, output, error: { kind: error.kind } } : { status, output };
}
