import type { Position } from "./source.ts";

/** Any node of a tree. These walkers go by shape, so they serve every construct, present or to come. */
export interface AnyNode {
  readonly type: string;
  readonly at: Position;
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === "object" && value !== null && "type" in value;
}

/** The nodes directly under a node, in the order of its fields. */
export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  for (const key in node) {
    const field: unknown = node[key as keyof AnyNode];
    if (isNode(field)) children.push(field);
    else if (Array.isArray(field)) for (const item of field) if (isNode(item)) children.push(item);
  }
  return children;
}

/** Visits a node and then everything under it. */
export function walk(node: AnyNode, visit: (node: AnyNode) => void): void {
  visit(node);
  for (const child of childrenOf(node)) walk(child, visit);
}

/** A copy of a node with each child replaced. The caller keeps each replacement fit for its place. */
export function mapChildren<T extends AnyNode>(node: T, replace: (child: AnyNode) => AnyNode): T {
  const map = (field: unknown): unknown =>
    isNode(field) ? replace(field) : Array.isArray(field) ? field.map(map) : field;
  const copy = {} as T;
  for (const key in node) copy[key] = map(node[key]) as T[typeof key];
  return copy;
}

/** The same tree with no trace of where it stood in a source, for comparing trees. */
export function withoutPositions<T extends AnyNode>(node: T): T {
  const { open: _, ...rest } = mapChildren(node, withoutPositions) as T & { open?: Position };
  return { ...rest, at: 0 } as T;
}
