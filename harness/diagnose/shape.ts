import { isOpaque } from "../../generators/shrink/nodes.ts";
import type { Position } from "../../language/syntax/source.ts";
import type { AnyNode } from "../../language/syntax/walk.ts";
import { is, nodesOf } from "../../language/syntax/walk.ts";
import type { Operation } from "./operation.ts";

/** Past this many variables or hidden values in a shrunk program, it is their number that matters. */
const MANY_VARIABLES = 7;
export const LOOP = "a loop";
const BRANCH = "a branch";
const CALL = "a call";
export const MANY_VALUES = "many live values";

/** A construct that survives shrinking is needed. Of several, the one that comes first here is taken as the cause. */
const CONSTRUCTS: readonly (readonly [name: string, types: readonly string[]])[] = [
  [LOOP, ["while", "for", "loop"]],
  ["a switch", ["switch"]],
  [BRANCH, ["if", "match"]],
  ["&& or ||", ["logical"]],
  ["++ or --", ["update"]],
  ["an array", ["array", "repeat"]],
  [CALL, ["call", "apply"]],
  ["an assignment", ["assign"]],
  ["an unused value", ["expression"]],
];

/** An optimizer sees only jumps and values, however they were spelled. */
const AS_OPTIMIZED: ReadonlyMap<string, string> = new Map([
  ["switch", "if"],
  ["logical", "if"],
  ["update", ""],
  ["array", ""],
  ["assign", ""],
]);

const CONVERSIONS: Readonly<Record<string, string>> = { argument: "an argument", result: "a result" };

export type Placed = Operation & { readonly at?: Position };

/** Where nodes are, as an outcome or the checker gives it. */
export const placesIn = (root: AnyNode): Set<Position | undefined> =>
  new Set(nodesOf(root).flatMap((node) => [node.at, Reflect.get(node, "open") ?? node.at]));

/** What it takes to show a failure that no single operation shows. Straight-line code has no shape. */
export function shapeOf(tree: AnyNode, steps: readonly Placed[], optimized = false): string | undefined {
  const nodes = nodesOf(tree);
  // An empty loop is there only to use its bounds.
  const spelled = nodes.flatMap((node) => (is(node, "for") && node.body.length === 0 ? [] : node.type));
  const types = optimized ? spelled.map((type) => AS_OPTIMIZED.get(type) ?? type) : spelled;
  const variables = types.filter((type) => type === "let" || type === "param");
  if (Math.max(variables.length, nodes.filter(isOpaque).length) > MANY_VARIABLES) return MANY_VALUES;
  const [shape] = CONSTRUCTS.find(([, own]) => own.some((type) => types.includes(type))) ?? [];
  if (shape !== CALL) return shape;
  const places = placesIn(tree);
  const step = steps.findLast(
    ({ cell, at }) => CONVERSIONS[cell.operation] && cell.left !== cell.right && places.has(at),
  );
  return step ? `converting ${CONVERSIONS[step.cell.operation]}` : shape;
}
