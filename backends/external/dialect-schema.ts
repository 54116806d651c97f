import { z } from "zod";
import { InputError } from "../../language/input-error.ts";
import { BINARY_OPERATORS, COMPOUND_OPERATORS, PREFIX_OPERATORS } from "../../language/operators.ts";
import { ERROR_KINDS } from "../../language/outcome.ts";
import { MOST_SPELLINGS } from "../../language/spelling.ts";
import { parse } from "../../language/syntax/parser.ts";
import { Source } from "../../language/syntax/source.ts";
import {
  CONTAINER_KINDS,
  EMPTY_KINDS,
  FLOAT_KINDS,
  INT_KINDS,
  KINDS,
  SCALAR_KINDS,
  SIGNED_KINDS,
} from "../../language/values/kinds.ts";
import { limitsShape } from "./limits-schema.ts";
import { holesOf, type Text } from "./render/template.ts";

const text = z.union([z.string(), z.array(z.string())]);

const braced = (holes: readonly string[]): string => holes.map((hole) => `{${hole}}`).join(" ") || "none";

function holeProblem(template: Text, allowed: readonly string[], required: readonly string[]): string | undefined {
  const used = holesOf(template);
  const unknown = used.find((hole) => !allowed.includes(hole));
  if (unknown)
    return `{${unknown}} is no hole here. Write {{${unknown}}} for that text; the holes are ${braced(allowed)}`;
  const missing = required.filter((hole) => !used.includes(hole));
  return missing.length > 0 ? `this template needs ${braced(missing)}` : undefined;
}

/** Each text of a template, with its place in that. */
function textsOf(value: Template, path: PropertyKey[] = []): [PropertyKey[], Text][] {
  if (typeof value === "string" || Array.isArray(value)) return [[path, value]];
  if ("spellings" in value) return value.spellings.flatMap((one, i) => textsOf(one, ["spellings", i]));
  return Object.entries(value).map(([kind, variant]) => [[...path, kind], variant]);
}

function checkHoles(spec: string) {
  const names = spec.split(" ").filter(Boolean);
  const allowed = names.map((name) => name.replace("?", ""));
  const required = names.filter((name) => !name.endsWith("?"));
  return (value: Template | undefined, context: z.RefinementCtx): void => {
    for (const [path, input] of textsOf(value ?? {})) {
      const message = holeProblem(input, allowed, required);
      if (message) context.addIssue({ code: "custom", message, path, input });
    }
  };
}

/** `holes` names what is filled in; `?` marks those that may go unused. */
const plain = (holes: string) => text.superRefine(checkHoles(holes)).describe(`Holes: ${holes || "none"}.`);

const byKind = z.partialRecord(z.enum([...SCALAR_KINDS, "default"]), text);

/** Under a static profile, a spelling may differ by kind. */
const spelling = z.union([z.string(), z.array(z.string()), byKind]);

const spellings = z
  .strictObject({ spellings: z.array(spelling).min(1).max(MOST_SPELLINGS) })
  .describe("Ways to write the same thing. The first is the plain one.");

const anyTemplate = z.union([...spelling.options, spellings]).meta({ id: "template" });

const template = (holes: string) =>
  anyTemplate
    .optional()
    .superRefine(checkHoles(holes))
    .describe(`Holes: ${holes || "none"}.`);

const each = <const Key extends string>(keys: readonly Key[], holes: string) =>
  Object.fromEntries(keys.map((key) => [key, template(holes)])) as Record<Key, ReturnType<typeof template>>;

const pattern = z.string().superRefine((source, context) => {
  try {
    new RegExp(source);
  } catch (error) {
    context.addIssue({ code: "custom", message: (error as Error).message, input: source });
  }
});

const MINIMA = SIGNED_KINDS.map((kind) => `${kind}-min` as const);
const ASSIGNMENTS = COMPOUND_OPERATORS.map((operator) => `${operator}=` as const);

const literals = z
  .strictObject({
    ...each([...EMPTY_KINDS, "true", "false", "nan", "infinity", "-infinity", "-0"], ""),
    ...each(MINIMA, ""),
    ...each([...INT_KINDS, "string"], "value"),
    integer: template("value type?"),
    "u64-high": template("half odd"),
    ...each([...FLOAT_KINDS, "f64-whole", "f64-subnormal"], "value? decimal?"),
  })
  .meta({ id: "literals" });

const expressions = z
  .strictObject({
    ...each([...BINARY_OPERATORS, "&&", "||", "[]"], "a b"),
    ...each([...PREFIX_OPERATORS, "++a", "--a", "a++", "a--", "opaque", "str", "bool", "resource"], "a type?"),
    ...each(["condition", "bound", "subscript"], "a"),
    "converted-argument": template("a type?"),
    ...each(CONTAINER_KINDS, "items"),
    ...each(["is", "as-type"], "a name"),
    as: template("a type?"),
    variable: template("name"),
    call: template("name args"),
    new: template("class"),
    bridge: template("class args"),
    class: template("class"),
    entry: template("a b"),
    interpolation: template("parts"),
  })
  .meta({ id: "expressions" });

