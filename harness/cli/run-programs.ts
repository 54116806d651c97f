import { availableParallelism } from "node:os";
import { InputError } from "../../language/input-error.ts";
import { showBriefly, showFully, showWarnings } from "../../reports/terminal/run-result.ts";
import { plural } from "../../reports/text.ts";
import { readEntries, sourceEntry } from "../inputs/entries.ts";
import { Claims } from "../run/claims.ts";
import { runAll } from "../run/run-all.ts";
import { withPool } from "../workers/pool.ts";
import { EXIT } from "./exit.ts";
import { prepareRun } from "./given-programs.ts";
import { printLines } from "./print.ts";
import type { ProgramFlags } from "./program-flags.ts";

export interface RunFlags extends ProgramFlags {
  readonly jobs?: number;
  readonly batch?: number;
}

export async function runPrograms(paths: readonly string[], flags: RunFlags): Promise<void> {
  if ((paths.length === 0) === (flags.eval === undefined))
    throw new InputError("give files or folders to run, or else -e SOURCE");
  const { request, profiles, config } = await prepareRun(flags);
  const entries = flags.eval === undefined ? readEntries(paths, profiles) : [sourceEntry(flags.eval, profiles)];
  const totals = { agree: 0, diverge: 0, incomparable: 0, programs: 0 };
  const { backends } = request.setup;
  const claims = new Claims(backends);
  process.exitCode = EXIT.inconclusive;
  await withPool(flags.jobs ?? availableParallelism(), async (pool) => {
    for await (const ran of runAll(entries, request, pool, flags.batch)) {
      const { entry, result, alone } = ran;
      totals.programs++;
      totals[result.verdict]++;
      claims.add(ran);
      if (result.verdict === "diverge") process.exitCode = EXIT.diverge;
      const warnings = flags.json || (entry.expect && !alone) ? [] : showWarnings(result);
      await printLines(
        flags.json ? [JSON.stringify(result)] : [...warnings, ...(alone ? showFully : showBriefly)(result, entry.text)],
      );
    }
  });
  const { programs, agree, diverge, incomparable } = totals;
  if (programs === 0) throw new InputError(`${paths.join(", ")}: no programs to run`);
  if (!flags.json && programs > 1) {
    await printLines([
      `${plural(programs, "program")} on ${backends.join(", ")}: ${agree} agree, ${diverge} diverge, ${incomparable} incomparable`,
    ]);
  }
  const problems = claims.shortfalls(config.minCompared);
  for (const problem of problems) console.error(`problem: ${problem}`);
  if (diverge === 0 && problems.length === 0) process.exitCode = EXIT.pass;
}
