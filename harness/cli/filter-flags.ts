import type { Command } from "commander";
import { list } from "./flags.ts";

/** A comma before a space is part of a type, as in `(i32, f64)`. */
function types(text: string, before: readonly string[] = []): string[] {
  return /[(<]/.test(text) ? [...before, ...text.split(/,(?! )/)] : list(text, before);
}

/** The flags that choose cells, for `matrix` and `diff`. */
export function withFilterFlags(command: Command): Command {
  return command
    .option("--op <list>", "only these operators and sites: +, add, ==, if, argument", list)
    .option("--kind <list>", "only cells with one of these kinds or types on either side", types)
    .option("--rule <list>", "only cells that these rules decide", list)
    .option("--minimal", "one cell for each rule")
    .option("--config <file>", "the config (default: parity.config.json, if there is one)")
    .option("--json", "print only JSON");
}
