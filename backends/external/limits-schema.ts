import { z } from "zod";
import { CONSTRUCTS, type Feature, LITERALS } from "../../language/features.ts";
import { OPERATIONS } from "../../language/profiles/profile.ts";
import { suggest } from "../../language/suggest.ts";
import { KINDS } from "../../language/values/kinds.ts";

const FEATURES = [
  ...OPERATIONS.map((name) => `op:${name}`),
  ...KINDS.map((name) => `kind:${name}`),
  ...CONSTRUCTS.map((name) => `construct:${name}`),
  ...LITERALS.map((name) => `literal:${name}`),
];

const feature = z.string().refine((name) => FEATURES.includes(name) || /^(rule|structural):\S+$/.test(name), {
  error: ({ input }) => `unknown feature "${input}".${suggest(String(input), FEATURES)}`.replace(/[.?]$/, ""),
}) as z.ZodType<Feature>;

/** What a target cannot express and cannot show. Both a dialect and a target may say so. */
export const limitsShape = {
  lacks: z.array(feature).optional().describe("What cannot be expressed, such as `op:**` or `construct:continue`."),
  hides: z
    .array(z.enum(["number-kind", "negative-zero", "class", "error-kind"]))
    .optional()
    .describe("What the output cannot show, and so is not compared."),
  digits: z.int().min(1).max(16).optional().describe("Significant digits of a printed float, if not all are shown."),
};

export type Limits = z.infer<z.ZodObject<typeof limitsShape>>;
