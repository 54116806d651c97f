/**
 * Sets the generator and the shrinker beside two baselines: a plain fast-check grammar, and C-Vise.
 * Usage: node dist/ci/shrink-bench.js [--seed 1] [--count 5000] [--cvise ID,ID]
 */
import { parseArgs } from "node:util";
import { FAULTS, faultNamed } from "../backends/faults/catalog.ts";
import { makeCases } from "../harness/campaign/cases.ts";
import { cpuWatch, planFor, scoreFault, spreadOf } from "../harness/campaign/fault-score.ts";
import { Failure } from "../harness/diagnose/failure/failure.ts";
import { investigate } from "../harness/diagnose/investigate.ts";
import { judgeFor } from "../harness/run/setup.ts";
import { reduceWithCvise } from "./shrink-bench/cvise.ts";
import { plainSearch, type Search } from "./shrink-bench/plain-search.ts";

const { values } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "5000" },
    // One operation, an evaluation order, a join and a loop.
    cvise: {
      type: "string",
      default: "vm-remainder-floors,vm-left-operand-read-late,vm-join-keeps-first-kind,vm-hoists-varying-cast",
    },
  },
});
const [seed, count] = [Number(values.seed), Number(values.count)];
const reduced = values.cvise.split(",").filter(Boolean).map(faultNamed);

const row = (...cells: unknown[]): void => console.log(`| ${cells.join(" | ")} |`);
const linesOf = (source: string): number => source.split("\n").length;
const sizeOf = (source: string): string => `${linesOf(source)} / ${source.length}`;

function heading(...cells: string[]): void {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}

const MEASURES: Readonly<Record<string, (search: Search) => number | null>> = {
  programs: ({ firstAt }) => firstAt,
  "CPU ms": ({ ms }) => ms,
  lines: ({ repro = "" }) => linesOf(repro),
  bytes: ({ repro = "" }) => repro.length,
};

/** The VM's faults only, since fast-check runs one program at a time and a compiled backend would punish that. */
async function compareSearches(): Promise<void> {
  const faults = FAULTS.filter(({ vm }) => vm);
  const pairs: [ours: Search, plain: Search][] = [];
  for (const fault of faults) {
    const { firstAt, firstMs, shrinkMs, findings } = await scoreFault(fault, { seed, count, hits: 1 });
    const plain = await plainSearch(fault, seed, count);
    console.error(`${fault.id}: ${firstAt ?? "missed"} against ${plain.firstAt ?? "missed"}`);
    pairs.push([{ firstAt, ms: (firstMs ?? 0) + shrinkMs, repro: findings[0]?.source }, plain]);
  }
  const both = pairs.filter((pair) => pair.every(({ repro }) => repro));
  console.log(`\nThe last four columns are medians over the ${both.length} faults that both find.`);
  heading("search", `found, of ${faults.length}`, ...Object.keys(MEASURES));
  for (const [side, name] of ["parity", "fc.letrec"].entries()) {
    const searches = both.map((pair) => pair[side] as Search);
    const medians = Object.values(MEASURES).map((measure) => spreadOf(searches.map(measure)).median);
    row(name, pairs.filter((pair) => pair[side]?.repro).length, ...medians);
  }
}

/** Both reduce the first program of the campaign that shows each fault. */
async function compareShrinkers(): Promise<void> {
  heading("fault", "lines / bytes", "parity", "CPU ms", "C-Vise", "CPU ms", "tests");
  for (const fault of reduced) {
    const { firstAt } = await scoreFault(fault, { seed, count, hits: 1 });
    const plan = planFor(fault, seed);
    const judge = await judgeFor(plan.setup);
    const [divergence] = firstAt
      ? await judge.judge(makeCases(plan, 0, judge, [firstAt - 1]), { fuel: plan.fuel })
      : [];
    const failure = divergence && Failure.of(judge, divergence);
    if (!failure) throw new Error(`${fault.id} was not found in ${count} programs`);
    const elapsed = cpuWatch();
    const { source } = await investigate(judge, divergence);
    const ms = elapsed();
    const theirs = await reduceWithCvise(failure);
    console.error(`parity:\n${source}\nC-Vise:\n${theirs.repro}`);
    row(
      fault.id,
      sizeOf(failure.program.source.text),
      sizeOf(source),
      ms,
      sizeOf(theirs.repro),
      theirs.ms,
      theirs.tests,
    );
  }
}

await compareSearches();
await compareShrinkers();
