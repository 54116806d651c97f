import { generate } from "../../generators/generate.ts";
import { operationsIn } from "../../generators/operations.ts";
import { CAMPAIGN_FUEL, type Plan } from "../../harness/campaign/plan.ts";
import { runRange } from "../../harness/campaign/range.ts";
import { digestOf } from "../../harness/campaign/tally.ts";
import { DEFAULT_BACKENDS } from "../../harness/config/backend-names.ts";
import { groupByAgreement } from "../../harness/judge/agreement.ts";
import { judgeFor } from "../../harness/run/setup.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import type { Checked } from "../../language/program.ts";
import { nodesOfType } from "../../language/syntax/walk.ts";
import { cpuSeconds, timed } from "./cpu.ts";

export const BATCH = 200;

const SEED = 1;

/** The generator takes `resource(1)` for a literal, but a backend has to check it as it does a call. */
function operationsOf({ tree }: Checked): number {
  return operationsIn(tree.body) + nodesOfType(tree, "builtin").filter(({ name }) => name === "resource").length;
}

export function planFor(profile: string): Plan {
  return {
    setup: { backends: DEFAULT_BACKENDS, inject: [] },
    profiles: [profile],
    seed: SEED,
    start: 0,
    shard: { index: 1, of: 1 },
    shares: {},
    fuel: CAMPAIGN_FUEL,
  };
}

/** What `fuzz` does for these programs, rewrites included. */
export async function campaignSeconds(profile: string, from: number, count: number, batch = BATCH): Promise<number> {
  return cpuSeconds(async () => {
    const { divergences } = await runRange({ plan: planFor(profile), profile: 0, from, to: from + count, batch });
    if (divergences.length > 0) throw new Error(`${profile} diverges at program ${divergences[0]?.index}`);
  });
}

const sources = (name: string, from: number, count: number): string[] =>
  Array.from({ length: count }, (_, i) => generate(builtinProfile(name), SEED, from + i).source);

export function programsOf(name: string, from: number, count: number): Checked[] {
  return sources(name, from, count).map((source) => loadProgram(source, builtinProfile(name)));
}

export function meanOperations(name: string, from: number, count: number): number {
  let total = 0;
  for (let first = from; first < from + count; first += BATCH)
    for (const program of programsOf(name, first, BATCH)) total += operationsOf(program);
  return total / count;
}

/** CPU seconds of each stage by itself, for one batch. */
export async function stageSeconds(name: string, from: number): Promise<Record<string, number>> {
  const texts = await timed(() => sources(name, from, BATCH));
  const programs = await timed(() => texts.result.map((text) => loadProgram(text, builtinProfile(name))));
  const seconds: Record<string, number> = { generate: texts.seconds, check: programs.seconds };
  const outcomes: Outcome[][] = [];
  for (const backend of (await judgeFor(planFor(name).setup)).backends) {
    const run = await timed(() => backend.run(programs.result, { fuel: CAMPAIGN_FUEL }));
    outcomes.push(run.result);
    seconds[backend.name] = run.seconds;
  }
  seconds.compare = await cpuSeconds(() =>
    texts.result.map((text, i) => [
      groupByAgreement(outcomes.map((own) => ({ backend: "", outcome: own[i] as Outcome }))),
      digestOf(name, text, outcomes[0]?.[i] as Outcome),
    ]),
  );
  return seconds;
}
