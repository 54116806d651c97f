import { z } from "zod";
import { suggest } from "../../language/suggest.ts";

export type JsonPath = readonly (string | number)[];
type Issue = z.core.$ZodIssue;

/** The keys that a schema allows in the object at a path. */
function keysAt(schema: unknown, path: JsonPath): string[] {
  const [step, ...rest] = path;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault)
    return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, path));
  if (schema instanceof z.ZodArray) return step === undefined ? [] : keysAt(schema.element, rest);
  if (schema instanceof z.ZodObject)
    return step === undefined ? Object.keys(schema.shape) : keysAt(schema.shape[step], rest);
  if (!(schema instanceof z.ZodRecord)) return [];
  if (step !== undefined) return keysAt(schema.valueType, rest);
  return schema.keyType instanceof z.ZodEnum ? schema.keyType.options.map(String) : [];
}

/** A misspelt key also makes the right one missing, and is the better thing to report. Deeper issues are more exact. */
function mostTelling(issues: readonly Issue[]): Issue {
  const score = (issue: Issue): number =>
    2 * issue.path.length + (issue.code === "unrecognized_keys" ? 1000 : issue.code === "invalid_type" ? 0 : 1);
  return issues.reduce((best, issue) => (score(issue) > score(best) ? issue : best));
}

/** Where and why data failed a schema, with a suggestion for a misspelling. Parse with `reportInput`. */
export function explainIssue(
  issues: readonly Issue[],
  schema: z.ZodType,
  prefix: JsonPath = [],
): { path: JsonPath; cause: string } {
  const issue = mostTelling(issues);
  const path = [...prefix, ...issue.path.map((step) => (typeof step === "number" ? step : String(step)))];
  if (issue.input === undefined && /^invalid_(type|value|union)$/.test(issue.code))
    return { path, cause: "this key is required." };
  if (issue.code === "invalid_union" && issue.errors.length > 0) return explainIssue(issue.errors.flat(), schema, path);
  if (issue.code === "unrecognized_keys") {
    const key = issue.keys[0] ?? "";
    return { path: [...path, key], cause: `unknown key.${suggest(key, keysAt(schema, path))}` };
  }
  if (issue.code === "invalid_key") {
    const hint = suggest(String(path.at(-1)), keysAt(schema, path.slice(0, -1)));
    return { path, cause: hint ? `unknown key.${hint}` : `${issue.issues[0]?.message ?? "unknown key"}.` };
  }
  if (issue.code === "invalid_value") {
    const allowed = issue.values.map(String);
    const hint = suggest(String(issue.input), allowed);
    return { path, cause: `${JSON.stringify(issue.input)} is not one of ${allowed.join(", ")}.${hint}` };
  }
  return { path, cause: `${issue.message.replace(/^Invalid input: /, "")}.` };
}
