import { expect, test } from "vitest";
import { Random } from "./random.ts";

test("seeds and streams that differ only in their high bits or sign give different numbers", () => {
  const values = [0, 1, -1, 2 ** 32, 2 ** 32 + 1, -(2 ** 32), Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER];
  const firsts = values.flatMap((seed) => values.map((stream) => new Random(seed, stream).bits(64)));
  expect(new Set(firsts).size).toBe(values.length ** 2);
});

test("the first choice of neighbouring streams follows the weights", () => {
  const counts = { never: 0, rare: 0, common: 0 };
  for (let stream = 0; stream < 4000; stream++)
    counts[
      new Random(7, stream).weighted<keyof typeof counts>([
        [0, "never"],
        [1, "rare"],
        [3, "common"],
      ])
    ]++;
  expect(counts.never).toBe(0);
  expect(Math.abs(counts.rare - 1000)).toBeLessThan(100);
});
