import type { BrokenBatch } from "../../language/backend.ts";
import type { Outcome, Warning } from "../../language/outcome.ts";
import { casesOf, type Entry } from "../inputs/entry.ts";
import { type Evidence, evidenceOf, weigh } from "../judge/evidence.ts";
import type { Ground, Judge, Judgement } from "../judge/judge.ts";
import { type Case, placeOf } from "../judge/judge.ts";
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
  /** For a crash that only a batch shows: the ids of its programs, of which this is the last. */
  readonly batch?: readonly string[];
}

/** A result, and what it adds to the claim that parity holds. */
export interface Weighed {
  readonly result: RunResult;
  readonly evidence: Evidence;
}

export interface RunRequest {
  readonly setup: Setup;
  readonly entries: readonly Entry[];
  readonly fuel: number;
  readonly rewrite?: string | undefined;
  /** Even one backend alone is on trial, and does not just run. */
  readonly isGate?: boolean;
}

/** What a judgement's fixture asks for, as an outcome to set beside the first that missed it. */
function missedExpectation({ case: { expect }, outcomes, grounds }: Judgement): Outcome | undefined {
  if (!expect || !grounds.includes("expectation")) return undefined;
  const missed = Object.entries(outcomes).find(
    ([backend, outcome]) => outcome.status !== "unsupported" && !meetsExpectation(expect, { backend, outcome }),
  );
  return missed && expectedOutcome(expect, missed[1]);
}

/** One backend alone just runs: its crash is shown, but there is nothing for it to diverge from. */
const justRuns = ({ backends }: Judge, { isGate }: RunRequest): boolean => backends.length === 1 && !isGate;

export function resultOf(judgement: Judgement, judge: Judge, request: RunRequest): RunResult {
  const { id, program } = judgement.case;
  const { outcomes, groups, known } = judgement;
  const justCrashed = justRuns(judge, request) && judgement.grounds.join() === "crash";
  const [verdict, grounds] = justCrashed ? (["incomparable", []] as const) : [judgement.verdict, judgement.grounds];
  const warnings = program.rejection ? [] : program.warnings;
  return { id, verdict, outcomes, groups, grounds, expected: missedExpectation(judgement), warnings, known };
}

/** The last program of a broken batch bears its crash. */
function withBrokenBatch(result: RunResult, { backend, outcome }: BrokenBatch, batch: readonly string[]): RunResult {
  const detail = `only in one file with ${batch.slice(0, -1).join(", ")}: ${outcome.detail}`;
  const others = result.groups.map((group) => group.filter((name) => name !== backend));
  return {
    ...result,
    verdict: "diverge",
    outcomes: { ...result.outcomes, [backend]: { ...outcome, detail } },
    groups: [...others.filter((group) => group.length > 0), [backend]],
    grounds: [...new Set([...result.grounds, "crash" as const])],
    batch,
  };
}

function evidenceIn(judgement: Judgement, judge: Judge, request: RunRequest): Evidence {
  if (!justRuns(judge, request) || judgement.case.expect) return evidenceOf(judgement, judge.backends);
  // Nothing is claimed of such a program but that it ran.
  const { outcomes } = judgement;
  return Object.fromEntries(judge.backends.map(({ name }) => [name, weigh(outcomes[name] as Outcome, outcomes[name])]));
}

async function runCases(cases: readonly Case[], judge: Judge, request: RunRequest): Promise<Weighed[]> {
  const broken: BrokenBatch[] = [];
  const judgements = await judge.judge(cases, { fuel: request.fuel, onBrokenBatch: (one) => broken.push(one) });
  const results = judgements.map((judgement) => resultOf(judgement, judge, request));
  for (const one of broken) {
    const places = one.programs.map((program) => placeOf(program, cases));
    const last = places.at(-1) as number;
    const ids = places.map((place) => cases[place]?.id ?? "");
    results[last] = withBrokenBatch(results[last] as RunResult, one, ids);
  }
  return judgements.map((judgement, i) => ({
    result: results[i] as RunResult,
    evidence: evidenceIn(judgement, judge, request),
  }));
}

/** Runs entries in a batch for each profile, and gives their results in the entries' order. */
export async function runEntries(request: RunRequest): Promise<Weighed[]> {
  const { setup, entries, rewrite } = request;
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
  const results: Weighed[] = [];
  for (const { places, cases } of batches)
    for (const [i, weighed] of (await runCases(cases, judge, request)).entries())
      results[places[i] as number] = weighed;
  return results;
}
