import { CommanderError } from "commander";
import { Unavailable } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";
import { EXIT } from "./exit.ts";

/** Says why a command failed, and gives the exit status for that. */
export function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.pass : EXIT.badInput;
  const expected = error instanceof InputError || error instanceof Unavailable;
  const { message = String(error), stack } = error as Error;
  console.error(`error: ${expected ? "" : "parity itself failed: "}${process.env.PARITY_DEBUG ? stack : message}`);
  return error instanceof InputError ? EXIT.badInput : EXIT.inconclusive;
}
