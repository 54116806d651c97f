import {
  type AnyNode,
  childrenOf,
  declaredBy,
  is,
  mapChildren,
  nodesOf,
  usedBy,
} from "../../../language/syntax/walk.ts";
import type { Edits } from "../reducer.ts";

const VARIABLES = new Set(["let", "param", "for"]);

const nth = (letters: string, stem: string, n: number): string => letters[n] ?? `${stem}${n + 1}`;

/** Variables are a, b, c, functions f, g, h and types A, B, C, in the order of their declarations. */
export function canonicalNames(tree: AnyNode): Map<string, string> {
  const nodes = nodesOf(tree);
  // Methods are named by their traits, and some traits are built in.
  const kept = new Set([
    "_",
    ...nodes.flatMap((node) => (is(node, "impl") ? node.methods.map(({ name }) => name) : [])),
  ]);
  const names = new Map<string, string>();
  const counts = { functions: 0, types: 0, variables: 0 };
  for (const node of nodes) {
    const name = declaredBy(node);
    if (name === undefined || names.has(name) || kept.has(name)) continue;
    if (is(node, "fn")) names.set(name, nth("fgh", "f", counts.functions++));
    else if (!VARIABLES.has(node.type) && /^[A-Z]/.test(name)) names.set(name, nth("ABCDE", "T", counts.types++));
    else names.set(name, nth("abcde", "v", counts.variables++));
  }
  return names;
}

/** A copy with the variables and functions in `names` renamed. */
export function renamed<T extends AnyNode>(node: T, names: ReadonlyMap<string, string>): T {
  const name = names.get(declaredBy(node) ?? usedBy(node) ?? "");
  const copy = mapChildren(node, (child) => renamed(child, names));
  return name === undefined ? copy : { ...copy, name };
}

export function* rename(tree: AnyNode): Edits {
  const names = canonicalNames(tree);
  yield new Map(childrenOf(tree).map((child) => [child, [renamed(child, names)]]));
}
