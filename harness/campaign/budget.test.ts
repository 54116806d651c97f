import { describe, expect, it } from "vitest";
import { isShrinkingDue, shrinkingLeft } from "./budget.ts";
import { pendingSuspects } from "./next-suspect.ts";
import { noProgress } from "./progress.ts";

describe("shrinking", () => {
  const HOUR = { share: 1 / 3, limit: 3600, done: 0 };

  it("gets what triage leaves of the share, and at least half of that", () => {
    expect(shrinkingLeft({ search: 10, triage: 100, shrinking: 200 }, HOUR)).toBeCloseTo(900);
    expect(shrinkingLeft({ search: 10, triage: 2000, shrinking: 200 }, HOUR)).toBeCloseTo(400);
  });

  it("foresees the length of a run that has a count", () => {
    const terms = { share: 1 / 3, limit: undefined, done: 0.1 };
    expect(shrinkingLeft({ search: 60, triage: 0, shrinking: 0 }, terms)).toBeCloseTo(300);
    expect(shrinkingLeft({ search: 1, triage: 0, shrinking: 0 }, { ...terms, done: 1 })).toBe(60);
  });

  it("waits while it is ahead of the search", () => {
    expect(isShrinkingDue({ search: 100, triage: 0, shrinking: 51 }, HOUR)).toBe(false);
    expect(isShrinkingDue({ search: 100, triage: 0, shrinking: 49 }, HOUR)).toBe(true);
  });

  it("takes a new symptom first, and of those the smallest program", () => {
    const [progress] = noProgress(1);
    const suspect = (signature: string, symptom: string, rest = {}) => ({
      signature,
      symptom,
      count: 1,
      index: 0,
      ...rest,
    });
    progress.suspects = [
      suspect("done", "old", { finding: {} }),
      suspect("familiar", "old", { source: "1" }),
      suspect("whole", "new"),
      suspect("small", "newer", { source: "print(1)" }),
    ];
    expect(pendingSuspects([progress], new Set()).map(({ suspect }) => suspect.signature)).toEqual([
      "small",
      "whole",
      "familiar",
    ]);
  });
});
