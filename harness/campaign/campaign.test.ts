import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { generate } from "../../generators/generate.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { chooseBackends } from "../config/backends.ts";
import { loadConfig } from "../config/config.ts";
import { withPool } from "../workers/pool.ts";
import { inline } from "../workers/tasks.ts";
import { buildReport } from "./build-report.ts";
import { runCampaign } from "./campaign.ts";
import { CAMPAIGN_FUEL } from "./plan.ts";
import { newState } from "./state.ts";

async function stateFor(count: number, fuel = CAMPAIGN_FUEL) {
  const setup = { backends: ["reference", "vm"], inject: [] };
  const plan = { setup, profiles: ["nyash"], seed: 1, start: 0, count, shard: { index: 1, of: 1 }, shares: {}, fuel };
  return newState(plan, loadConfig(), await chooseBackends(setup.backends, loadConfig()));
}

it("replaces a worker that exits, hangs or runs out of memory, and blames the program", async () => {
  const [sound, mortal] = [await stateFor(14), await stateFor(14)];
  await runCampaign(sound, inline);
  const filename = fileURLToPath(new URL("../testing/mortal-worker.js", import.meta.url));
  await withPool(1, (pool) => runCampaign(mortal, pool, { patience: 4 }), { filename, heapMb: 100 });
  const { findings, programs, digest, verdict } = buildReport(mortal);
  expect({ programs, digest, verdict }).toEqual({
    programs: 14,
    digest: buildReport(sound).digest,
    verdict: "diverge",
  });
  expect(findings).toMatchObject([
    { count: 2, outcomes: { vm: { status: "crash" } }, source: generate(builtinProfile("nyash"), 1, 3).source },
    { count: 1, outcomes: { vm: { status: "timeout" } }, source: generate(builtinProfile("nyash"), 1, 7).source },
  ]);
});

it.each([
  ["no program", 0, CAMPAIGN_FUEL, /no program was compared/],
  ["programs that run out of fuel", 100, 0, /too little was compared under nyash/],
])("does not pass on %s", async (_, count, fuel, problem) => {
  const state = await stateFor(count, fuel);
  await runCampaign(state, inline);
  expect(buildReport(state)).toMatchObject({ verdict: "inconclusive", problems: [expect.stringMatching(problem)] });
});
