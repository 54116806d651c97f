#!/usr/bin/env node
import { CommanderError } from "commander";
import { Unavailable } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";
import { EXIT } from "./exit.ts";
import { buildProgram } from "./program.ts";

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.pass : EXIT.badInput;
  const expected = error instanceof InputError || error instanceof Unavailable;
  const { message = String(error), stack } = error as Error;
  console.error(`error: ${expected ? "" : "parity itself failed: "}${process.env.PARITY_DEBUG ? stack : message}`);
  return error instanceof InputError ? EXIT.badInput : EXIT.inconclusive;
}

// Node's own status for these is 1, which here would claim a divergence.
process.on("uncaughtException", (error) => process.exit(explain(error)));
// A reader such as `head` may leave early. A command that has no verdict yet has set the status to say so.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(
    error.code === "EPIPE"
      ? (process.exitCode ?? EXIT.pass)
      : explain(new Unavailable(`cannot write the output: ${error.message}`)),
  ),
);

try {
  await buildProgram().parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}
