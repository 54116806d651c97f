import type { Feature } from "./features.ts";
import type { Outcome } from "./outcome.ts";
import type { Profile } from "./profiles/profile.ts";
import type { Checked } from "./program.ts";

export interface RunOptions {
  readonly fuel: number;
}

/** One way to run programs. Compilers cost far more than programs, so it takes a batch. */
export interface Backend {
  readonly name: string;
  /** One outcome per program, in order. All programs of a batch have one profile. */
  run(batch: readonly Checked[], options: RunOptions): Promise<Outcome[]>;
  /** The version of the tool behind it. Throws `Unavailable`, saying how to install the tool, if that is missing. */
  version?(): Promise<string>;
  /** What it cannot express, which the generator then leaves out. */
  lacks?(profile: Profile): readonly Feature[];
  /** Reduces any outcome to what this backend can show. Both sides go through it before they are compared. */
  view?(outcome: Outcome): Outcome;
  /** The program in the target's own syntax, for a bug report, or nothing if it cannot be expressed. */
  render?(program: Checked): { readonly extension: string; readonly text: string } | undefined;
  /** The optimizer pass without which this program's outcome changes, if there is one. */
  blame?(program: Checked, options: RunOptions): string | undefined;
}

/** The harness cannot do its job, as when a backend's tool is missing. The CLI exits with 3. */
export class Unavailable extends Error {}
