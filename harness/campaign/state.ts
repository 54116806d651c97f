import { z } from "zod";
import { STRUCTURAL_PAIRINGS } from "../../generators/structural/pairings.ts";
import { checksSchema, knownSummarySchema } from "../../reports/report.ts";
import type { BackendChoice } from "../config/backends.ts";
import type { Config } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import { DEFAULT_MIN_COMPARED } from "../judge/evidence.ts";
import { buildsOf, identityOf } from "./identity.ts";
import { type Plan, planSchema } from "./plan.ts";
import { noProgress, progressSchema } from "./progress.ts";

const names = z.array(z.string());

/** Everything about a campaign. report.json carries it, so that the campaign can be resumed or merged. */
export const stateSchema = z.object({
  plan: planSchema,
  identity: z.record(z.string(), z.string()),
  /** What must also be equal for one machine to go on with a run. */
  builds: z.record(z.string(), z.string()).default({}),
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
  /** The error that ended it early. */
  stoppedBy: z.string().optional(),
  /** What went wrong in the harness or its machine. Each keeps the run from passing. */
  troubles: names.default([]),
  progress: progressSchema,
  known: z.array(knownSummarySchema),
  checks: checksSchema.optional(),
});

export type State = z.infer<typeof stateSchema>;

export async function newState(plan: Plan, config: Config, choice: BackendChoice): Promise<State> {
  const subjects = plan.profiles.map(loadProfile).map(({ name, cells, structural }) => ({
    name,
    rules: [...new Set(cells.flatMap((cell) => cell.rules.map(({ id }) => id)))],
    pairings: structural ? [...STRUCTURAL_PAIRINGS] : [],
  }));
  return {
    plan,
    identity: await identityOf(plan, config),
    builds: buildsOf(plan, config),
    subjects,
    lanes: choice.backends,
    skipped: choice.skipped,
    minCompared: config.minCompared ?? DEFAULT_MIN_COMPARED,
    seconds: 0,
    complete: false,
    troubles: [],
    progress: noProgress(subjects.length),
    known: [],
  };
}
