#!/usr/bin/env node
import { readdirSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { Unavailable } from "../../spec/backend.ts";
import { InputError } from "../../spec/input/input-error.ts";
import { TOOL } from "../package.ts";
import { EXIT } from "./exit.ts";

const FIRST = ["fuzz", "run", "gen", "shrink", "emit", "matrix", "diff", "audit", "gate", "merge", "worker"];

const EPILOGUE = `
Examples:
  parity fuzz --profile all --time 10
  parity run -e 'print(true == 1)' --profile hack:legacy
  parity fuzz --profile orus --backends all --count 1000
  parity matrix --profile nyash --format markdown

Exit status: 0 parity holds, 1 divergence, 2 bad usage or input, 3 parity could not do its job.
"parity COMMAND --help" tells more.`;

/** Each file in commands/ adds one command, and loads what it needs only when that command runs. */
async function buildProgram(): Promise<Command> {
  const program = new Command("parity")
    .description("Runs programs on several implementations of a language, and finds where they disagree.")
    .version(TOOL.version)
    .exitOverride()
    .addHelpText("after", EPILOGUE);
  const folder = new URL("commands/", import.meta.url);
  const place = (name: string): number => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
  const names = readdirSync(folder)
    .flatMap((file) => /^(\w+)\.js$/.exec(file)?.[1] ?? [])
    .sort()
    .sort((a, b) => place(a) - place(b));
  const modules: { register(program: Command): void }[] = await Promise.all(
    names.map((name) => import(new URL(`${name}.js`, folder).href)),
  );
  for (const { register } of modules) register(program);
  return program;
}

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
  await (await buildProgram()).parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}
