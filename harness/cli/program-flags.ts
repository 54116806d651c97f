import type { Command } from "commander";
import { fuel, type SetupFlags, withSetupFlags } from "./flags.ts";

export interface ProgramFlags extends SetupFlags {
  readonly eval?: string;
  readonly profile?: string;
  readonly fuel?: number;
  readonly rewrite?: string;
}

/** How a command is given a program. */
export function withSourceFlags(command: Command): Command {
  return command
    .option("-e, --eval <source>", "this program, in place of a file")
    .option("--profile <profile>", "a built-in name or a file, for programs that name none (default: nyash)");
}

/** The flags that `run` and `shrink` share. */
export function withProgramFlags(command: Command): Command {
  return withSetupFlags(withSourceFlags(command))
    .option("--fuel <n>", "loop turns and calls for each program (default: 10000000)", fuel)
    .option("--rewrite <name>", "also run each program under this meaning-keeping rewrite");
}
