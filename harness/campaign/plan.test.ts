import fc from "fast-check";
import { expect, it } from "vitest";
import { loadConfig } from "../config/config.ts";
import { gateShares } from "../gate/shares.ts";
import { backendsFor, indexOf, type Plan, quota } from "./plan.ts";

const PLAN: Plan = {
  setup: { backends: ["reference", "vm", "llvm"], inject: [] },
  profiles: ["nyash"],
  seed: 1,
  start: 0,
  shard: { index: 1, of: 1 },
  shares: {},
  fuel: 1,
};

it("gives every program to exactly one shard", () => {
  const property = fc.property(
    fc.nat(60),
    fc.integer({ min: 1, max: 7 }),
    fc.integer({ min: 1, max: 4 }),
    (count, of, profiles) => {
      const programs = (index: number, shards: number) => {
        const plan = { ...PLAN, count, profiles: Array(profiles).fill("nyash"), shard: { index, of: shards } };
        return plan.profiles.flatMap((_, p) =>
          Array.from({ length: quota(plan, p) }, (_, i) => `${p} ${indexOf(plan, i)}`),
        );
      };
      const sharded = Array.from({ length: of }, (_, i) => programs(i + 1, of)).flat();
      expect(new Set(sharded).size).toBe(count);
      expect(sharded.sort()).toEqual(programs(1, 1).sort());
    },
  );
  fc.assert(property, { seed: 1 });
});

it("gives a slow backend its share, starting with the first program", () => {
  const plan = { ...PLAN, shares: gateShares(PLAN.setup.backends, loadConfig()) };
  const seen = Array.from({ length: 20_000 }, (_, index) => backendsFor(plan, index).includes("llvm"));
  expect(seen[0]).toBe(true);
  expect(seen.filter(Boolean)).toHaveLength(2000);
});

it("never leaves a program on one backend", () => {
  expect(gateShares(["reference", "llvm"], loadConfig())).toEqual({});
});