const statements = z
  .strictObject({
    ...each(["let", "let-inferred", "local", "assign"], "name value type?"),
    ...each(["print", "expression", "local-expression"], "value type? id?"),
    ...each(["break", "break-for", "continue"], "id? depth?"),
    ...each(["function", "procedure"], "name params body type?"),
    ...each(["array", "local-array"], "name length? last? type?"),
    ...each(ASSIGNMENTS, "name value"),
    "print-array": template("length"),
    if: template("condition body"),
    "if-else": template("condition body else"),
    while: template("condition body id?"),
    ...each(["for", "local-for"], "name from to body id? type?"),
    switch: template("subject cases default id?"),
    case: template("value body"),
    parameter: template("name type?"),
    return: template("value function?"),
    "return-nothing": template("function?"),
    ...each(["call-procedure", "local-call-procedure"], "name args id?"),
    class: template("class"),
    empty: template(""),
  })
  .meta({ id: "statements" });

const errorPattern = z.strictObject({
  pattern: pattern.describe("A regular expression, tried on a caught error's message or on a failed step's output."),
  status: z.enum(["error", "rejected", "exhausted", "unsupported", "crash"]).optional().describe("error, if left out."),
  kind: z.enum(ERROR_KINDS).optional().describe("TypeError, if left out."),
});

const repro = z.string().superRefine((input, context) => {
  try {
    parse(new Source(input, "repro"));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue({ code: "custom", message: error.message, input });
  }
});

const workaround = z.strictObject({
  reason: z.string().regex(/\S/, "must say what the bug is"),
  repro: repro.describe("A small program in the notation that shows the bug when it is written plainly."),
  lacks: limitsShape.lacks,
  literals: literals.optional(),
  expressions: expressions.optional(),
  statements: statements.optional(),
});

const name = z.string().regex(/^\w[\w.-]*$/, "must be letters, digits and _ . -");

export const dialectSchema = z.strictObject({
  $schema: z.string().optional(),
  $comment: z.string().optional(),
  version: z.literal(1).optional().describe("The version of this format."),
  name,
  extension: z.string().regex(/^\.\w+$/, 'must be a dot and letters, such as ".lua"'),
  profile: z.string().optional().describe("The profile that its targets implement: a name, or a path from this file."),
  ...limitsShape,
  prelude: text.optional().describe("Text that begins every file."),
  helpers: z
    .record(z.string().regex(/^\w+$/, "must be letters, digits and _"), text)
    .optional()
    .describe("Definitions, each put only into files that mention its name."),
  file: plain("prelude? helpers? classes? programs").optional(),
  program: plain("functions? body id?"),
  batch: z.boolean().optional().describe("`program` catches errors and then prints `end`, so programs share a file."),
  immutableParameters: z.boolean().optional().describe("Copy each parameter into a variable."),
  types: z.partialRecord(z.enum(KINDS), z.string()).optional().describe("What `{type}` is for each kind."),
  literals,
  strings: z
    .strictObject({
      verbatim: z.string().optional().describe("What may stand for itself, besides letters, digits and spaces."),
      escapes: z.record(z.string().length(1), z.string()).optional().describe("How to write single characters."),
      byte: plain("hex? decimal? octal?").optional(),
      utf8: z.boolean().optional().describe("Valid UTF-8 beyond ASCII may stand for itself."),
    })
    .optional(),
  expressions,
  statements,
  workarounds: z
    .record(name, workaround)
    .optional()
    .describe("Ways round bugs, by id. Each takes over only where its bug has been found or accepted."),
  output: z
    .strictObject({
      line: pattern
        .refine((source) => /\(\?<kind>/.test(source) && /\(\?<value>/.test(source), "needs groups kind and value")
        .optional()
        .describe("Finds the groups `kind` and `value` in a line that is not of the form `KIND VALUE`."),
      strings: z
        .enum(["quoted", "hex", "counted"])
        .optional()
        .describe("How strings are printed. quoted, if left out."),
      ignore: z.array(pattern).optional().describe("Lines of stdout to pass over."),
    })
    .optional(),
  errors: z.array(errorPattern).optional().describe("The first that matches decides. With none, it is a crash."),
});

/** A file may leave out whatever the dialect that it extends has. */
export const dialectFileSchema = dialectSchema
  .partial()
  .extend({ extends: z.string().min(1).optional().describe("A built-in dialect, or a path from this file.") });

export type DialectData = z.infer<typeof dialectSchema>;
export type DialectFile = z.infer<typeof dialectFileSchema>;
export type Spelling = z.infer<typeof spelling>;
export type Template = z.infer<typeof anyTemplate>;
