import { expect, it } from "vitest";
import { divergenceOf, judgeWith } from "../diagnose/testing/planted.ts";
import { cli } from "../testing/in-process.ts";

it("lists at least 45 faults, 15 of them needing a shape, over all five profiles", async () => {
  const faults: { id: string; profile: string; backends: string[]; needsShape: boolean }[] = JSON.parse(
    (await cli(["faults", "--json"])).stdout,
  );
  expect(new Set(faults.map(({ id }) => id)).size).toBe(faults.length);
  expect(faults.length).toBeGreaterThanOrEqual(45);
  expect(faults.filter(({ needsShape }) => needsShape).length).toBeGreaterThanOrEqual(15);
  expect(new Set(faults.map(({ profile }) => profile.split(":")[0])).size).toBe(5);
  expect(faults.every(({ backends }) => backends.length > 0)).toBe(true);
});

it("scores the chosen faults, and fails if one is missed", async () => {
  const { stdout, exitCode } = await cli(["faults", "remainder-floors", "--seed", "1,2", "--hits", "1", "--json"]);
  expect(exitCode).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    summary: { runs: 2, found: 2, findings: { most: 1 }, lines: { most: 1 } },
  });
  const missed = await cli(["faults", "cast-chain-rounds", "--count", "1"]);
  expect([missed.exitCode, missed.stdout]).toEqual([3, expect.stringContaining("found in 0 of 1 runs")]);
});

it("refuses a word that is in no id", async () => {
  const { stderr, exitCode } = await cli(["faults", "vm-remainder-flors"]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("vm-remainder-floors")]);
});

it("reports five faults that are planted together, in ten findings at most", async () => {
  const ids = [
    "vm-pool-merges-zeros",
    "vm-remainder-floors",
    "vm-dead-type-error",
    "vm-loop-keeps-kind",
    "vm-swap-lost-in-loop",
  ];
  const common = ["--backends", "reference,vm", "--json"];
  const { stdout } = await cli(["fuzz", ...common, "--inject", ids.join(), "--count", "100", "--jobs", "1"]);
  const findings: { source: string }[] = JSON.parse(stdout).findings;
  expect(findings.length).toBeLessThanOrEqual(10);
  for (const id of ids) {
    const judge = await judgeWith(id);
    await expect(
      Promise.any(findings.map(({ source }) => divergenceOf(judge, "nyash", source))),
      id,
    ).resolves.toBeDefined();
  }
});
