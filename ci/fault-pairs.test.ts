import { expect, it } from "vitest";
import { FAULTS } from "../backends/faults/catalog.ts";
import { Random } from "../generators/random.ts";
import { neighbourOf, tryPair } from "./fault-pairs/pair.ts";

// The VM needs no compiler, so its faults are the quickest. `node dist/ci/fault-pairs.js` tries them all.
const SAMPLE = new Random(1, 0).shuffled(FAULTS.filter(({ id }) => id.startsWith("vm-"))).slice(0, 2);

it.each(SAMPLE)("passes once $id is accepted, and fails for a second fault alone", async (first) => {
  const second = (await neighbourOf(first))?.second;
  const { accepted, sameSeed, withSecond, ofSecond } = await tryPair(first, second, { count: 50, runs: 40 });
  expect(accepted).toBeGreaterThan(0);
  expect(sameSeed.verdict).toBe("pass");
  expect(withSecond?.verdict).toBe("diverge");
  expect(withSecond?.findings).toHaveLength(ofSecond);
});
