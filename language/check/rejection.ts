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
