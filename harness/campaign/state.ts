import { createHash } from "node:crypto";
import { z } from "zod";
import { STRUCTURAL_PAIRINGS } from "../../generators/structural/pairings.ts";
import { checksSchema, knownSummarySchema } from "../../reports/report.ts";
import type { BackendChoice } from "../config/backends.ts";
import type { Config } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import { TOOL } from "../files/package.ts";
import { knownEntries } from "../run/setup.ts";
import { type Plan, planSchema } from "./plan.ts";
import { noProgress, progressSchema } from "./progress.ts";

const DEFAULT_MIN_COMPARED = 0.8;

const names = z.array(z.string());

/** Everything about a campaign. report.json carries it, so that the campaign can be resumed or merged. */
export const stateSchema = z.object({
  plan: planSchema,
  /** What must be equal for two runs to be parts of one campaign. */
  identity: z.record(z.string(), z.string()),
  /** For each profile of the plan: its rules, and the pairings of site and coercion that can occur. */
  subjects: z.array(z.object({ name: z.string(), rules: names, pairings: names })),
  /** The backends, under the key that stored reports have. */
  lanes: z.array(z.object({ name: z.string(), version: z.string() })).readonly(),
  skipped: z.array(z.object({ name: z.string(), reason: z.string() })).readonly(),
  minCompared: z.number(),
  seconds: z.number(),
  /** Seconds after which no more programs start. */
  timeLimit: z.number().optional(),
  /** It reached its count or its time. */
  complete: z.boolean(),
  progress: progressSchema,
  known: z.array(knownSummarySchema),
  checks: checksSchema.optional(),
});

export type State = z.infer<typeof stateSchema>;

export const hash = (value: unknown): string =>
  createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);

/** Goes by contents, never by paths, which differ between machines. */
export function identityOf(plan: Plan, config: Config): Record<string, string> {
  const { backends, inject } = plan.setup;
  const known = knownEntries(config).map((entry) => ({ ...entry, profile: loadProfile(entry.profile).name }));
  return {
    "version of parity": TOOL.version,
    profiles: plan.profiles
      .map(loadProfile)
      .map(({ name, fingerprint }) => `${name} (${fingerprint})`)
      .join(", "),
    backends: backends.join(","),
    targets: hash(backends.map((name) => config.targets?.[name])),
    "known divergences": hash(known),
    faults: inject.join(",") || "none",
    seed: String(plan.seed),
    start: String(plan.start),
    count: String(plan.count ?? "none"),
    "number of shards": String(plan.shard.of),
    shares: JSON.stringify(backends.map((name) => plan.shares[name] ?? 1)),
    fuel: String(plan.fuel),
  };
}

/** The first thing that keeps two runs from being parts of one campaign. */
export function mismatch(a: State["identity"], b: State["identity"]): string | undefined {
  const key = Object.keys({ ...a, ...b }).find((name) => a[name] !== b[name]);
  return key && `${key}: ${a[key]} against ${b[key]}`;
}

export function newState(plan: Plan, config: Config, choice: BackendChoice): State {
  const subjects = plan.profiles.map(loadProfile).map(({ name, cells, structural }) => ({
    name,
    rules: [...new Set(cells.flatMap((cell) => cell.rules.map(({ id }) => id)))],
    pairings: structural ? [...STRUCTURAL_PAIRINGS] : [],
  }));
  return {
    plan,
    identity: identityOf(plan, config),
    subjects,
    lanes: choice.backends,
    skipped: choice.skipped,
    minCompared: config.minCompared ?? DEFAULT_MIN_COMPARED,
    seconds: 0,
    complete: false,
    progress: noProgress(subjects.length),
    known: [],
  };
}
