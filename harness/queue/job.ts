import { z } from "zod";
import { planSchema } from "../campaign/plan.ts";

const count = z.int().nonnegative();
const program = { profile: count, index: count };

/**
 * What goes through the queue: names, numbers and a hash, never a command or a path. A worker finds the profiles and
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
      input: z.object({ ...program, signature: z.string(), seconds: z.number() }),
    }),
  ]),
});

export type JobData = z.infer<typeof jobSchema>;

export type JobResult =
  | { readonly result: unknown }
  | {
      readonly lost: {
        readonly status: "crash" | "timeout";
        readonly message: string;
        readonly backend?: number | undefined;
      };
    }
  /** This worker cannot do the job, and says why. */
  | { readonly refused: string };
