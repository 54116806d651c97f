import type { Feature } from "../../language/features.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import type { Checked } from "../../language/program.ts";
import type { Limits } from "./limits-schema.ts";
import type { ProcessResult } from "./process/run-process.ts";

/** Thrown while writing a program that the target cannot express. */
export class Inexpressible {
  readonly what: string;

  constructor(what: string) {
    this.what = what;
  }
}

/** Programs on their way into one file. */
export interface Draft {
  /** Throws `Inexpressible`, and then leaves the draft as it was. */
  add(program: Checked): void;
  text(): string;
}

/** A way round a bug, which is used only where the bug is known to be. */
export interface Workaround {
  readonly id: string;
  readonly reason: string;
  /** A program that shows the bug. It is always written plainly. */
  readonly repro: string;
  readonly isOn: boolean;
  /** Whether a text is that program, however it is laid out. */
  isRepro(text: string): boolean;
}

/** What a target adds to its dialect. */
export interface DialectOptions extends Limits {
  /** The ids of those that are on. */
  readonly workarounds?: readonly string[] | undefined;
}

/** Writes programs in a target's syntax and reads what the target made of them. */
export interface Dialect {
  readonly name: string;
  readonly extension: string;
  /** The profile that its targets usually implement. */
  readonly profile: string | undefined;
  readonly batches: boolean;
  /** Its targets only accept or reject a program, and do not run it. */
  readonly verdictOnly?: boolean;
  /** The most spellings that one template has. */
  readonly spellings?: number;
  readonly workarounds: readonly Workaround[];
  /** What `view` takes away. */
  readonly hides: readonly string[];
  lacks(profile: Profile): readonly Feature[];
  view(outcome: Outcome): Outcome;
  draft(): Draft;
  /**
   * An outcome for each program whose fate is certain. The others are run again, in smaller batches. A program that
   * ran alone always gets one.
   */
  read(result: ProcessResult, programs: readonly Checked[]): (Outcome | undefined)[];
}
