import { z } from "zod";
import { ERROR_KINDS } from "../outcome.ts";
import { INT_KINDS, KINDS, NUMBER_KINDS, SCALAR_KINDS } from "../values/kinds.ts";
import { OPERATIONS, STAGES } from "./profile.ts";

const oneOrMore = <T extends z.ZodType>(item: T) => z.union([item, z.array(item).min(1)]);
const kind = z.enum(KINDS);
const word = z.string().regex(/^[A-Za-z_]\w*$/, "must be letters, digits and _");
const id = z.string().regex(/^\w[\w.:-]*$/, "must be letters, digits and _ . : -");

const comment = z.string().optional().describe("Ignored. For a file that must stay strict JSON.");

const removal = z.strictObject({
  family: word.describe("The key in `stages` that governs this rule."),
  hint: z.string().optional().describe("How to fix a program. Without it, the rule is unchanged until `final`."),
  final: z.string().optional().describe("The term at the stage `final`. Without it, the rule stays an error."),
});

const rule = z.strictObject({
  $comment: comment,
  id: id.describe(
    "Names the rule in notices, the matrix and known divergences. It replaces an inherited rule of that id.",
  ),
  op: oneOrMore(z.enum(OPERATIONS)),
  left: oneOrMore(kind).optional().describe("Kinds of the first operand. Any, if left out."),
  right: oneOrMore(kind).optional().describe("Kinds of the second operand, or a site's target. Any, if left out."),
  either: z.boolean().optional().describe("Also match with `left` and `right` exchanged."),
  pairs: z.enum(["same", "mixed"]).optional().describe("Match only equal kinds, or only different ones."),
  otherwise: z.boolean().optional().describe("Match only where no other rule does."),
  when: z
    .string()
    .optional()
    .describe("A term that gives a bool. The rule applies only to values for which it is true."),
  value: z.string().optional().describe("The result, as a term over `a` and `b`: `f64.add(i64.to_f64(a), b)`."),
  error: z.string().optional().describe("Fail with this fix-it hint. `{left}` and `{right}` stand for the kinds."),
  errorKind: z.enum(ERROR_KINDS).optional().describe("TypeError, if left out."),
  removal: removal.optional().describe("Marks a coercion that is being removed in stages."),
});

export const profileSchema = z.strictObject({
  $schema: z.string().optional(),
  $comment: comment,
  version: z.literal(1).optional().describe("The version of this format."),
  name: id.optional().describe("The file's name up to its first dot, if left out."),
  description: z.string().optional(),
  extends: z.string().optional().describe("A built-in profile. Rules here take the cells that they match."),
  typing: z.enum(["dynamic", "static"]).optional(),
  kinds: z.array(kind).min(1).optional(),
  integerLiterals: z
    .array(z.enum(NUMBER_KINDS))
    .min(1)
    .optional()
    .describe("A bare integer has the first that holds it."),
  counters: z.array(z.enum(INT_KINDS)).min(1).optional().describe("Static: the kinds of a `for` counter."),
  defaultNumber: z.enum(NUMBER_KINDS).optional().describe("Static: the kind of a number variable with no annotation."),
  truth: z.enum(["bool", "i32"]).optional().describe("Static: what `!`, `&&` and `||` give."),
  arrays: z.boolean().optional().describe("Static: allow fixed-length arrays."),
  castWarnings: z.boolean().optional().describe("Static: warn of casts that lose information or must fail."),
  bridges: z
    .record(word, z.enum(SCALAR_KINDS))
    .optional()
    .describe("Dynamic: box classes that hold a value, by its kind."),
  typeNames: z.record(word, kind).optional().describe('Dynamic: what `x.is("T")` calls each kind.'),
  conversions: z
    .record(word, z.partialRecord(kind, z.string()))
    .optional()
    .describe("Named conversions for use in terms: for each kind, a term over `x`."),
  stages: z.record(word, z.enum(STAGES)).optional().describe("For each family, how far its removals have come."),
  rules: z.array(rule).optional(),
});

export type RuleData = z.infer<typeof rule>;

/** `structural` selects code in `language/structural`, so a user's profile gets it only by extending a built-in one. */
export type ProfileData = z.infer<typeof profileSchema> & { name: string; structural?: boolean };
