import type { Program, Rejected } from "../program.ts";
import type { Position } from "../syntax/source.ts";

/** A typing violation. Not an `Error`, as a stack trace would cost more than checking the program. */
export class Rejection {
  readonly rule: string;
  readonly at: Position;
  readonly message: string;

  constructor(rule: string, at: Position, message: string) {
    this.rule = rule;
    this.at = at;
    this.message = message;
  }
}

/** The verdict on a program whose check threw this. Anything but a `Rejection` is thrown again. */
export function rejected({ source, tree, profile }: Program, thrown: unknown): Rejected {
  if (!(thrown instanceof Rejection)) throw thrown;
  const error = { kind: "TypeError", at: source.locate(thrown.at), message: thrown.message } as const;
  return {
    source,
    tree,
    profile,
    rule: thrown.rule,
    rejection: { status: "rejected", output: [], error, notices: [] },
  };
}
