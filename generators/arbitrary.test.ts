import fc from "fast-check";
import { expect, test } from "vitest";
import { programs } from "../harness/index.ts";
import { builtinProfile } from "../language/profiles/registry.ts";
import { isSmaller, sizeOf } from "./shrink/size.ts";
import { labelOf, run } from "./testing/runs.ts";
import { userStatic } from "./testing/user-profiles.ts";

test("one seed gives the same programs, of the profile and typing asked for", () => {
  const sample = () => fc.sample(programs({ profile: "hack", typing: "ill" }), { seed: 3, numRuns: 5 });
  expect(sample()).toEqual(sample());
  expect(sample().map(({ profile, label }) => [profile, label.typing])).toEqual(Array(5).fill(["hack:final", "ill"]));
});

test("a failing property shrinks to a line or two", () => {
  const profile = builtinProfile("nyash");
  const neverDividesByZero = fc.property(
    programs({ profile }),
    ({ source }) => run(source, profile).outcome.error?.kind !== "DivisionByZero",
  );
  const { counterexample } = fc.check(neverDividesByZero, { seed: 1 });
  expect(counterexample?.[0].source).toMatch(/[/%]/);
  expect(counterexample?.[0].source.split("\n").length).toBeLessThanOrEqual(2);
});

test.each([
  ["well", builtinProfile("hack:legacy")],
  ["ill", builtinProfile("nyash")],
  ["well", userStatic],
  ["ill", builtinProfile("orus:strict")],
  ["well", builtinProfile("xenon")],
  ["ill", builtinProfile("xenon")],
] as const)("every shrink is smaller and keeps its label: %s-typed, case %#", (typing, profile) => {
  const arbitrary = programs({ profile, typing });
  let [current] = fc.sample(arbitrary, { seed: 5, numRuns: 1 });
  let steps = 0;
  for (; current && steps < 6; steps++) {
    const size = sizeOf(run(current.source, profile).program.tree);
    const shrunk = [...arbitrary.shrink(current, undefined).take(6)].map(({ value }) => value);
    for (const { source, label } of shrunk) {
      const { program, outcome } = run(source, profile);
      expect(label.typing).toBe(typing);
      expect(labelOf(outcome), source).toEqual(label);
      expect(isSmaller(sizeOf(program.tree), size)).toBe(true);
    }
    current = shrunk.at(-1);
  }
  expect(steps).toBeGreaterThan(1);
});

test("takes on only values that it could shrink", () => {
  const arbitrary = programs({ profile: "nyash" });
  const good = { source: "print(1)", profile: "nyash", label: { typing: "well" } };
  const bad = [null, { ...good, label: null }, { ...good, label: {} }, { ...good, source: "print(" }];
  expect(arbitrary.canShrinkWithoutContext(good)).toBe(true);
  expect(bad.filter((value) => arbitrary.canShrinkWithoutContext(value))).toEqual([]);
});
