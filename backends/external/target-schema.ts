import { z } from "zod";
import { limitsShape } from "./limits-schema.ts";

const text = z.string().regex(/^[^\0]*$/, "must not hold a zero byte");

const command = z
  .array(text, 'must be a list of words, such as ["php", "{file}"], as no shell is used')
  .refine(([program]) => Boolean(program), "must begin with the program to run");

/** One entry of the config's `targets`. */
export const targetSchema = z
  .strictObject({
    dialect: z.string().min(1).describe("A built-in dialect, or the path of a dialect's JSON file."),
    command: command
      .optional()
      .describe("Runs one file. `{file}`, `{dir}`, `{config}` and `{profile}` are filled in. No shell is used."),
    steps: z
      .array(command)
      .min(1)
      .optional()
      .describe("Commands in place of `command`. The last one runs the program."),
    profile: z.string().min(1).optional().describe("The profile that the target implements, for `doctor`."),
    env: z
      .record(z.string().regex(/^[^=\0]+$/), text)
      .optional()
      .describe("Variables added to the environment."),
    cwd: text.optional().describe("The working folder. The config's own, if left out; `{dir}` is a temporary one."),
    timeout: z
      .number()
      .positive()
      .max(600, "is in seconds, and at most 600")
      .optional()
      .describe("Seconds for each step. 5, if left out."),
    maxOutput: z
      .int()
      .positive()
      .max(2 ** 28)
      .optional()
      .describe("Bytes that a step may write to stdout, and to stderr. 8 MiB, if left out."),
    batch: z.int().positive().optional().describe("Programs in one file, if the dialect batches. 500, if left out."),
    version: command.optional().describe("Prints the target's version, for `doctor` and reports."),
    ...limitsShape,
  })
  .refine((target) => !target.command !== !target.steps, 'a target needs either "command" or "steps"');

export type TargetConfig = z.infer<typeof targetSchema>;
