import type { Expectation } from "../../corpus/fixture.ts";
import type { Label } from "../../generators/generated.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { type Answer, agreeThrough } from "./agreement.ts";

/** The outcome that a fixture asks for, taking from `actual` whatever the fixture leaves open. */
export function expectedOutcome(expect: Expectation, actual: Outcome): Outcome {
  const failed = actual.status === "rejected" ? "rejected" : "error";
  const status = expect.status ?? (expect.error ? failed : actual.status);
  const fallback = status === actual.status ? actual.error?.kind : undefined;
  const kind = expect.error?.kind ?? fallback;
  return {
    status,
    output: expect.output ?? actual.output,
    ...(kind && { error: { kind, at: expect.error?.at } }),
    ...(expect.notices && { notices: expect.notices }),
  };
}

export function meetsExpectation(expect: Expectation, { outcome, view }: Answer): boolean {
  return agreeThrough([view], expectedOutcome(expect, outcome), outcome);
}

export function meetsLabel(label: Label, { status, error }: Outcome, profile: Profile): boolean {
  if (label.typing === "well") return status !== "rejected" && error?.kind !== "TypeError";
  if (status !== (profile.typing === "static" ? "rejected" : "error") || error?.kind !== "TypeError") return false;
  return label.line === undefined || error.at?.startsWith(`${label.line}:`) === true;
}

export function withoutPositions(outcome: Outcome): Outcome {
  const { error, notices } = outcome;
  return { ...outcome, error: error && { kind: error.kind }, notices: notices?.map(({ rule }) => ({ rule, at: "" })) };
}

/** A rewrite keeps a program's meaning but moves its text, so positions may differ. */
export function survivesRewrite({ outcome, view }: Answer, rewritten: Outcome): boolean {
  return (
    rewritten.status === "unsupported" || agreeThrough([view], withoutPositions(outcome), withoutPositions(rewritten))
  );
}
