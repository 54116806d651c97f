import { nodesOf } from "../../generators/shrink/nodes.ts";
import type { AnyNode } from "../../spec/syntax/walk.ts";

/** Past this many variables in a shrunk program, it is their number that matters. */
const MANY_VARIABLES = 8;

/** A construct that survives shrinking is needed. Of several, the one that comes first here is taken as the cause. */
const CONSTRUCTS: readonly (readonly [name: string, types: readonly string[]])[] = [
  ["&& or ||", ["logical"]],
  ["++ or --", ["update"]],
  ["a switch", ["switch"]],
  ["a loop", ["while", "for", "loop"]],
  ["a branch", ["if", "match"]],
  ["an array", ["array", "repeat"]],
  ["a call", ["call", "apply"]],
  ["an assignment", ["assign"]],
  ["an unused value", ["expression"]],
];

/** What it takes to show a failure that no single operation shows. */
export function shapeOf(tree: AnyNode): string {
  const types = nodesOf(tree).map(({ type }) => type);
  if (types.filter((type) => type === "let" || type === "param").length > MANY_VARIABLES) return "many live values";
  return CONSTRUCTS.find(([, own]) => own.some((type) => types.includes(type)))?.[0] ?? "straight-line code";
}
