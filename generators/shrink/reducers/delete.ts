import {
  type AnyNode,
  blocksOf,
  blocksUnder,
  childrenOf,
  declaredBy,
  is,
  isItem,
  nodesOf,
  nodesOfType,
  statementsOf,
  usedBy,
  walk,
} from "../../../language/syntax/walk.ts";
import { applyEdit, chunksOf, merge, remove, replace } from "../edit.ts";
import { callsAmong, listsUnder } from "../nodes.ts";
import type { Edits } from "../reducer.ts";

/** Into how many parts a coarse reducer cuts its work, which bounds its cost on a large program. */
export const COARSE = 8;

const OPTIONAL_FIELDS = ["alternate", "fallback", "result"];
const MORE_OPTIONAL_FIELDS: Readonly<Record<string, string>> = {
  let: "annotation",
  param: "annotation",
  return: "value",
  break: "value",
  "field-declaration": "value",
};

function tally(counts: Map<string, number>, root: AnyNode, nameOf: typeof usedBy, step: number): Map<string, number> {
  walk(root, (node) => {
    const name = nameOf(node);
    if (name !== undefined) counts.set(name, (counts.get(name) ?? 0) + step);
  });
  return counts;
}

/** Also deletes each statement that uses a name whose last declaration is gone. */
function withoutOrphans<Root extends AnyNode>(edited: Root, original: Root): Root {
  const declarations = tally(tally(new Map(), original, declaredBy, 0), edited, declaredBy, 1);
  const statements = new Set(statementsOf<AnyNode>(edited));
  const orphans: AnyNode[] = [];
  const isBroken = (node: AnyNode): boolean => {
    const broken = declarations.get(usedBy(node) ?? "") === 0 || childrenOf(node).some(isBroken);
    if (!broken || !statements.has(node)) return broken;
    orphans.push(node);
    tally(declarations, node, declaredBy, -1);
    return false;
  };
  isBroken(edited);
  return orphans.length > 0 ? applyEdit(edited, remove(orphans)) : edited;
}

/** Cuts off the end. It goes first, so that of two failures in a program the earlier is the one that stays. */
export function* truncate(tree: AnyNode): Edits {
  const statements = (blocksUnder(tree)[0] ?? []).filter((statement) => !isItem(statement));
  for (let count = statements.length >> 1; count > 0; count >>= 1) yield remove(statements.slice(-count));
}

/** Declarations that nothing uses but others of their like. */
export function unusedIn(tree: AnyNode): AnyNode[] {
  const uses = tally(new Map(), tree, usedBy, 1);
  const unused: AnyNode[] = [];
  for (const node of statementsOf(tree).reverse()) {
    const name = declaredBy(node);
    if (name === undefined || uses.get(name) || is(node, "for")) continue;
    unused.push(node);
    tally(uses, node, usedBy, -1);
  }
  return unused.reverse();
}

export function* deleteUnused(tree: AnyNode): Edits {
  for (const chunk of chunksOf(unusedIn(tree), 2)) yield remove(chunk);
}

/** Runs of statements from all over the program, leaving those that others are nested in or depend on. */
export function* deleteChunks(tree: AnyNode): Edits {
  const leaves = statementsOf(tree).filter((node) => declaredBy(node) === undefined && blocksOf(node).length === 0);
  // What is left after `truncate` ends in the failure.
  for (const chunk of chunksOf(leaves.slice(0, -1), COARSE)) yield remove(chunk);
  for (const block of blocksOf(tree).filter((list) => list.length > COARSE))
    for (const chunk of chunksOf(block, COARSE)) yield remove(chunk);
}
deleteChunks.repair = withoutOrphans;

export function* deleteStatements(tree: AnyNode): Edits {
  for (const block of blocksOf(tree)) for (const chunk of chunksOf(block)) yield remove(chunk);
}
deleteStatements.repair = withoutOrphans;

/** A parameter, with its argument in every call. */
export function* deleteParameters(tree: AnyNode): Edits {
  const calls = callsAmong(nodesOf(tree));
  for (const { name, params } of nodesOfType(tree, "fn")) {
    const own = calls.filter((call) => call.name === name);
    for (const [i, param] of params.entries())
      yield remove([param, ...own.flatMap(({ args }) => args.slice(i, i + 1))]);
  }
}

/** An `else`, an annotation, a case, an item of a container: whatever a node can do without. */
export function* deleteParts(tree: AnyNode): Edits {
  for (const node of nodesOf(tree)) {
    const own = MORE_OPTIONAL_FIELDS[node.type];
    for (const field of own ? [...OPTIONAL_FIELDS, own] : OPTIONAL_FIELDS)
      if (Reflect.get(node, field) !== undefined) yield replace(node, { ...node, [field]: undefined });
    if (is(node, "interpolation")) {
      for (const i of node.holes.keys()) {
        const texts = node.texts.toSpliced(i, 2, node.texts.slice(i, i + 2).join(""));
        const shorter = { ...node, texts, holes: node.holes.toSpliced(i, 1) };
        yield replace(node, shorter);
      }
    } else if (is(node, "container") && node.kind === "dict") {
      for (let i = 0; i < node.items.length; i += 2) yield remove(node.items.slice(i, i + 2));
    } else if (is(node, "let") && is(node.annotation, "array-type") && is(node.value, "array")) {
      for (const chunk of chunksOf(node.value.items)) {
        const shorter = { ...node.annotation, length: node.value.items.length - chunk.length };
        yield merge([remove(chunk), replace(node.annotation, shorter)]);
      }
    } else if (!is(node, "call") && !is(node, "apply")) {
      const blocks = blocksUnder(node);
      for (const list of listsUnder(node))
        if (!blocks.includes(list)) for (const chunk of chunksOf(list)) yield remove(chunk);
    }
  }
}
