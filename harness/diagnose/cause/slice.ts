import type { Stmt, Tree } from "../../../language/syntax/tree.ts";
import type { AnyNode } from "../../../language/syntax/walk.ts";
import { declaredBy, is, nodesOf, usedBy } from "../../../language/syntax/walk.ts";

/** The names that a statement of the top level gives a value. */
function writtenBy(statement: AnyNode): (string | undefined)[] {
  const own = declaredBy(statement);
  if (own !== undefined && !is(statement, "for")) return [own];
  return nodesOf(statement).flatMap((node) =>
    is(node, "assign") || is(node, "update") ? nodesOf(node.target).map(usedBy) : [],
  );
}

/** A statement of the top level with those that it depends on, going by names alone. It is not meant to be run. */
export function sliceOf(tree: Tree, statement: AnyNode | undefined): Tree {
  if (!statement) return tree;
  const end = tree.body.indexOf(statement as Stmt);
  const writers = new Map<string | undefined, AnyNode[]>();
  for (const [i, other] of tree.body.entries()) {
    for (const name of i < end || is(other, "fn") ? writtenBy(other) : []) {
      if (!writers.has(name)) writers.set(name, []);
      writers.get(name)?.push(other);
    }
  }
  writers.delete(undefined);
  const needed = new Set([statement]);
  for (const next of needed) {
    for (const name of nodesOf(next).map(usedBy)) {
      for (const writer of writers.get(name) ?? []) needed.add(writer);
      writers.delete(name);
    }
  }
  return { ...tree, body: tree.body.filter((other) => needed.has(other)) };
}
