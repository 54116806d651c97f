import { expect, it } from "vitest";
import { PRIMITIVE_NAMES } from "../primitives.ts";
import { DEFINITIONS } from "./definitions.ts";
import { power } from "./power.ts";

it("defines exactly the primitives that have a signature", () => {
  expect(Object.keys(DEFINITIONS).sort()).toEqual(PRIMITIVE_NAMES.toSorted());
});

it.each([
  [2, 10, false],
  [2, -3, false],
  [4, 1.5, false],
  [1, Number.NaN, false],
  [1e100, 64, false],
  [2, 1.5, true],
  [3, -1, true],
  [3, 40, true],
])("knows whether %d ** %d may round differently", (base, exponent, inexact) => {
  let marked = false;
  const markInexact = () => {
    marked = true;
  };
  power(base, exponent, { apply: () => expect.unreachable(), markInexact });
  expect(marked).toBe(inexact);
});
