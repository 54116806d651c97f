import { z } from "zod";
import { ERROR_KINDS, STATUSES } from "../language/outcome.ts";

export const REPORT_VERSION = 1;

const count = z.int().nonnegative();
const names = z.array(z.string()).readonly();

export const countsSchema = z.record(z.string(), count);

const outcomeSchema = z.object({
  status: z.enum(STATUSES),
  output: names,
  error: z.object({ kind: z.enum(ERROR_KINDS), at: z.string().optional(), message: z.string().optional() }).optional(),
  notices: z
    .array(z.object({ rule: z.string(), at: z.string() }))
    .readonly()
    .optional(),
  detail: z.string().optional(),
  inexact: z.literal(true).optional(),
});

export const findingSchema = z.object({
  id: z
    .string()
    .regex(/^[\w-]+$/)
    .describe("The same for one cause in every run."),
  profile: z.string(),
  count: count.describe("How many programs showed it."),
  source: z.string().describe("The shrunk program, one statement a line."),
  batch: names.optional().describe("For a crash that only a batch shows: its programs, of which `source` is the last."),
  outcomes: z.record(z.string(), outcomeSchema),
  title: z.string(),
  groups: z.array(names).readonly().describe("The backends, by who agrees with whom."),
  oddOneOut: z.string().optional().describe("The backend that stands alone against two or more that agree."),
  grounds: names.describe("Any of disagreement, crash, expectation, label and rewrite."),
  expected: outcomeSchema.optional().describe("What a fixture of the corpus asks for."),
  label: z.enum(["well", "ill"]).optional().describe("The generator's label, if that is what failed."),
  rules: z
    .array(z.object({ id: z.string(), kinds: names }))
    .readonly()
    .describe("The rules of the deciding operation."),
  pass: z.string().optional().describe("The optimizer pass that causes it."),
  flaky: z.boolean(),
  unfinished: z.boolean().describe("Shrinking was cut short."),
  replay: z.string().describe("A command that finds it again. It holds no absolute path."),
  repro: z.string().describe("The path of its .par file, from the report's folder."),
  renderings: z
    .array(z.object({ backend: z.string(), extension: z.string().regex(/^[\w.-]*$/), text: z.string() }))
    .describe("The repro in each target's own syntax."),
});

const statuses = z.object({ ok: count, error: count, rejected: count }).catchall(count);

/** What one backend itself did. Reports of the first release lack all but `programs` and `unsupported`. */
const backendFigures = z.object({
  name: z.string(),
  programs: count,
  unsupported: count,
  compared: count.optional().describe("Programs that it ran and answered, and was compared on."),
  statuses: statuses.optional(),
  lines: count.optional().describe("Lines that it printed."),
});

const profileSummary = z.object({
  name: z.string(),
  programs: count,
  compared: count,
  statuses,
  illTyped: count,
  rules: z
    .object({
      total: count,
      hit: count,
      missed: names,
      leftOut: names.optional().describe("Those of the missed that a target lacks."),
    })
    .describe("Rule coverage."),
  tags: countsSchema.describe("Programs for each strategy of the generator, or each pairing of site and coercion."),
  pairings: count.describe("How many pairings of site and coercion can occur, if the profile is structural."),
  missedTags: names.describe("Pairings that can occur and did not."),
  backends: z.array(backendFigures).optional(),
  survey: z.object({ cells: count, of: count }).optional().describe("The cells of the matrix that were compared."),
});

const backendSummary = backendFigures.extend({
  version: z.string(),
  share: z.number().describe("Of the programs, how many it is meant to see."),
});

/** What a run could not see of one target. */
export const targetSummarySchema = z.object({
  name: z.string(),
  lacks: names.describe("What the profiles have and it was not sent."),
  hides: names.describe("What its output cannot show, and so was not compared."),
  workarounds: z.array(z.object({ id: z.string(), reason: z.string() })).describe("Those that were on."),
});

/** What `gate` checks before it fuzzes. */
export const checksSchema = z.object({
  locks: z.array(
    z.object({
      profile: z.string(),
      path: z.string(),
      status: z.enum(["matches", "differs", "missing"]),
      diff: z.string(),
    }),
  ),
  corpus: z.object({
    programs: count,
    compared: count,
    failures: z.array(findingSchema),
    problems: names.optional().describe("Where a backend gave too little evidence."),
  }),
});

export const knownSummarySchema = z.object({
  id: z.string(),
  reason: z.string(),
  source: z.string().describe("Its stored repro."),
  count: count.describe("Programs that it explained."),
  stale: z.boolean().describe("Its repro no longer diverges."),
  changed: z.boolean().optional().describe("Its repro now goes wrong in another way, so it excuses nothing."),
  finding: findingSchema.optional().describe("That change, which is among the findings too."),
  wide: z.boolean().optional().describe("It is of version 1, and covers values that were never seen to diverge."),
  takesOut: names.optional().describe("The shapes of code that it takes out of a program before that is compared."),
  setAside: count.optional().describe("Those of its programs that do not count as compared."),
});

/** The result of `fuzz`, `gate` or `merge`. Later releases only add to it. */
export const reportSchema = z.object({
  version: z.literal(REPORT_VERSION),
  tool: z.object({ name: z.string(), version: z.string(), node: z.string() }),
  verdict: z.enum(["pass", "diverge", "inconclusive"]).describe("Exit 0, 1 and 3."),
  complete: z.boolean().describe("False while the run goes on, and after it was interrupted."),
  problems: names.describe("Why the harness could not do its job."),
  seed: z.int(),
  shard: z.object({ index: count, of: count }),
  seconds: z.number(),
  diagnosis: z
    .object({ seconds: z.number(), share: z.number() })
    .optional()
    .describe("The workers' time that went into grouping and shrinking, and its share of all their time."),
  programs: count,
  compared: count,
  statuses: statuses.describe("Of the reference."),
  illTyped: count,
  digest: z.string().describe("Of every program with its reference outcome, in any order."),
  backends: z.array(backendSummary),
  targets: z.array(targetSummarySchema).optional(),
  skipped: z.array(z.object({ name: z.string(), reason: z.string() })).describe('Backends that "all" left out.'),
  profiles: z.array(profileSummary),
  findings: z.array(findingSchema).describe("Those of the corpus, of workarounds, and then of fuzzing."),
  known: z.array(knownSummarySchema),
  checks: checksSchema.optional(),
});

export type Report = z.infer<typeof reportSchema>;
export type BackendFigures = z.infer<typeof backendFigures>;
export type Finding = z.infer<typeof findingSchema>;
export type TargetSummary = z.infer<typeof targetSummarySchema>;
export type Checks = z.infer<typeof checksSchema>;
export type KnownSummary = z.infer<typeof knownSummarySchema>;
