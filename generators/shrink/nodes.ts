import type { AnyExpr, Expr, NodeOf, NodeType, Stmt } from "../../language/syntax/tree.ts";
import { type AnyNode, blocksOf, is, isExpression, isNode, nodesOf } from "../../language/syntax/walk.ts";
import type { Value } from "../../language/values/value.ts";

export const isStructural = (tree: AnyNode): boolean => "structural" in tree;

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

/** A node that has no source yet, and so no position. */
export const make = <Type extends NodeType>(type: Type, fields: Omit<NodeOf<Type>, "type" | "at">): NodeOf<Type> =>
  ({ type, at: 0, ...fields }) as NodeOf<Type>;

export const opaque = (operand: Expr): Expr => ({ type: "builtin", at: 0, name: "opaque", operand });
export const isOpaque = (node: AnyNode): node is NodeOf<"builtin"> => is(node, "builtin") && node.name === "opaque";
export const printOf = (value: AnyNode): Stmt => ({ type: "print", at: 0, value: value as Expr });

/** An expression that has this value, identity aside. */
export function expressionFor(value: Value): Expr {
  switch (value.kind) {
    case "box":
    case "object":
      return {
        type: "new",
        at: 0,
        className: value.className,
        args: value.payload ? [expressionFor(value.payload)] : [],
      };
    case "vec":
    case "keyset":
      return { type: "container", at: 0, kind: value.kind, items: value.items.map(expressionFor) };
    case "dict": {
      const items = value.keys.flatMap((key, i) => [key, value.items[i] as Value]).map(expressionFor);
      return { type: "container", at: 0, kind: "dict", items };
    }
    case "resource":
      return { type: "builtin", at: 0, name: "resource", operand: expressionFor({ kind: "i64", value: value.id }) };
    case "class":
      return { type: "class", at: 0, name: value.name };
    default:
      return { type: "literal", at: 0, value };
  }
}
