import { generate } from "../../generators/generate.ts";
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
import { walk } from "../../language/syntax/walk.ts";
import { cpuSeconds } from "./cpu.ts";

export const BATCH = 200;

const SEED = 1;

/** Operators, casts and calls, and what has a condition. `opaque` and `print` are not counted. */
const OPERATION_NODES =
  /^(unary|update|binary|logical|cast|call|index|type-test|if|while|for|case|borrow|deref|method-call|arm)$/;

function operationsOf({ tree }: Checked): number {
  let count = 0;
  walk(tree, (node) => {
    const { type, name, operator, holes } = node as typeof node & {
      name?: string;
      operator?: string;
      holes?: unknown[];
    };
    if (OPERATION_NODES.test(type) || (type === "builtin" && name !== "opaque") || (type === "assign" && operator))
      count++;
    count += holes?.length ?? 0;
  });
  return count;
}

export function planFor(profile: string, backends: readonly string[] = DEFAULT_BACKENDS): Plan {
  return {
    setup: { backends, inject: [] },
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
  const seconds: Record<string, number> = {};
  const timed = async <T>(stage: string, work: () => T | Promise<T>): Promise<T> => {
    let result: T | undefined;
    seconds[stage] = await cpuSeconds(async () => {
      result = await work();
    });
    return result as T;
  };
  const texts = await timed("generate", () => sources(name, from, BATCH));
  const programs = await timed("check", () => texts.map((text) => loadProgram(text, builtinProfile(name))));
  const outcomes: Outcome[][] = [];
  for (const backend of (await judgeFor(planFor(name).setup)).backends)
    outcomes.push(await timed(backend.name, () => backend.run(programs, { fuel: CAMPAIGN_FUEL })));
  await timed("compare", () =>
    texts.map((text, i) => [
      groupByAgreement(outcomes.map((own) => ({ backend: "", outcome: own[i] as Outcome }))),
      digestOf(name, text, outcomes[0]?.[i] as Outcome),
    ]),
  );
  return seconds;
}
