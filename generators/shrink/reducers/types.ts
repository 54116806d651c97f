import { type AnyNode, childrenOf } from "../../../spec/syntax/walk.ts";
import { remove, replace } from "../edit.ts";
import { is, isStructural, isType, nodesOf } from "../nodes.ts";
import type { Reducer } from "../reducer.ts";

/** The member that a node declares, or that it gives a value, an arm or a body. */
function memberOf(node: AnyNode): string | undefined {
  if (is(node, "field-value")) return node.field;
  if (is(node, "arm")) return node.pattern.type === "variant-pattern" ? node.pattern.variant : undefined;
  const declares = is(node, "field-declaration") || is(node, "variant-declaration") || is(node, "signature");
  return declares || is(node, "fn") ? node.name : undefined;
}

/** A field, variant or method, with everything that has to name it. */
export const deleteMembers: Reducer = {
  name: "delete-members",
  *edits(tree) {
    if (!isStructural(tree)) return;
    const members = new Map<string, AnyNode[]>();
    for (const node of nodesOf(tree)) {
      const name = memberOf(node);
      if (name !== undefined) members.set(name, [...(members.get(name) ?? []), node]);
    }
    for (const nodes of members.values()) yield remove(nodes);
  },
};

/** A type's element or target in its place, and a wrapper's type argument in place of the wrapper. */
export const simplifyTypes: Reducer = {
  name: "simplify-types",
  *edits(tree) {
    for (const type of nodesOf(tree).filter(isType))
      for (const inner of childrenOf(type).filter(isType)) yield replace(type, inner);
  },
};
