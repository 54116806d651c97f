import type { Case, Expr, Param, Stmt, TypeName } from "../../spec/syntax/tree.ts";
import { type AnyNode, childrenOf, walk } from "../../spec/syntax/walk.ts";
import type { Value } from "../../spec/values/value.ts";
import { isNode } from "./edit.ts";

type KnownNode = Expr | Stmt | Case | Param | TypeName;
export type NodeOf<Type extends KnownNode["type"]> = Extract<KnownNode, { type: Type }>;

const STATEMENTS = new Set("let assign print expression if while for switch break continue return fn".split(" "));
const PARTS = new Set(["program", "case", "param", "named-type", "array-type"]);
const BLOCK_FIELDS = new Set(["body", "consequent", "alternate", "fallback"]);
const DECLARATIONS = new Set(["let", "fn", "param", "for"]);
const USES = new Set(["variable", "call"]);

export const isStatement = (node: AnyNode): boolean => STATEMENTS.has(node.type);
export const isExpression = (node: AnyNode): boolean => !STATEMENTS.has(node.type) && !PARTS.has(node.type);
export const isLiteral = (node: AnyNode): boolean => node.type === "literal" || node.type === "integer";

export function is<Type extends KnownNode["type"]>(node: AnyNode | undefined, type: Type): node is NodeOf<Type> {
  return node?.type === type;
}

/** The name that a node brings into scope. */
export const declaredBy = (node: AnyNode): string | undefined =>
  DECLARATIONS.has(node.type) ? (node as NodeOf<"let">).name : undefined;

/** The name that a node refers to. */
export const usedBy = (node: AnyNode): string | undefined =>
  USES.has(node.type) ? (node as NodeOf<"variable">).name : undefined;

/** Parents before their children. */
export function nodesOf(root: AnyNode): AnyNode[] {
  const nodes: AnyNode[] = [];
  walk(root, (node) => nodes.push(node));
  return nodes;
}

export function nodesOfType<Type extends KnownNode["type"]>(root: AnyNode, type: Type): NodeOf<Type>[] {
  return nodesOf(root).filter((node) => is(node, type));
}

/** The lists of nodes directly under a node, by field. */
export function listsUnder(node: AnyNode): [field: string, list: readonly AnyNode[]][] {
  return Object.entries(node).filter(([, field]) => Array.isArray(field) && isNode(field[0]));
}

/** The statement lists directly under a node that are not empty. */
export function blocksUnder(node: AnyNode): (readonly AnyNode[])[] {
  return listsUnder(node).flatMap(([field, list]) => (BLOCK_FIELDS.has(field) ? [list] : []));
}

export const blocksOf = (root: AnyNode): (readonly AnyNode[])[] => nodesOf(root).flatMap(blocksUnder);

/** The expressions of a statement, leaving out those of the statements within it. */
export function expressionsOf(statement: AnyNode): AnyNode[] {
  return childrenOf(statement).flatMap((child) => (isExpression(child) ? nodesOf(child).filter(isExpression) : []));
}

/** The expressions that could be any other: not those that are assigned to. */
export function valuesOf(root: AnyNode): AnyNode[] {
  const nodes = nodesOf(root);
  const places = new Set<AnyNode>(
    nodes.flatMap((node) => (is(node, "assign") || is(node, "update") ? [node.target] : [])),
  );
  return nodes.filter((node) => isExpression(node) && !places.has(node));
}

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
