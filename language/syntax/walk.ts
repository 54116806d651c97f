import type { AnyBlock, AnyExpr, AnyNode, AnyType, ItemType, NodeOf, NodeType, PlainNode, Stmt } from "./tree.ts";

export type { AnyNode };

// These walkers find children by shape, so a new construct needs nothing here unless one of the tables below names it.

/** What may stand under a node: only plain nodes under a plain one. */
export type Under<Node extends AnyNode> = [Node] extends [PlainNode] ? PlainNode : AnyNode;

const setOf = (...types: NodeType[]): ReadonlySet<string> => new Set(types);

type BlockField<Node = AnyNode> = Node extends unknown
  ? { [Key in keyof Node]-?: AnyBlock extends Node[Key] ? Key : never }[keyof Node]
  : never;

/**
 * A statement is whatever stands in one of these lists: by its type alone, an `if` may be an expression. The compiler
 * reports a field that is missing here.
 */
const HOLDS_BLOCK: Record<BlockField | "impls", true> = {
  body: true,
  consequent: true,
  alternate: true,
  fallback: true,
  impls: true,
};
const BLOCK_FIELDS: ReadonlySet<string> = new Set(Object.keys(HOLDS_BLOCK));
const ITEMS = setOf("fn", "global", "struct", "union", "enum", "trait", "impl");
const BRACED = setOf("if", "while", "for", "switch", "fn", "block", "match", "loop");
const JUMPS = setOf("break", "continue", "return", "yield");
/** Neither statements, expressions nor types. */
const PARTS = setOf("case", "param", "fn", "signature", "arm", "binding", "variant-pattern", "trait-name");
const MEMBERS = setOf("field-value", "field-declaration", "variant-declaration");
const DECLARATIONS = setOf("let", "param", "for", "comprehension", "binding");
const USES = setOf("variable", "call", "named-type", "trait-name", "record", "variant", "variant-pattern");

export function isNode(value: unknown): value is AnyNode {
  return typeof value === "object" && value !== null && "type" in value;
}

export function is<Node extends AnyNode, Type extends Node["type"]>(
  node: Node | undefined,
  type: Type,
): node is Extract<Node, { type: Type }> {
  return node?.type === type;
}

export const isType = (node: AnyNode): node is AnyType => node.type.endsWith("-type");
export const isLiteral = (node: AnyNode): boolean => node.type === "literal" || node.type === "integer";
export const isOpaque = (node: AnyNode): node is NodeOf<"builtin"> & { name: "opaque" } =>
  node.type === "builtin" && node.name === "opaque";
export const isJump = (node: AnyNode): boolean => JUMPS.has(node.type);

/** Whether it ends a statement by itself, with its closing brace. */
export const isBraced = (node: AnyNode): boolean => BRACED.has(node.type);

/** The construct that a statement is, where control flow is an expression and so is wrapped. */
export const unwrapped = (statement: AnyNode): AnyNode => (is(statement, "expression") ? statement.value : statement);

/** Of a node that is no statement. */
export const isExpression = (node: AnyNode): node is AnyExpr =>
  !PARTS.has(node.type) && !MEMBERS.has(node.type) && !isType(node);

/** Whether it is a declaration that is visible everywhere, so that its place says nothing of when it runs. */
export function isItem<Node extends AnyNode>(node: Node): node is Extract<Node, { type: ItemType }> {
  return ITEMS.has(node.type);
}

/** The name that a node brings into scope. */
export const declaredBy = (node: AnyNode): string | undefined =>
  (DECLARATIONS.has(node.type) || ITEMS.has(node.type)) && "name" in node ? node.name : undefined;

/** The name that a node refers to. */
export const usedBy = (node: AnyNode): string | undefined =>
  USES.has(node.type) && "name" in node ? node.name : undefined;

/** Visits the nodes directly under a node, in the order of its fields. Given `visitBlock`, each block goes to that whole. */
export function visitChildren<Node extends AnyNode>(
  node: Node,
  visit: (child: Under<Node>) => void,
  visitBlock?: (block: readonly Under<Node>[], owner: Node) => void,
): void {
  // Most nodes are these, and every program of a campaign is walked twice. Named fields are much quicker to read.
  switch (node.type) {
    case "variable":
    case "literal":
    case "integer":
      return;
    case "binary":
    case "logical":
      visit(node.left as Under<Node>);
      return visit(node.right as Under<Node>);
    case "builtin":
    case "unary":
      return visit(node.operand as Under<Node>);
    case "assign":
      visit(node.target as Under<Node>);
      return visit(node.value as Under<Node>);
    case "print":
    case "expression":
      return visit(node.value as Under<Node>);
    case "let":
      if (!node.annotation) return visit(node.value as Under<Node>);
  }
  for (const key in node) {
    const field: unknown = node[key];
    // Only a literal holds an object that is no node.
    if (typeof field !== "object") continue;
    if (!Array.isArray(field)) visit(field as Under<Node>);
    else if (visitBlock && BLOCK_FIELDS.has(key)) visitBlock(field, node);
    else for (const item of field) if (typeof item === "object") visit(item as Under<Node>);
  }
}

