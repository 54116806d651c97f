import { z } from "zod";
import { classesOf } from "../../language/boundaries/classes.ts";
import { OPERATIONS } from "../../language/operators.ts";
import { ERROR_KINDS, STATUSES } from "../../language/outcome.ts";
import { suggest } from "../../language/suggest.ts";
import { isKind, KINDS } from "../../language/values/kinds.ts";

export const KNOWN_VERSION = 2;

/** How a step may stand in a program. A target's optimizer may err in one form only. */
export const FORMS = ["both", "neither", "right", "left", "unused", "loop"] as const;

export const CONSTRUCTS = [
  ...["loop", "jump", "switch", "branch", "logic", "call", "array", "many variables", "assignment", "unused value"],
  ...["interpolation", "type test", "instance", "spelling", "one value twice", "error"],
] as const;

const STOPS = [...ERROR_KINDS, "rejected", "crash", "timeout", "exhausted"] as const;
const KIND = `(\\*|${KINDS.join("|")})`;

const some = <T extends z.ZodType>(item: T) => z.array(item).min(1);

function problemWithValues(text: string): string | undefined {
  const [kind = "", ...names] = text.split(" ");
  if (!isKind(kind)) return `"${kind}" is no kind.${suggest(kind, KINDS)}`;
  const classes = classesOf(kind);
  const wrong = names.find((name) => !classes.includes(name));
  return wrong === undefined ? undefined : `${kind} has no class "${wrong}". Choose from ${classes.join(", ")}.`;
}

const valuesSchema = some(
  z.string().superRefine((text, context) => {
    const message = problemWithValues(text);
    if (message) context.addIssue({ code: "custom", message });
  }),
).describe('Each is a kind and some of its classes, as in "f64 nan -zero". A kind alone has all of them.');

const operationSchema = z.strictObject({
  op: some(z.enum(OPERATIONS)),
  left: valuesSchema,
  right: valuesSchema.optional().describe("The second operand, or the kind that a site converts to."),
  gives: some(z.enum([...KINDS, ...STOPS, "accepted"])).describe(
    "What the target gives instead: a kind of value, a kind of error or a status.",
  ),
  forms: some(z.enum(FORMS)).optional().describe('Which operands are not constants. "both", if left out.'),
});

const refusalSchema = z.strictObject({
  rule: z.string().min(1).describe("The rule by which the checker refuses the program."),
  why: z.string().optional().describe("Words that the checker's message must have."),
  gives: some(z.enum(["accepted", "crash", "timeout"])),
});

const shapeSchema = z.strictObject({
  constructs: some(z.enum(CONSTRUCTS)).optional().describe("It needs all of these."),
  op: some(z.enum(OPERATIONS)).optional().describe("It needs one of these operations."),
  values: valuesSchema.optional().describe("It needs one of these values."),
  site: z.string().optional().describe("It needs a structural coercion at this site."),
  coercions: some(z.string()).optional().describe("It needs these structural rules, in this order."),
  pass: z.string().optional().describe("The optimizer pass that must be to blame."),
  says: z.string().optional().describe("How the target words its crash or refusal. Names and numbers may differ."),
  gives: some(z.enum(["wrong output", "no error", "wrong place", "wrong notices", ...STOPS])),
});

const pinSchema = z.strictObject({
  status: z.enum(STATUSES),
  output: z.array(z.string()).readonly().optional().describe("Left out where it varies from run to run."),
  error: z.strictObject({ kind: z.enum(ERROR_KINDS), at: z.string().optional() }).optional(),
  notices: z
    .array(z.strictObject({ rule: z.string(), at: z.string() }))
    .readonly()
    .optional(),
});

// An entry is hashed in the order of these keys, so those of version 1 must keep theirs.
const entrySchema = z.strictObject({
  id: z.string().regex(/^\w[\w.:-]*$/, "must be letters, digits and _ . : -"),
  targets: some(z.string().min(1)).describe("The targets or backends that depart from the profile."),
  profile: z.string().min(1).describe("A profile's name, or its path from this file."),
  reason: z.string().regex(/\S/, "must say why this is accepted"),
  rules: some(z.string()).optional().describe("Version 1: ids of the profile's rules, on any values of `kinds`."),
  kinds: some(
    z.string().regex(new RegExp(`^${KIND}( ${KIND})?$`), 'must be one or two kinds, as in "i64 string" or "* f64"'),
  )
    .optional()
    .describe('Version 1: the operands, as in "i64 string". `*` is any kind, and alone it is any operands.'),
  gives: some(z.enum([...KINDS, ...STOPS]))
    .optional()
    .describe("Version 1: what the target may give instead. Anything, if left out."),
  repro: z.string().describe("A program that shows it."),
  outcomes: z
    .record(z.string(), pinSchema)
    .optional()
    .describe("What each target makes of the repro. If that changes, the entry is reported."),
  operations: some(operationSchema).optional().describe("Operations that go wrong by themselves."),
  refusals: some(refusalSchema).optional().describe("Violations outside the table of rules that a target lets pass."),
  shapes: some(shapeSchema).optional().describe("Code that is taken out of a program, which must then agree."),
  batch: z
    .strictObject({ before: some(z.string()), says: z.string() })
    .optional()
    .describe("For a crash that only a batch shows: the programs before the repro, and how the target words it."),
  programs: some(z.string().regex(/^[\da-f]{16}$/))
    .optional()
    .describe("Hashes of single programs, each with its wrong outcome, that nothing wider explains."),
  skips: some(z.string().regex(/^[\da-f]{16}$/))
    .optional()
    .describe("Hashes of single programs that the targets are not given, as they fail only at times or kill a worker."),
});

export const knownSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal([1, KNOWN_VERSION]).describe("The version of this format."),
  entries: z.array(entrySchema),
});

export type KnownEntry = z.infer<typeof entrySchema>;
export type KnownOperation = z.infer<typeof operationSchema>;
export type KnownShape = z.infer<typeof shapeSchema>;
export type Pin = z.infer<typeof pinSchema>;
export type Construct = (typeof CONSTRUCTS)[number];

/** The keys that say what an entry excuses besides its repro. */
export const SCOPE_KEYS = ["operations", "refusals", "shapes", "programs", "skips"] as const;
export type Scope = Pick<KnownEntry, (typeof SCOPE_KEYS)[number]>;
