import { showDivergence } from "../../reports/terminal/divergence.ts";
import { oneLine } from "../../reports/text.ts";
import { writeAtomically } from "../files/atomic-write.ts";
import { standalone } from "../inputs/standalone.ts";
import { withPool } from "../workers/pool.ts";
import { EXIT } from "./exit.ts";
import { oneProgram, prepareRun } from "./given-programs.ts";
import { interruptible } from "./interruption.ts";
import { printLines } from "./print.ts";
import type { ProgramFlags } from "./program-flags.ts";

export interface ShrinkFlags extends ProgramFlags {
  readonly time: number;
  readonly out?: string;
}

/** stdout gets the program alone, so that it can go to a file. The status is that of `run`. */
export async function shrinkProgram(file: string | undefined, flags: ShrinkFlags): Promise<void> {
  const { request, profiles } = await prepareRun(flags);
  const entry = await oneProgram(file, flags.eval, profiles);
  const input = { ...request, entries: [entry], seconds: flags.time };
  const result = await interruptible((stop) => withPool(1, (pool) => pool.run("shrink", input, { stop })));
  process.exitCode = { agree: EXIT.pass, diverge: EXIT.diverge, incomparable: EXIT.inconclusive }[result.verdict];
  if (flags.json) await printLines([JSON.stringify({ ...result, profile: entry.profile })]);
  if (result.verdict !== "diverge") {
    const why = result.verdict === "agree" ? `agrees on ${request.setup.backends.join(", ")}` : "is incomparable";
    console.error(`${oneLine(entry.name)} ${why}, so there is nothing to shrink`);
    return;
  }
  if (!flags.json) await printLines([standalone(result.source, entry.profile, "stdout").trimEnd()]);
  const notes = [
    result.title,
    result.pass && `caused by the pass ${result.pass}`,
    result.flaky && "flaky",
    result.unfinished && "not fully shrunk",
  ];
  console.error([oneLine(notes.filter(Boolean).join("; ")), ...showDivergence(result.source, result)].join("\n"));
  if (flags.out !== undefined) writeAtomically(flags.out, standalone(result.source, entry.profile, flags.out));
}
