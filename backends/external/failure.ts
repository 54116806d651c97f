import { stripVTControlCharacters } from "node:util";
import type { Outcome } from "../../language/outcome.ts";
import { describeEnding, type ProcessResult } from "./process/run-process.ts";
import { LAST_SIGNAL } from "./process/supervisor.ts";

const EXCERPT = 300;

/** As in `a.c:1: error:`, `error[E0308]:`, `java.lang.VerifyError` and `panicked`, but not in `-Werror`. */
const ERROR_LINE = /\b(?:error|ERROR|[Ff]atal|panicked|Assertion)\b|(?:Error|Exception)\b/;

const printable = (text: string): string =>
  stripVTControlCharacters(text)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();

/** The start and the end of what a target wrote, in one line. If warnings push out its first error, that goes first. */
export function excerpt(text: string): string {
  const whole = stripVTControlCharacters(text).trim();
  const [start, end] = [printable(whole.slice(0, 8 * EXCERPT)), printable(whole.slice(-8 * EXCERPT))];
  if (whole.length <= 8 * EXCERPT && start.length <= 2 * EXCERPT) return start;
  const ends = `${start.slice(0, EXCERPT)} … ${end.slice(-EXCERPT)}`;
  const error = printable(whole.split("\n").find((line) => ERROR_LINE.test(line)) ?? "").slice(0, EXCERPT);
  return start.slice(0, EXCERPT).includes(error) ? ends : `${error} … ${ends}`;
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
