import {
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import type { z } from "zod";
import type { InputError } from "../../language/input-error.ts";
import { Source } from "../../language/syntax/source.ts";
import { explainIssue, type JsonPath } from "./schema-issue.ts";
import { readText } from "./text-file.ts";

const MAX_JSON_BYTES = 16 * 2 ** 20;
const MAX_JSON_NESTING = 100;

export interface JsonFile<T> {
  readonly data: T;
  /** Bad input at a place in the file, for what the schema alone cannot tell. */
  error(path: JsonPath, cause: string): InputError;
}

function checkNesting(source: Source): void {
  const scanner = createScanner(source.text, true);
  let depth = 0;
  for (scanner.scan(); scanner.getTokenOffset() < source.text.length; scanner.scan()) {
    const first = source.text[scanner.getTokenOffset()];
    if (first === "]" || first === "}") depth = Math.max(0, depth - 1);
    if ((first === "[" || first === "{") && ++depth > MAX_JSON_NESTING) {
      throw source.error(scanner.getTokenOffset(), `nested deeper than the limit of ${MAX_JSON_NESTING}`);
    }
  }
}

/** JSON lets the last of two equal keys win, which would silently drop the first. */
function checkKeys(node: Node, source: Source): void {
  const seen = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key = child.type === "property" ? child.children?.[0]?.value : undefined;
    if (key !== undefined && seen.has(key))
      throw source.error(child.offset, `the key ${JSON.stringify(key)} appears twice`);
    seen.add(key);
    checkKeys(child, source);
  }
}

function nearest(root: Node, path: JsonPath): Node {
  return findNodeAtLocation(root, [...path]) ?? nearest(root, path.slice(0, -1));
}

function showPath(path: JsonPath): string {
  return path.map((step, i) => (typeof step === "number" ? `[${step}]` : i === 0 ? step : `.${step}`)).join("");
}

/** Reads JSON that a person wrote, so comments and trailing commas are fine, and checks it against a schema. */
export function readJsonFile<T>(path: string, schema: z.ZodType<T>, maxBytes = MAX_JSON_BYTES): JsonFile<T> {
  return parseJson(new Source(readText(path, maxBytes), path), schema);
}

export function parseJson<T>(source: Source, schema: z.ZodType<T>): JsonFile<T> {
  checkNesting(source);
  const errors: ParseError[] = [];
  const root = parseTree(source.text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first || !root) {
    const cause = first ? printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&") : "value expected";
    throw source.error(first?.offset ?? 0, `not valid JSON: ${cause.toLowerCase()}`);
  }
  checkKeys(root, source);
  const error = (at: JsonPath, cause: string): InputError =>
    source.error(nearest(root, at).offset, at.length > 0 ? `${showPath(at)}: ${cause}` : cause);
  const result = schema.safeParse(getNodeValue(root), { reportInput: true });
  if (result.success) return { data: result.data, error };
  const problem = explainIssue(result.error.issues, schema);
  throw error(problem.path, problem.cause);
}
