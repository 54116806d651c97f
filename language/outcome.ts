export const STATUSES = ["ok", "error", "rejected", "exhausted", "crash", "timeout", "unsupported"] as const;
export const ERROR_KINDS = ["TypeError", "RangeError", "DivisionByZero", "Overflow"] as const;

export type Status = (typeof STATUSES)[number];
export type ErrorKind = (typeof ERROR_KINDS)[number];

export interface OutcomeError {
  readonly kind: ErrorKind;
  /** `line:column`. A target that cannot tell leaves it out. */
  readonly at?: string;
  readonly message?: string;
}

export interface Notice {
  readonly rule: string;
  readonly at: string;
}

/** What one backend made of one program. */
export interface Outcome {
  readonly status: Status;
  readonly output: readonly string[];
  /** Present for `error` and `rejected`. */
  readonly error?: OutcomeError;
  /** Built-in backends always give notices. A target that cannot tell leaves them out. */
  readonly notices?: readonly Notice[];
  /** Why the status is `exhausted`, `crash`, `timeout` or `unsupported`. Never compared. */
  readonly detail?: string;
  /** The reference met a power whose last bit differs between C libraries, so the program is incomparable. */
  readonly inexact?: true;
}

/** What the checker says of a program that it accepts. */
export interface Warning {
  readonly rule: string;
  readonly at: string;
  readonly message: string;
}
