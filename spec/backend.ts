import type { Outcome } from "./outcome.ts";
import type { Checked } from "./program.ts";

export interface RunOptions {
  readonly fuel: number;
}

/** One way to run programs. Compilers cost far more than programs, so it takes a batch. */
export interface Backend {
  readonly name: string;
  /** One outcome per program, in order. All programs of a batch have one profile. */
  run(batch: readonly Checked[], options: RunOptions): Promise<Outcome[]>;
}

/** The harness cannot do its job, as when a backend's tool is missing. The CLI exits with 3. */
export class Unavailable extends Error {}
