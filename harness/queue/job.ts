import { z } from "zod";
import { Unavailable } from "../../language/backend.ts";
import { findingSchema } from "../../reports/report.ts";
import { planSchema } from "../campaign/plan.ts";
import { tallySchema } from "../campaign/tally.ts";

const count = z.int().nonnegative();
const program = { profile: count, index: count };

/**
 * What goes through the queue: names, numbers, a hash and programs in the notation, never a command or a path. A worker finds the profiles and
 * targets of those names in its own config, and the hash proves that they are the ones meant.
 */
export const jobSchema = z.object({
  hash: z.string(),
  plan: planSchema,
  patience: z.number().optional(),
  task: z.discriminatedUnion("name", [
    z.object({
      name: z.literal("range"),
      input: z.object({
        profile: count,
        from: count,
        to: count,
        batch: z.int().positive(),
        backends: z.array(z.string()).optional(),
      }),
    }),
    z.object({
      name: z.literal("suspect"),
      input: z.object({ ...program, source: z.string().optional(), seconds: z.number() }),
    }),
  ]),
});

export type JobData = z.infer<typeof jobSchema>;

const answerSchema = z.union([
  z.object({
    lost: z.object({ status: z.enum(["crash", "timeout"]), message: z.string(), backend: count.optional() }),
  }),
  /** This worker cannot do the job, and says why. */
  z.object({ refused: z.string() }),
  z.object({ result: z.looseObject({}) }),
]);

export type Answer = z.infer<typeof answerSchema>;

function resultSchema({ name, input }: JobData["task"]): z.ZodType {
  if (name === "suspect") return findingSchema.omit({ replay: true });
  return z.object({
    tally: tallySchema.refine(({ programs }) => programs === input.to - input.from),
    divergences: z.array(z.object({ index: count, signature: z.string() })),
  });
}

/** What a worker has left in Redis, if it names the job and has the shape that the job's task gives. */
export function readAnswer(id: string, { task }: JobData, stored: unknown): Answer {
  const answer = answerSchema.and(z.object({ job: z.literal(id) })).safeParse(stored);
  const { error } =
    answer.success && "result" in answer.data ? resultSchema(task).safeParse(answer.data.result) : answer;
  if (answer.success && !error) return answer.data;
  const place = error?.issues[0]?.path.join(".");
  throw new Unavailable(
    `a worker's answer does not fit its job${place ? ` (at ${place})` : ""}; does it run this version of parity?`,
  );
}
