import type { Position } from "../../../language/syntax/source.ts";
import { type AnyNode, is, isOpaque, nodesOf } from "../../../language/syntax/walk.ts";
import type { Step } from "../operation/step.ts";

/** Past this many variables or hidden values in a shrunk program, it is their number that matters. */
const MANY_VARIABLES = 7;

/** A construct that survives shrinking is needed. Of several, the one that comes first here is taken as the cause. */
const CONSTRUCTS = [
  ["a loop", ["while", "for", "loop"]],
  ["a switch", ["switch"]],
  ["a branch", ["if", "match"]],
  ["&& or ||", ["logical"]],
  ["++ or --", ["update"]],
  ["an array", ["array", "repeat"]],
  ["a call", ["call", "apply"]],
  ["an assignment", ["assign"]],
  ["an unused value", ["expression"]],
] as const;

export type Shape =
  (typeof CONSTRUCTS)[number][0] | "many live values" | "converting an argument" | "converting a result";

/** An optimizer sees only jumps and values, however they were spelled. */
const AS_OPTIMIZED: Readonly<Record<string, string>> = {
  switch: "if",
  logical: "if",
  update: "",
  array: "",
  assign: "",
};

const CONVERSIONS: Readonly<Record<string, Shape>> = {
  argument: "converting an argument",
  result: "converting a result",
};

/** Where nodes are, as an outcome or the checker gives it. */
export const placesIn = (root: AnyNode): Set<Position | undefined> =>
  new Set(nodesOf(root).flatMap((node) => [node.at, Reflect.get(node, "open") ?? node.at]));

/** What it takes to show a failure that no single operation shows. Straight-line code has no shape. */
export function shapeOf(tree: AnyNode, steps: readonly Step[], optimized = false): Shape | undefined {
  const nodes = nodesOf(tree);
  // An empty loop is there only to use its bounds.
  const spelled = nodes.flatMap((node) => (is(node, "for") && node.body.length === 0 ? [] : node.type));
  const types: string[] = optimized ? spelled.map((type) => AS_OPTIMIZED[type] ?? type) : spelled;
  const variables = types.filter((type) => type === "let" || type === "param");
  if (Math.max(variables.length, nodes.filter(isOpaque).length) > MANY_VARIABLES) return "many live values";
  const [shape] = CONSTRUCTS.find(([, own]) => own.some((type) => types.includes(type))) ?? [];
  if (shape !== "a call") return shape;
  const places = placesIn(tree);
  const converting = steps.filter(({ cell, at }) => cell.left !== cell.right && places.has(at));
  return converting.map(({ cell }) => CONVERSIONS[cell.operation]).findLast(Boolean) ?? shape;
}
