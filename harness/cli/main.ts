#!/usr/bin/env node
import { Unavailable } from "../../language/backend.ts";
import { EXIT } from "./exit.ts";
import { explain } from "./explain.ts";
import { buildProgram } from "./program.ts";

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
