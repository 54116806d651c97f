import { cpus } from "node:os";
import { CAMPAIGN_FUEL } from "../../harness/campaign/plan.ts";
import { BUILTIN_BACKENDS } from "../../harness/config/backend-names.ts";
import { builtinBackend } from "../../harness/config/builtin-backend.ts";
import { Unavailable } from "../../language/backend.ts";
import { table } from "../../reports/terminal/table.ts";
import { BATCH, campaignSeconds, meanOperations, programsOf, stageSeconds } from "./campaign.ts";
import { cpuSeconds, median } from "./cpu.ts";
import { FLOOR_OPERATIONS, floorBatch } from "./floor.ts";
import { throughput } from "./jobs.ts";
import { peerSeconds } from "./peer.ts";
import { scaleRows } from "./scale.ts";

const PROFILES = ["nyash", "orus", "basic", "hack:legacy", "hack:final", "xenon"];
const WARM_UP = 10_000;
const ROUNDS = 5;
const ROUND = 1000;
const FLOOR_BATCHES = 8;

const micros = (seconds: number): string => (seconds * 1e6).toFixed(seconds < 1e-4 ? 1 : 0);

function show(title: string, rows: readonly (readonly string[])[]): void {
  console.log(`\n${title}\n${table(rows).join("\n")}`);
}

async function floorPerOperation(): Promise<number> {
  return (
    (await cpuSeconds(() => Array.from({ length: FLOOR_BATCHES }, floorBatch))) / (FLOOR_BATCHES * FLOOR_OPERATIONS)
  );
}

/** The floor and the campaign take turns, so that a machine that changes pace does not change their ratio. */
async function campaigns(): Promise<void> {
  const rows = [["profile", "operations", "µs/program", "programs/CPU s", "floor µs/op", "× floor", "--batch 1 µs"]];
  const stages: string[][] = [];
  for (let round = 0; round < ROUNDS; round++) await floorPerOperation();
  for (const profile of PROFILES) {
    await campaignSeconds(profile, 0, WARM_UP);
    const [floors, costs, parts]: [number[], number[], Record<string, number>[]] = [[], [], []];
    for (let from = WARM_UP; from < WARM_UP + ROUNDS * ROUND; from += ROUND) {
      floors.push(await floorPerOperation());
      costs.push((await campaignSeconds(profile, from, ROUND)) / ROUND);
      parts.push(await stageSeconds(profile, from + ROUNDS * ROUND));
    }
    const [floor, cost, operations] = [median(floors), median(costs), meanOperations(profile, WARM_UP, ROUNDS * ROUND)];
    const alone = (await campaignSeconds(profile, 0, BATCH, 1)) / BATCH;
    rows.push([
      profile,
      operations.toFixed(1),
      micros(cost),
      (1 / cost).toFixed(0),
      micros(floor),
      (cost / operations / floor).toFixed(1),
      micros(alone),
    ]);
    const names = Object.keys(parts[0] ?? {});
    stages[0] = ["profile", ...names];
    stages.push([profile, ...names.map((name) => micros(median(parts.map((part) => part[name] ?? 0)) / BATCH))]);
  }
  show("The whole campaign on the default backends", rows);
  show("Each stage, in µs a program", stages);
}

async function backends(): Promise<void> {
  const rows = [["backend", "batched µs", "alone µs", "saving"]];
  for (const name of BUILTIN_BACKENDS.slice(1)) {
    const backend = await builtinBackend(name);
    const run = (from: number, count: number, size: number): Promise<number> => {
      const programs = programsOf("nyash", from, count);
      return cpuSeconds(async () => {
        for (let first = 0; first < count; first += size)
          await backend.run(programs.slice(first, first + size), { fuel: CAMPAIGN_FUEL });
      });
    };
    try {
      await run(0, name.startsWith("vm") ? WARM_UP : 2 * BATCH, BATCH);
      const [batched, alone] = [(await run(WARM_UP, 3 * BATCH, BATCH)) / (3 * BATCH), (await run(WARM_UP, 20, 1)) / 20];
      rows.push([name, micros(batched), micros(alone), `${(alone / batched).toFixed(1)}×`]);
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      rows.push([name, "missing", "", ""]);
    }
  }
  show("Each backend on nyash, for one program", rows);
}

async function jobs(): Promise<void> {
  const [one, two] = [await throughput("nyash", 1), await throughput("nyash", 2)];
  show("nyash, in programs a second", [
    ["one job", "two jobs", "ratio"],
    [one.toFixed(0), two.toFixed(0), (two / one).toFixed(2)],
  ]);
}

async function peer(): Promise<void> {
  const { module, startUp } = await peerSeconds();
  show("wasm-opt -ttf -O3 --fuzz-exec", [
    ["CPU s a module", "of which start-up"],
    [module.toFixed(2), startUp.toFixed(2)],
  ]);
}

async function scale(): Promise<void> {
  show("parity run on large inputs", [["input", "lines", "CPU s", "peak MiB"], ...(await scaleRows())]);
}

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
const wanted = process.argv.slice(2);
for (const [name, part] of Object.entries({ campaigns, backends, jobs, peer, scale }))
  if (wanted.length === 0 || wanted.includes(name)) await part();
