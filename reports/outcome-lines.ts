import { diffArrays } from "diff";
import type { Outcome } from "../language/outcome.ts";

export interface DiffLine {
  /** `-` is only in the first outcome, and `+` only in the second. */
  readonly mark: " " | "-" | "+";
  readonly text: string;
}

const CONTEXT = 2;
const MAX_EDITS = 200;
const MAX_RUN = 12;

/** How an outcome ended, in the parts that are compared. */
export function endingOf({ status, error }: Outcome): string {
  return [status, error?.kind, error?.at && `at ${error.at}`].filter(Boolean).join(" ");
}

/** What an outcome says beyond that: an error's message, or why it crashed. */
export function remarkOf({ error, detail }: Outcome): string | undefined {
  return error?.message ?? detail;
}

/** An outcome as lines: its output, its notices, and how it ended. */
export function outcomeLines(outcome: Outcome): string[] {
  return [
    ...outcome.output,
    ...(outcome.notices ?? []).map(({ rule, at }) => `notice ${rule} at ${at}`),
    endingOf(outcome),
  ];
}

/** What only one of two outcomes gives is not compared, so it is not shown as a difference. */
function comparable(outcome: Outcome, other: Outcome): Outcome {
  const { error, notices } = outcome;
  const placed = !other.error || other.error.at !== undefined;
  return { ...outcome, error: error && (placed ? error : { kind: error.kind }), notices: other.notices && notices };
}

function abridge(lines: readonly string[], head: number, tail: number): readonly string[] {
  if (lines.length <= head + tail + 1) return lines;
  return [...lines.slice(0, head), `(${lines.length - head - tail} more lines)`, ...lines.slice(lines.length - tail)];
}

/** The difference between two outcomes, with long stretches cut short. */
export function diffOutcomes(first: Outcome, second: Outcome): DiffLine[] {
  const [a, b] = [outcomeLines(comparable(first, second)), outcomeLines(comparable(second, first))];
  const same = Math.max(
    0,
    a.findIndex((line, i) => line !== b[i]),
  );
  const changes = diffArrays(a, b, { maxEditLength: MAX_EDITS }) ?? [
    { added: false, removed: false, value: a.slice(0, same) },
    { added: false, removed: true, value: a.slice(same) },
    { added: true, removed: false, value: b.slice(same) },
  ];
  return changes.flatMap(({ added, removed, value }) => {
    const mark = added ? "+" : removed ? "-" : " ";
    return abridge(value, mark === " " ? CONTEXT : MAX_RUN, CONTEXT).map((text): DiffLine => ({ mark, text }));
  });
}
