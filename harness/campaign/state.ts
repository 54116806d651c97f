import { z } from "zod";
import { STRUCTURAL_PAIRINGS } from "../../generators/structural/pairings.ts";
import { checksSchema, findingSchema, knownSummarySchema, targetSummarySchema } from "../../reports/report.ts";
import type { BackendChoice } from "../config/backends.ts";
import type { Config } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import { DEFAULT_MIN_COMPARED } from "../judge/evidence.ts";
import { nothingSpent, spentSchema } from "./budget.ts";
import { buildsOf, identityOf } from "./identity.ts";
import { rulesLeftOut, summarizeTarget } from "./left-out.ts";
import { type Plan, planSchema } from "./plan.ts";
import { noProgress, progressSchema } from "./progress.ts";
import { prepareTargets } from "./workarounds.ts";

const names = z.array(z.string());

/** Everything about a campaign. report.json carries it, so that the campaign can be resumed or merged. */
export const stateSchema = z.object({
  plan: planSchema,
  identity: z.record(z.string(), z.string()),
  /** What must also be equal for one machine to go on with a run. */
  builds: z.record(z.string(), z.string()).default({}),
  /** For each profile of the plan: its rules, those that a target lacks, and the pairings of site and coercion. */
  subjects: z.array(z.object({ name: z.string(), rules: names, leftOut: names.optional(), pairings: names })),
  targets: z.array(targetSummarySchema).default([]),
  /** The findings that turned workarounds on. */
  workedRound: z.array(findingSchema).default([]),
  /** The backends, under the key that stored reports have. */
  lanes: z.array(z.object({ name: z.string(), version: z.string() })).readonly(),
  skipped: z.array(z.object({ name: z.string(), reason: z.string() })).readonly(),
  minCompared: z.number(),
  seconds: z.number(),
  spent: spentSchema.default(nothingSpent),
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

/** Its plan is the one given, with the workarounds that the targets turn out to need. */
export async function newState(given: Plan, config: Config, choice: BackendChoice): Promise<State> {
  const { plan, targets, findings } = await prepareTargets(given, config);
  const profiles = plan.profiles.map(loadProfile);
  const subjects = profiles.map((profile) => ({
    name: profile.name,
    rules: [...new Set(profile.cells.flatMap((cell) => cell.rules.map(({ id }) => id)))],
    leftOut: rulesLeftOut(profile, targets),
    pairings: profile.structural ? [...STRUCTURAL_PAIRINGS] : [],
  }));
  return {
    plan,
    identity: await identityOf(plan, config),
    builds: buildsOf(plan, config),
    subjects,
    targets: targets.map((target) => summarizeTarget(target, profiles)),
    workedRound: findings,
    lanes: choice.backends,
    skipped: choice.skipped,
    minCompared: config.minCompared ?? DEFAULT_MIN_COMPARED,
    seconds: 0,
    spent: nothingSpent(),
    complete: false,
    troubles: [],
    progress: noProgress(subjects.length),
    known: [],
  };
}
