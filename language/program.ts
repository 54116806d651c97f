import type { Module } from "./ir/instructions.ts";
import type { Outcome, Warning } from "./outcome.ts";
import type { Profile } from "./profiles/profile.ts";
import type { Source } from "./syntax/source.ts";
import type { Tree } from "./syntax/tree.ts";

/** A parsed program with the profile that gives it meaning. */
export interface Program {
  readonly source: Source;
  readonly tree: Tree;
  readonly profile: Profile;
}

export interface Accepted extends Program {
  readonly rejection?: undefined;
  readonly ir: Module;
  readonly warnings: readonly Warning[];
}

export interface Rejected extends Program {
  /** The outcome on every built-in backend, as one checker serves them all. */
  readonly rejection: Outcome;
  /** The id of the rule that refused it. */
  readonly rule: string;
}

export type Checked = Accepted | Rejected;
