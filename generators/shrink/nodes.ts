import type * as Structural from "../../language/syntax/structural/tree.ts";
import type { Case, Expr, Param, Stmt, TypeName } from "../../language/syntax/tree.ts";
import { type AnyNode, childrenOf, walk } from "../../language/syntax/walk.ts";
import type { Value } from "../../language/values/value.ts";
import { isNode } from "./edit.ts";

type CommonNode = Expr | Stmt | Case | Param | TypeName;
type StructuralNode =
  | Structural.Expr
  | Structural.Item
  | Structural.FieldValue
  | Structural.Field
  | Structural.Signature
  | Structural.Variant
  | Structural.Arm;

/** Where the two trees share a type of node they share its fields, so the common one stands for both. */
type KnownNode = CommonNode | Exclude<StructuralNode, { type: CommonNode["type"] }>;
export type NodeOf<Type extends KnownNode["type"]> = Extract<KnownNode, { type: Type }>;

const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

/** A statement is whatever stands in one of these lists: by its type alone, an `if` may be an expression. */
const BLOCK_FIELDS = words("body consequent alternate fallback impls");
const PARTS = words(
  "case param fn signature arm binding variant-pattern trait-name field-value field-declaration variant-declaration",
);
const DECLARATIONS = words("let fn param for comprehension binding global struct union enum trait");
const USES = words("variable call named-type trait-name record variant variant-pattern");

export const isType = (node: AnyNode): boolean => node.type.endsWith("-type");
export const isLiteral = (node: AnyNode): boolean => node.type === "literal" || node.type === "integer";
export const isStructural = (tree: AnyNode): boolean => "structural" in tree;

/** Of a node that is no statement. */
export const isExpression = (node: AnyNode): boolean => !PARTS.has(node.type) && !isType(node);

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

/** The lists of nodes directly under a node. */
export function listsUnder(node: AnyNode): (readonly AnyNode[])[] {
  return Object.values(node).filter((field) => Array.isArray(field) && isNode(field[0]));
}

/** The statement lists directly under a node that are not empty. */
export function blocksUnder(node: AnyNode): (readonly AnyNode[])[] {
  const blocks: (readonly AnyNode[])[] = [];
  for (const field of BLOCK_FIELDS) {
    const list: readonly AnyNode[] | undefined = Reflect.get(node, field);
    if (list?.length) blocks.push(list);
  }
  return blocks;
}

export const blocksOf = (root: AnyNode): (readonly AnyNode[])[] => nodesOf(root).flatMap(blocksUnder);

/** Parents before their children. */
export function statementsOf(root: AnyNode): AnyNode[] {
  const nodes = nodesOf(root);
  const statements = new Set(nodes.flatMap(blocksUnder).flat());
  return nodes.filter((node) => statements.has(node));
}

/** The construct that a statement is, where a structural tree wraps it. */
export const unwrapped = (statement: AnyNode): AnyNode => (is(statement, "expression") ? statement.value : statement);

/** The expressions of a statement, leaving out those of the statements within it. */
export function expressionsOf(statement: AnyNode, found: AnyNode[] = []): AnyNode[] {
  const nested = new Set(blocksUnder(statement).flat());
  for (const child of childrenOf(statement)) {
    if (nested.has(child)) continue;
    if (isExpression(child)) found.push(child);
    expressionsOf(child, found);
  }
  return found;
}

/** The expressions that could be any other: not those that are assigned to or called. */
export function valuesOf(root: AnyNode): AnyNode[] {
  const nodes = nodesOf(root);
  const others = new Set<AnyNode>([root, ...nodes.flatMap(blocksUnder).flat()]);
  for (const node of nodes) {
    if (is(node, "assign") || is(node, "update")) others.add(node.target);
    else if (is(node, "apply") && is(node.callee, "variable")) others.add(node.callee);
  }
  return nodes.filter((node) => !others.has(node) && isExpression(node));
}

export interface Call {
  readonly node: AnyNode;
  readonly name: string;
  readonly args: readonly AnyNode[];
}

/** The calls of a function by its name among these nodes. */
export function callsAmong(nodes: readonly AnyNode[]): Call[] {
  return nodes.flatMap((node): Call[] => {
    if (is(node, "call")) return [{ node, name: node.name, args: node.args }];
    return is(node, "apply") && is(node.callee, "variable") ? [{ node, name: node.callee.name, args: node.args }] : [];
  });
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
