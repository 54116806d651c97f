import { stripVTControlCharacters } from "node:util";
import type { Outcome } from "../../language/outcome.ts";
import { describeEnding, type ProcessResult } from "./process/run-process.ts";
import { LAST_SIGNAL } from "./process/supervisor.ts";

const EXCERPT = 300;

/** A short, printable piece of what a target wrote. */
export function excerpt(text: string): string {
  const clean = stripVTControlCharacters(text.trim().slice(-4 * EXCERPT)).replace(/[\s\p{Cc}]+/gu, " ");
  return clean.length > EXCERPT ? `…${clean.slice(-EXCERPT)}` : clean;
}

export function crash(output: readonly string[], detail: string): Outcome {
  return { status: "crash", output, detail };
}

export function unreadable(output: readonly string[], line: string): Outcome {
  return crash(output, `unreadable output: ${JSON.stringify(line.slice(0, EXCERPT))}`);
}

/** A shell or a wrapper reports a signal as 128 plus its number. */
export function wasStopped({ ending }: ProcessResult): boolean {
  return ending.how !== "exit" || (ending.code > 128 && ending.code <= 128 + LAST_SIGNAL);
}

/** Its output may be megabytes, and is no part of the outcome. */
export function wasCutOff({ ending }: ProcessResult): boolean {
  return ending.how === "timeout" || ending.how === "flood";
}

export function succeeded({ ending }: ProcessResult): boolean {
  return ending.how === "exit" && ending.code === 0;
}

/** The outcome of a process that ended badly with no error of the language to account for it. */
export function failure(output: readonly string[], { ending, stderr }: ProcessResult): Outcome {
  // What a flood or a hang had printed when it was stopped is a matter of timing, and may be huge.
  if (ending.how === "timeout") return { status: "timeout", output: [], detail: describeEnding(ending) };
  if (ending.how === "flood") return crash([], describeEnding(ending));
  const said = excerpt(stderr);
  return crash(output, said ? `${describeEnding(ending)}: ${said}` : describeEnding(ending));
}
