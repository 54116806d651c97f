import type { Command } from "commander";
import { duration, fuel, integer, list, type SetupFlags, seed, shard, share, withSetupFlags } from "./flags.ts";

export interface CampaignFlags extends SetupFlags {
  readonly profile?: readonly string[];
  readonly seed?: number;
  readonly start?: number;
  readonly count?: number;
  readonly time?: number;
  readonly jobs?: number;
  readonly batch?: number;
  readonly shard?: { readonly index: number; readonly of: number };
  readonly fuel?: number;
  readonly survey?: boolean;
  readonly shrinkTime?: number;
  readonly diagnosisShare?: number;
  readonly workerTimeout?: number;
  readonly out?: string;
  readonly resume?: boolean | string;
}

/** The flags that `fuzz` and `gate` share. */
export function withCampaignFlags(command: Command): Command {
  return withSetupFlags(
    command.option(
      "--profile <list>",
      "built-in names such as hack:legacy, files, or all (default: the config's, or nyash)",
      list,
    ),
  )
    .option("--seed <n>", "one seed always gives the same programs (default: 1)", seed)
    .option("--count <n>", "programs in all, over profiles and shards (default: 1000 a profile)", integer(0))
    .option("--time <time>", "start no more programs after this long: 30, 10m, 2h", duration)
    .option("--start <index>", "the index of the first program (default: 0)", integer(0, 2 ** 48))
    .option("--jobs <n>", "worker threads (default: one a core)", integer(1, 1024))
    .option("--batch <n>", "programs that a backend gets at once (default: 200)", integer(1, 100_000))
    .option("--shard <i/n>", 'do only this part, counting from 1; "parity merge" joins the parts', shard)
    .option("--fuel <n>", "loop turns and calls for each program (default: 100000)", fuel)
    .option("--no-survey", "do not run the matrix on the targets beside the programs")
    .option("--shrink-time <time>", "the most to spend on shrinking one program (default: 60s)", duration)
    .option(
      "--diagnosis-share <share>",
      "how much of the run may go into grouping and shrinking (default: 0.33)",
      share,
    )
    .option("--worker-timeout <time>", "how long a worker may be silent before it is replaced (default: 80s)", duration)
    .option("--out <dir>", "write report.json and the repros here")
    .option("--resume [dir]", "go on with the run whose report is in the output folder");
}
