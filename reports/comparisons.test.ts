import { expect, it } from "vitest";
import { comparisonsOf } from "./comparisons.ts";

it("gives each backend of a group its own reason for crashing", () => {
  const crash = (detail: string) => ({ status: "crash" as const, output: [], detail });
  const outcomes = {
    reference: { status: "ok" as const, output: [] },
    a: crash("flood"),
    b: crash("signal"),
    c: crash("flood"),
  };
  expect(comparisonsOf({ outcomes, groups: [["reference"], ["a", "b", "c"]] })).toMatchObject([
    { first: "reference", second: "a, b, c", remarks: ["a, c: flood", "b: signal"] },
  ]);
});
