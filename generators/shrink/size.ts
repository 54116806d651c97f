import { type AnyNode, is, isOpaque, walk } from "../../language/syntax/walk.ts";
import { literalCost } from "./reducers/literals.ts";
import { canonicalNames } from "./reducers/rename.ts";

/** The weights make each step towards a plainer construct a step down: a variable outweighs `opaque(1)`. */
const WEIGHTS: Readonly<Record<string, number>> = {
  literal: 1,
  integer: 1,
  variable: 3,
  call: 4,
  param: 5,
  print: 7,
  expression: 8,
  let: 9,
  assign: 9,
  return: 9,
  break: 9,
  continue: 9,
  global: 12,
  if: 12,
  while: 40,
  for: 44,
  switch: 20,
  fn: 20,
  struct: 20,
  union: 20,
  enum: 20,
  trait: 20,
  impl: 20,
};

function weightOf(node: AnyNode): number {
  if (isOpaque(node)) return 1;
  if (is(node, "assign") && node.operator) return 12;
  return WEIGHTS[node.type] ?? 2;
}

/** Natural numbers, the first the most significant, so no chain of ever smaller programs is endless. */
export interface Size {
  readonly weight: number;
  readonly literals: number;
  /** How many names are not canonical. Few comparisons come down to it, so it is counted on demand. */
  names(): number;
}

export function sizeOf(tree: AnyNode): Size {
  let weight = 0;
  let literals = 0;
  walk(tree, (node) => {
    weight += weightOf(node);
    literals += literalCost(node);
  });
  return { weight, literals, names: () => [...canonicalNames(tree)].filter(([from, to]) => from !== to).length };
}

export function isSmaller(a: Size, b: Size): boolean {
  return (a.weight - b.weight || a.literals - b.literals || a.names() - b.names()) < 0;
}
