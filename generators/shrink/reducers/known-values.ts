import { expressionFor } from "../../../language/probes/spell.ts";
import { opaque } from "../../../language/syntax/build.ts";
import type { AnyNode } from "../../../language/syntax/walk.ts";
import { is, isLiteral, isOpaque, nodesOfType } from "../../../language/syntax/walk.ts";
import { isContainer, type Value } from "../../../language/values/value.ts";
import { chunksOf, merge, replace } from "../edit.ts";
import { valuesOf } from "../nodes.ts";
import type { Edits, Known } from "../reducer.ts";
import { COARSE } from "./delete.ts";

/** A value past these would be a worse repro than the code that makes it. */
const MAX_ITEMS = 16;
const MAX_BYTES = 200;

export function spellable(node: AnyNode, known: Known): Value | undefined {
  const value = isLiteral(node) || (isOpaque(node) && isLiteral(node.operand)) ? undefined : known().values.get(node);
  if (value && isContainer(value)) return value.weight <= MAX_ITEMS ? value : undefined;
  return value?.kind === "string" && value.value.length > MAX_BYTES ? undefined : value;
}

/** Many variables' values at once, which cuts the chains of dependence in a large program. */
export function* foldVariables(tree: AnyNode, known: Known): Edits {
  const edits = nodesOfType(tree, "let").flatMap(({ value: node }) => {
    const value = spellable(node, known);
    return value ? [replace(node, opaque(expressionFor(value)))] : [];
  });
  for (const chunk of chunksOf(edits, COARSE)) yield merge(chunk);
}

/** An expression's value in its place: bare, or hidden from the optimizers as the expression was. */
export function* useKnownValues(tree: AnyNode, known: Known): Edits {
  for (const node of valuesOf(tree)) {
    const value = spellable(node, known);
    if (!value) continue;
    yield replace(node, expressionFor(value));
    if (!is(node, "container")) yield replace(node, opaque(expressionFor(value)));
  }
}
