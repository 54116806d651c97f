import { type AnyNode, childrenOf, mapChildren, walk } from "../../../spec/syntax/walk.ts";
import { declaredBy, is, usedBy } from "../nodes.ts";
import type { Reducer } from "../reducer.ts";

const nth = (letters: string, stem: string, n: number): string => letters[n] ?? `${stem}${n + 1}`;

/** Variables are a, b, c and functions f, g, h, in the order of their declarations. */
export function canonicalNames(tree: AnyNode): Map<string, string> {
  const names = new Map<string, string>();
  let functions = 0;
  walk(tree, (node) => {
    const name = declaredBy(node);
    if (name === undefined || names.has(name)) return;
    names.set(name, is(node, "fn") ? nth("fgh", "f", functions++) : nth("abcde", "v", names.size - functions));
  });
  return names;
}

/** A copy with the variables and functions in `names` renamed. */
export function renamed<T extends AnyNode>(node: T, names: ReadonlyMap<string, string>): T {
  const name = names.get(declaredBy(node) ?? usedBy(node) ?? "");
  const copy = mapChildren(node, (child) => renamed(child, names));
  return name === undefined ? copy : { ...copy, name };
}

export const rename: Reducer = {
  name: "rename",
  *edits(tree) {
    const names = canonicalNames(tree);
    yield new Map(childrenOf(tree).map((child) => [child, [renamed(child, names)]]));
  },
};
