import type { Feature } from "./features.ts";
import type { Outcome } from "./outcome.ts";
import type { Profile } from "./profiles/profile.ts";
import type { Checked } from "./program.ts";

/** Programs that break a backend when it runs them together, though none does so alone. */
export interface BrokenBatch {
  readonly backend: string;
  /** As few as were found to do it. */
  readonly programs: readonly Checked[];
  /** The crash or the time-out. */
  readonly outcome: Outcome;
  /** It did not happen again. */
  readonly flaky: boolean;
  /** The file that holds them, in the target's own syntax. */
  readonly rendering?: { readonly extension: string; readonly text: string };
}

export interface RunOptions {
  readonly fuel: number;
  /** For trial runs, whose result is confirmed later: a time-out is taken at its word, and an earlier answer will do. */
  readonly hasty?: boolean;
  /** Hears of each broken batch. Its programs still get the outcomes that they have apart. */
  readonly onBrokenBatch?: (broken: BrokenBatch) => void;
}

/** One way to run programs. Compilers cost far more than programs, so it takes a batch. */
export interface Backend {
  readonly name: string;
  /** One outcome per program, in order. All programs of a batch have one profile. */
  run(batch: readonly Checked[], options: RunOptions): Promise<Outcome[]>;
  /** False if each program costs it a process, so that a batch saves nothing. */
  readonly batches?: boolean;
  /** The version of the tool behind it. Throws `Unavailable`, saying how to install the tool, if that is missing. */
  version?(): Promise<string>;
  /** What it cannot express, which the generator then leaves out. */
  lacks?(profile: Profile): readonly Feature[];
  /** The most ways that it has to write one construct, if a program can ask for another than the plain one. */
  readonly spellings?: number | undefined;
  /** Reduces any outcome to what this backend can show. Both sides go through it before they are compared. */
  view?(outcome: Outcome): Outcome;
  /** The program in the target's own syntax, for a bug report, or nothing if it cannot be expressed. */
  render?(program: Checked): { readonly extension: string; readonly text: string } | undefined;
  /** The optimizer pass without which this program's outcome changes, if there is one. */
  blame?(program: Checked, options: RunOptions): string | undefined;
}

/** The harness cannot do its job, as when a backend's tool is missing. The CLI exits with 3. */
export class Unavailable extends Error {}
