import type { RunOptions } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Accepted } from "../../language/program.ts";

export interface Failure {
  readonly status: "crash" | "timeout" | "unsupported";
  readonly detail: string;
  /** It came while a program ran, rather than while the module was compiled. */
  readonly running: boolean;
}

export interface Attempt {
  /** Those of the first programs: of all, unless there was a failure. */
  readonly outcomes: readonly Outcome[];
  readonly failure?: Failure | undefined;
}

/** Compiles programs of one profile into one module, and runs them in order. */
export interface Engine {
  attempt(programs: readonly Accepted[], options: RunOptions): Promise<Attempt>;
  /** One program with the runtime that it needs. */
  text(program: Accepted): Promise<string>;
}

/** Narrows each failure to the program that fails alone, and keeps the outcomes of the rest. */
export async function runBisecting(
  engine: Engine,
  programs: readonly Accepted[],
  options: RunOptions,
  backend: string,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  /** Says whether anything in the batch failed. */
  const settle = async (batch: readonly Accepted[]): Promise<boolean> => {
    const { outcomes: done, failure } = await engine.attempt(batch, options);
    // A failure after the last result still counts, against the last program.
    const finished = failure ? Math.min(done.length, batch.length - 1) : done.length;
    for (const outcome of done.slice(0, finished)) outcomes.push(outcome);
    if (!failure) return false;
    const outcome = { status: failure.status, output: [], notices: [], detail: failure.detail };
    if (batch.length === 1) {
      outcomes.push(outcome);
      return true;
    }
    const rest = batch.slice(finished);
    const cut = failure.running ? 1 : Math.ceil(rest.length / 2);
    const first = await settle(rest.slice(0, cut));
    const second = cut < rest.length && (await settle(rest.slice(cut)));
    // A batch may be too much for one time limit, but nothing excuses its crash.
    if (!first && !second && failure.status === "crash")
      options.onBrokenBatch?.({ backend, programs: batch, outcome, flaky: false });
    return true;
  };
  await settle(programs);
  return outcomes;
}

/** Fuel ends every program, so this only has to stop one that was miscompiled, and can be generous. */
export function timeLimitSeconds(fuel: number, moduleBytes: number): number {
  const setting = process.env.PARITY_COMPILED_TIMEOUT;
  if (!setting) return Math.min(Math.ceil(30 + fuel / 100_000 + moduleBytes / 20_000), MAX_SECONDS);
  if (Number(setting) > 0) return Math.min(Number(setting), MAX_SECONDS);
  throw new InputError(`PARITY_COMPILED_TIMEOUT must be a positive number of seconds, not "${setting}".`);
}

/** Timers count milliseconds in 31 bits. */
const MAX_SECONDS = 2_000_000;
