import { z } from "zod";
import { BINARY_OPERATORS, COMPOUND_OPERATORS, PREFIX_OPERATORS } from "../../language/operators.ts";
import { ERROR_KINDS } from "../../language/outcome.ts";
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

function checkHoles(spec: string) {
  const names = spec.split(" ").filter(Boolean);
  const allowed = names.map((name) => name.replace("?", ""));
  const required = names.filter((name) => !name.endsWith("?"));
  return (value: Text | Partial<Record<string, Text>>, context: z.RefinementCtx): void => {
    const plain = typeof value === "string" || Array.isArray(value);
    for (const [key, variant] of plain ? [[undefined, value] as const] : Object.entries(value)) {
      const message = holeProblem(variant as Text, allowed, required);
      if (message) context.addIssue({ code: "custom", message, path: key ? [key] : [], input: variant });
    }
  };
}

/** `holes` names what is filled in; `?` marks those that may go unused. */
const plain = (holes: string) => text.superRefine(checkHoles(holes)).describe(`Holes: ${holes || "none"}.`);

/** Under a static profile, a template may differ by kind. */
const template = (holes: string) =>
  z
    .union([z.string(), z.array(z.string()), z.partialRecord(z.enum([...SCALAR_KINDS, "default"]), text)])
    .superRefine(checkHoles(holes))
    .describe(`Holes: ${holes || "none"}.`)
    .optional();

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

const literals = z.strictObject({
  ...each([...EMPTY_KINDS, "true", "false", "nan", "infinity", "-infinity", "-0"], ""),
  ...each(MINIMA, ""),
  ...each([...INT_KINDS, "string"], "value"),
  "u64-high": template("half odd"),
  ...each(FLOAT_KINDS, "value? decimal?"),
});

const expressions = z.strictObject({
  ...each([...BINARY_OPERATORS, "&&", "||", "[]"], "a b"),
  ...each([...PREFIX_OPERATORS, "++a", "--a", "a++", "a--", "opaque", "str", "bool", "resource"], "a type?"),
  ...each(["condition", "bound", "subscript"], "a"),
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
});

const statements = z.strictObject({
  ...each(["let", "local", "assign"], "name value type?"),
  ...each(["print", "expression", "local-expression"], "value type? id?"),
  ...each(["break", "continue"], "id? depth?"),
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
});

const errorPattern = z.strictObject({
  pattern: pattern.describe("A regular expression, tried on a caught error's message or on a failed step's output."),
  status: z.enum(["error", "rejected", "exhausted", "unsupported", "crash"]).optional().describe("error, if left out."),
  kind: z.enum(ERROR_KINDS).optional().describe("TypeError, if left out."),
});

export const dialectSchema = z.strictObject({
  $schema: z.string().optional(),
  $comment: z.string().optional(),
  version: z.literal(1).optional().describe("The version of this format."),
  name: z.string().regex(/^\w[\w.-]*$/, "must be letters, digits and _ . -"),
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

export type DialectData = z.infer<typeof dialectSchema>;
export type Template = NonNullable<z.infer<ReturnType<typeof template>>>;
