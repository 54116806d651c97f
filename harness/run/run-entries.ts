import type { Outcome, Warning } from "../../language/outcome.ts";
import { casesOf, type Entry } from "../inputs/entry.ts";
import type { Ground, Judge, Judgement } from "../judge/judge.ts";
import { expectedOutcome, meetsExpectation } from "../judge/oracles.ts";
import { judgeFor, type Setup } from "./setup.ts";

export interface RunResult {
  readonly id: string;
  readonly verdict: Judgement["verdict"];
  readonly outcomes: Judgement["outcomes"];
  readonly groups: Judgement["groups"];
  readonly grounds: readonly Ground[];
  /** What the fixture asks for, if some backend missed it. */
  readonly expected?: Outcome;
  readonly warnings: readonly Warning[];
  readonly known?: readonly string[];
}

export interface RunRequest {
  readonly setup: Setup;
  readonly entries: readonly Entry[];
  readonly fuel: number;
  readonly rewrite?: string | undefined;
}

/** What a judgement's fixture asks for, as an outcome to set beside the first that missed it. */
function missedExpectation({ case: { expect }, outcomes, grounds }: Judgement): Outcome | undefined {
  if (!expect || !grounds.includes("expectation")) return undefined;
  const missed = Object.entries(outcomes).find(
    ([backend, outcome]) => outcome.status !== "unsupported" && !meetsExpectation(expect, { backend, outcome }),
  );
  return missed && expectedOutcome(expect, missed[1]);
}

export function resultOf(judgement: Judgement, { backends }: Judge): RunResult {
  const { id, program } = judgement.case;
  const { outcomes, groups, known } = judgement;
  // One backend alone just runs: its crash is shown, but there is nothing for it to diverge from.
  const justCrashed = backends.length === 1 && judgement.grounds.join() === "crash";
  const [verdict, grounds] = justCrashed ? (["incomparable", []] as const) : [judgement.verdict, judgement.grounds];
  const warnings = program.rejection ? [] : program.warnings;
  return { id, verdict, outcomes, groups, grounds, expected: missedExpectation(judgement), warnings, known };
}

/** Runs entries in a batch for each profile, and gives their results in the entries' order. */
export async function runEntries({ setup, entries, fuel, rewrite }: RunRequest): Promise<RunResult[]> {
  const batches = [...new Set(entries.map(({ profile }) => profile))].map((profile) => {
    const places = [...entries.keys()].filter((i) => entries[i]?.profile === profile);
    return {
      places,
      cases: casesOf(
        places.map((i) => entries[i] as Entry),
        rewrite,
      ),
    };
  });
  const judge = await judgeFor(setup);
  const results: RunResult[] = [];
  for (const { places, cases } of batches) {
    for (const [i, judgement] of (await judge.judge(cases, { fuel })).entries())
      results[places[i] as number] = resultOf(judgement, judge);
  }
  return results;
}
