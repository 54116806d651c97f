import type { FaultInfo } from "../../backends/faults/fault.ts";
import { linesOf } from "./finding.ts";
import { CAMPAIGN_FUEL, type Plan } from "./plan.ts";
import { runRange } from "./range.ts";
import { investigateSuspect } from "./suspect.ts";

export interface ScoreOptions {
  readonly seed: number;
  /** The most programs to try. */
  readonly count: number;
  /** It stops early once this many have diverged. */
  readonly hits: number;
}

/** How well one campaign did against one planted fault. */
export interface Score {
  readonly id: string;
  readonly seed: number;
  /** Programs up to and including the first that diverged, or null if none did. */
  readonly firstAt: number | null;
  /** CPU milliseconds until the end of that program's batch. */
  readonly firstMs: number | null;
  readonly programs: number;
  readonly diverged: number;
  /** CPU milliseconds of all shrinking. */
  readonly shrinkMs: number;
  readonly findings: readonly { readonly title: string; readonly source: string; readonly lines: number }[];
}

const FIRST_BATCH = 10;
const MAX_BATCH = 200;
const SHRINK_SECONDS = 60;

/** Starts a stopwatch of this process's CPU milliseconds. */
export function cpuWatch(): () => number {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return Math.round((user + system) / 1000);
  };
}

/** A campaign on the fault's profile, with the reference and the first other backend that the fault is in. */
export function planFor({ id, profile, backends }: FaultInfo, seed: number): Plan {
  const backend = backends.find((name) => name !== "reference");
  const setup = { backends: backend ? ["reference", backend] : ["reference"], inject: [id] };
  return { setup, profiles: [profile], seed, start: 0, shard: { index: 1, of: 1 }, shares: {}, fuel: CAMPAIGN_FUEL };
}

/** Runs the steps of `fuzz --inject` in this thread, in batches that start small so as to time an early find. */
export async function scoreFault(fault: FaultInfo, { seed, count, hits }: ScoreOptions): Promise<Score> {
  const plan = planFor(fault, seed);
  const suspects = new Map<string, number>();
  const searching = cpuWatch();
  let first: { at: number; ms: number } | undefined;
  let [programs, diverged] = [0, 0];
  while (programs < count && diverged < hits) {
    const to = Math.min(count, programs + Math.min(MAX_BATCH, Math.max(FIRST_BATCH, programs)));
    const { divergences } = await runRange({ plan, profile: 0, from: programs, to, batch: MAX_BATCH });
    if (divergences[0]) first ??= { at: divergences[0].index + 1, ms: searching() };
    for (const { signature, index } of divergences) if (!suspects.has(signature)) suspects.set(signature, index);
    [programs, diverged] = [to, diverged + divergences.length];
  }
  const shrinking = cpuWatch();
  const findings = new Map<string, { title: string; source: string }>();
  for (const index of suspects.values()) {
    const finding = await investigateSuspect({ plan, profile: 0, index, seconds: SHRINK_SECONDS });
    const known = findings.get(finding.id);
    if (!known || linesOf(finding) < linesOf(known)) findings.set(finding.id, finding);
  }
  return {
    id: fault.id,
    seed,
    firstAt: first?.at ?? null,
    firstMs: first?.ms ?? null,
    programs,
    diverged,
    shrinkMs: shrinking(),
    findings: [...findings.values()].map(({ title, source }) => ({ title, source, lines: linesOf({ source }) })),
  };
}

export interface Spread {
  readonly median: number | null;
  readonly most: number | null;
}

/** Of an even number of values, the median is the higher of the middle two. */
export function spreadOf(values: readonly (number | null)[]): Spread {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  return { median: sorted[sorted.length >> 1] ?? null, most: sorted.at(-1) ?? null };
}

/** All but the first two figures are over the runs that found their fault. */
export function summarize(scores: readonly Score[]) {
  const found = scores.filter(({ firstAt }) => firstAt !== null);
  return {
    runs: scores.length,
    found: found.length,
    firstAt: spreadOf(found.map(({ firstAt }) => firstAt)),
    firstMs: spreadOf(found.map(({ firstMs }) => firstMs)),
    findings: spreadOf(found.map(({ findings }) => findings.length)),
    lines: spreadOf(found.flatMap(({ findings }) => findings.map(({ lines }) => lines))),
  };
}
