import { is, nodesOf } from "../../generators/shrink/nodes.ts";
import type { AnyNode } from "../../spec/syntax/walk.ts";

/** Past this many variables in a shrunk program, it is their number that matters. */
const MANY_VARIABLES = 8;
export const MANY_VALUES = "many live values";

/** A construct that survives shrinking is needed. Of several, the one that comes first here is taken as the cause. */
const CONSTRUCTS: readonly (readonly [name: string, types: readonly string[]])[] = [
  ["a loop", ["while", "for", "loop"]],
  ["a switch", ["switch"]],
  ["a branch", ["if", "match"]],
  ["&& or ||", ["logical"]],
  ["++ or --", ["update"]],
  ["an array", ["array", "repeat"]],
  ["a call", ["call", "apply"]],
  ["an assignment", ["assign"]],
  ["an unused value", ["expression"]],
];

/** What it takes to show a failure that no single operation shows. Straight-line code has no shape. */
export function shapeOf(tree: AnyNode): string | undefined {
  // An empty loop is there only to use its bounds.
  const types = nodesOf(tree).flatMap((node) => (is(node, "for") && node.body.length === 0 ? [] : node.type));
  if (types.filter((type) => type === "let" || type === "param").length > MANY_VARIABLES) return MANY_VALUES;
  return CONSTRUCTS.find(([, own]) => own.some((type) => types.includes(type)))?.[0];
}
