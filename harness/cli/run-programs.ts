import { availableParallelism } from "node:os";
import { InputError } from "../../language/input-error.ts";
import { showBriefly, showFully, showWarnings } from "../../reports/terminal/run-result.ts";
import { plural } from "../../reports/text.ts";
import { readEntries, sourceEntry } from "../inputs/entries.ts";
import { isChecked, runAll } from "../run/run-all.ts";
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
  const { request, profiles } = await prepareRun(flags);
  const entries = flags.eval === undefined ? readEntries(paths, profiles) : [sourceEntry(flags.eval, profiles)];
  const totals = { agree: 0, diverge: 0, incomparable: 0, programs: 0, checked: 0 };
  process.exitCode = EXIT.inconclusive;
  await withPool(flags.jobs ?? availableParallelism(), async (pool) => {
    for await (const { entry, result, alone } of runAll(entries, request, pool, flags.batch)) {
      totals.programs++;
      totals[result.verdict]++;
      if (isChecked(result, entry)) totals.checked++;
      if (result.verdict === "diverge") process.exitCode = EXIT.diverge;
      const warnings = flags.json || (entry.expect && !alone) ? [] : showWarnings(result);
      await printLines(
        flags.json ? [JSON.stringify(result)] : [...warnings, ...(alone ? showFully : showBriefly)(result, entry.text)],
      );
    }
  });
  const { programs, agree, diverge, incomparable, checked } = totals;
  if (programs === 0) throw new InputError(`${paths.join(", ")}: no programs to run`);
  const { backends } = request.setup;
  if (!flags.json && programs > 1) {
    await printLines([
      `${plural(programs, "program")} on ${backends.join(", ")}: ${agree} agree, ${diverge} diverge, ${incomparable} incomparable`,
    ]);
  }
  if (diverge === 0 && (checked > 0 || backends.length === 1)) process.exitCode = EXIT.pass;
  else if (diverge === 0) console.error("problem: no program could be compared");
}
