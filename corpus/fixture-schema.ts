import { z } from "zod";
import { ERROR_KINDS, STATUSES } from "../language/outcome.ts";

// Strict, as a misspelt key here would be an expectation that is never checked.
const expectation = z.strictObject({
  status: z.enum(STATUSES).optional(),
  output: z.array(z.string()).optional(),
  error: z
    .strictObject({ kind: z.enum(ERROR_KINDS).optional(), at: z.string().optional(), message: z.string().optional() })
    .nullish(),
  notices: z.array(z.object({ rule: z.string(), at: z.string() })).optional(),
});

export const fixtureSchema = z.looseObject({
  id: z.union([z.string(), z.number()]).optional(),
  profile: z.string().optional(),
  source: z.string(),
  expect: expectation.nullish(),
});
