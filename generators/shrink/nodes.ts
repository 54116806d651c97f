import type { AnyExpr } from "../../language/syntax/tree.ts";
import { type AnyNode, blocksOf, is, isExpression, isNode, nodesOf } from "../../language/syntax/walk.ts";

/** The lists of nodes directly under a node. */
export function listsUnder(node: AnyNode): (readonly AnyNode[])[] {
  return Object.values(node).filter((field) => Array.isArray(field) && isNode(field[0]));
}

/** The expressions that could be any other: not those that are assigned to or called. */
export function valuesOf(root: AnyNode): AnyExpr[] {
  const nodes = nodesOf(root);
  const others = new Set<AnyNode>([root, ...blocksOf(root).flat()]);
  for (const node of nodes) {
    if (is(node, "assign") || is(node, "update")) others.add(node.target);
    else if (is(node, "apply") && is(node.callee, "variable")) others.add(node.callee);
  }
  return nodes.filter(isExpression).filter((node) => !others.has(node));
}

export interface Call {
  readonly node: AnyNode;
  readonly name: string;
  readonly args: readonly AnyExpr[];
}

/** The calls of a function by its name among these nodes. */
export function callsAmong(nodes: readonly AnyNode[]): Call[] {
  return nodes.flatMap((node): Call[] => {
    if (is(node, "call")) return [{ node, name: node.name, args: node.args }];
    return is(node, "apply") && is(node.callee, "variable") ? [{ node, name: node.callee.name, args: node.args }] : [];
  });
}
