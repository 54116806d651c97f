import type { Outcome } from "../../language/outcome.ts";
import { ACCEPTS, type Difference, REJECTS, WRONG_NOTICES, WRONG_PLACE } from "./difference.ts";

const MAX_VALUE = 40;

function behaviour(outcome: Outcome, { printed, facts }: Difference): string {
  const { status, error, output, notices = [] } = outcome;
  if (status === "rejected") return `rejects the program${facts.includes(WRONG_PLACE) ? ` at ${error?.at}` : ""}`;
  if (facts.includes(ACCEPTS) || facts.includes(REJECTS)) return "accepts the program";
  if (facts.includes(WRONG_NOTICES))
    return `gives ${
      notices
        .map(({ rule, at }) => `${rule} at ${at}`)
        .slice(0, 2)
        .join(", ") || "no notice"
    }`;
  const line = output[printed]?.replace(/[^ -~]/g, "?");
  if (line !== undefined) return `prints ${line.length > MAX_VALUE ? `${line.slice(0, MAX_VALUE)}...` : line}`;
  if (error) return `raises ${error.kind}${facts.includes(WRONG_PLACE) ? ` at ${error.at}` : ""}`;
  return { ok: "ends", crash: "crashes", timeout: "hangs", exhausted: "is exhausted" }[status as string] ?? status;
}

/** One line for people: what is involved, and what each side does. */
export function titleOf(subject: string, difference: Difference, pass: string | undefined): string {
  const { witness, baseline = "reference", rewrite, expected, actual } = difference;
  const who = rewrite ? `after the rewrite ${rewrite}, ${witness}` : witness;
  const other = rewrite ? "without it, it" : witness === baseline ? "the sound checker" : baseline;
  const [does, should] = [behaviour(actual, difference), behaviour(expected, difference)];
  const contrast = does === should ? "" : ` where ${other} ${should}`;
  return `${subject}: ${who} ${does}${contrast}${pass ? ` (${pass})` : ""}`;
}
