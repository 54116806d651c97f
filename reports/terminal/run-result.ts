import colors from "picocolors";
import type { Outcome, Warning } from "../../language/outcome.ts";
import type { Divergence } from "../comparisons.ts";
import { endingOf, remarkOf } from "../outcome-lines.ts";
import { oneLine } from "../text.ts";
import { showDivergence } from "./divergence.ts";

export interface Result extends Divergence {
  readonly id: string;
  readonly verdict: "agree" | "diverge" | "incomparable";
  readonly warnings: readonly Warning[];
  readonly known?: readonly string[] | undefined;
}

function whyIncomparable({ outcomes }: Result): string {
  const entries = Object.entries(outcomes);
  const [backend, outcome] = entries.find(([, { status }]) => !["ok", "error", "rejected"].includes(status)) ?? [];
  if (outcome) return `${backend} is ${outcome.status}${outcome.detail ? ` (${oneLine(outcome.detail)})` : ""}`;
  if (entries.some(([, { inexact }]) => inexact)) return "it has a power that C libraries round differently";
  return "the reference is exhausted, or meets a power that C libraries round differently";
}

function verdictLine(result: Result): string {
  const { verdict, groups, known } = result;
  if (verdict === "incomparable") return `${colors.yellow("incomparable")}: ${whyIncomparable(result)}`;
  if (known) return `${colors.yellow("known divergence")}: ${known.join(", ")}`;
  return `${colors.green("agree")}: ${groups.flat().join(", ")}`;
}

export function showWarnings({ id, warnings }: Result): string[] {
  return warnings.map(
    ({ rule, at, message }) => `${colors.yellow("warning")} ${oneLine(id)}:${at}: ${oneLine(message)} [${rule}]`,
  );
}

/** One of many programs: nothing if all is well. */
export function showBriefly(result: Result, source: string): string[] {
  const id = oneLine(result.id);
  if (result.verdict === "diverge") return [`${colors.red("diverge")}: ${id}`, ...showDivergence(source, result), ""];
  return result.verdict === "agree" && !result.known ? [] : [`${id}: ${verdictLine(result)}`];
}

/** A program that is run by itself: what it printed and how it ended, then the verdict if there was a comparison. */
export function showFully(result: Result, source: string): string[] {
  if (result.verdict === "diverge") return showBriefly(result, source).slice(0, -1);
  const outcomes = Object.values(result.outcomes);
  const outcome = result.outcomes[result.groups[0]?.[0] ?? ""] ?? (outcomes[0] as Outcome);
  const remark = remarkOf(outcome);
  return [
    ...outcome.output.map(oneLine),
    ...(outcome.notices ?? []).map(({ rule, at }) => `notice ${rule} at ${at}`),
    ...(outcome.status === "ok" ? [] : [`${endingOf(outcome)}${remark ? `: ${oneLine(remark)}` : ""}`]),
    ...(outcomes.length > 1 ? [verdictLine(result)] : []),
  ];
}