export function childrenOf<Node extends AnyNode>(node: Node): Under<Node>[] {
  const children: Under<Node>[] = [];
  visitChildren(node, (child) => children.push(child));
  return children;
}

/** Visits a node and then everything under it. */
export function walk<Node extends AnyNode>(root: Node, visit: (node: Under<Node>) => void): void {
  const enter = (node: AnyNode): void => {
    visit(node as Under<Node>);
    visitChildren(node, enter);
  };
  enter(root);
}

/** A node and everything under it, parents before their children. */
export function nodesOf<Node extends AnyNode>(root: Node): Under<Node>[] {
  const nodes: Under<Node>[] = [];
  walk(root, (node) => nodes.push(node));
  return nodes;
}

export function nodesOfType<Node extends AnyNode, Type extends Under<Node>["type"]>(
  root: Node,
  type: Type,
): Extract<Under<Node>, { type: Type }>[] {
  return nodesOf(root).filter((node) => is(node, type));
}

/** The first node that is this many levels under the root. It does not recurse, so the tree may be of any depth. */
export function firstAtDepth(root: AnyNode, depth: number): AnyNode | undefined {
  let level = [root];
  for (let i = 0; i < depth && level.length > 0; i++) level = level.flatMap(childrenOf);
  return level[0];
}

/** The statement lists directly under a node that are not empty. */
export function blocksUnder<Node extends AnyNode>(node: Node): (readonly Under<Node>[])[] {
  const blocks: (readonly Under<Node>[])[] = [];
  for (const field of BLOCK_FIELDS) {
    const list = Reflect.get(node, field) as readonly Under<Node>[] | undefined;
    if (list?.length) blocks.push(list);
  }
  return blocks;
}

export const blocksOf = (root: AnyNode): (readonly AnyNode[])[] => nodesOf(root).flatMap(blocksUnder);

/** Parents before their children. */
export function statementsOf<Node extends AnyNode>(root: Node): Under<Node>[] {
  const statements = new Set(blocksOf(root).flat());
  return nodesOf(root).filter((node) => statements.has(node));
}

/** The expressions of a statement, leaving out those of the statements within it. */
export function expressionsOf(statement: AnyNode): AnyExpr[] {
  const found: AnyExpr[] = [];
  const enter = (node: AnyNode): void => {
    if (node !== statement && isExpression(node)) found.push(node);
    visitChildren(node, enter, () => {});
  };
  enter(statement);
  return found;
}

/** A copy of a node with each child replaced. The caller keeps each replacement fit for its place. */
export function mapChildren<Node extends AnyNode>(node: Node, replace: (child: Under<Node>) => AnyNode): Node {
  const map = (field: unknown): unknown =>
    isNode(field) ? replace(field as Under<Node>) : Array.isArray(field) ? field.map(map) : field;
  const copy = {} as Node;
  for (const key in node) copy[key] = map(node[key]) as Node[typeof key];
  return copy;
}

/** Replaces every statement of a plain tree with those that `expand` gives for it once its own blocks are done. */
export function expandStatements<Node extends PlainNode>(node: Node, expand: (statement: Stmt) => Stmt[]): Node {
  const copy = { ...node };
  for (const [key, list] of Object.entries(node)) {
    if (!Array.isArray(list) || !(BLOCK_FIELDS.has(key) || key === "cases")) continue;
    const inner = (item: Stmt): Stmt => expandStatements(item, expand);
    Reflect.set(copy, key, key === "cases" ? list.map(inner) : list.flatMap((item) => expand(inner(item))));
  }
  return copy;
}

/** The same tree with no trace of where it stood in a source, for comparing trees. */
export function withoutPositions<Node extends AnyNode>(node: Node): Node {
  const { open: _, ...rest } = mapChildren<AnyNode>(node, withoutPositions);
  return { ...rest, at: 0 } as Node;
}
