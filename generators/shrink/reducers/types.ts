import { groupBy } from "../../../language/group-by.ts";
import { bareInteger, make, named } from "../../../language/syntax/build.ts";
import {
  type AnyNode,
  childrenOf,
  is,
  isLiteral,
  isType,
  nodesOf,
  nodesOfType,
  usedBy,
} from "../../../language/syntax/walk.ts";
import { applyEdit, merge, remove, replace } from "../edit.ts";
import { valuesOf } from "../nodes.ts";
import type { Edits, Known } from "../reducer.ts";
import { unusedIn } from "./delete.ts";

const I32 = named("i32");
const ZERO = bareInteger(0n);

/** The member that a node declares, or that it gives a value, an arm or a body. */
function memberOf(node: AnyNode): string | undefined {
  if (is(node, "field-value")) return node.field;
  if (is(node, "arm")) return node.pattern.type === "variant-pattern" ? node.pattern.variant : undefined;
  const declares = is(node, "field-declaration") || is(node, "variant-declaration") || is(node, "signature");
  return declares || is(node, "fn") ? node.name : undefined;
}

/** A field, variant or method, with everything that has to name it. */
export function* deleteMembers(tree: AnyNode): Edits {
  const topLevel = new Set(childrenOf(tree));
  const members = groupBy(nodesOf(tree), (node) => (topLevel.has(node) ? undefined : memberOf(node)));
  for (const [name, nodes] of members) if (name !== undefined) yield remove(nodes);
}

/** A plainer type in place of one, or of every mention of a struct or trait. */
export function* simplifyTypes(tree: AnyNode): Edits {
  const nodes = nodesOf(tree);
  const impls = nodesOfType(tree, "impl");
  const mentions = (name: string): AnyNode[] => nodes.filter((node) => usedBy(node) === name);
  for (const struct of nodesOfType(tree, "struct")) {
    const uses = mentions(struct.name).map((node) => replace(node, isType(node) ? I32 : ZERO));
    yield merge([remove([struct]), ...uses]);
  }
  for (const trait of nodesOfType(tree, "trait")) {
    const own = impls.filter((impl) => impl.trait.name === trait.name);
    const uses = mentions(trait.name).map((node) => replace(node, ...trait.supertraits));
    yield merge([...uses, remove([trait, ...own])]);
  }
  for (const type of nodes.filter(isType)) {
    const subjects = type.type === "dyn-type" ? impls.flatMap(({ subject }) => subject ?? []) : [];
    for (const plainer of [...childrenOf(type).filter(isType), ...subjects]) yield replace(type, plainer);
  }
}

/** A coercion written as a cast or a `let`, in place of the last statement or of a receiver. What is left needs its site. */
export function* castPlainly(tree: AnyNode, known: Known): Edits {
  const last = childrenOf(tree).at(-1);
  if (!last) return;
  const operands = valuesOf(tree).filter((node) => !isLiteral(node));
  for (const target of known().types) {
    for (const operand of operands.toReversed()) {
      const cast = make("cast", { operand, target });
      yield replace(last, make("print", { value: cast }));
      yield replace(last, make("let", { name: "_", annotation: target, value: operand }));
      for (const call of nodesOfType(last, "method-call"))
        yield replace(last, make("print", { value: { ...call, target: cast } }));
    }
  }
}
castPlainly.repair = <Root extends AnyNode>(edited: Root): Root => applyEdit(edited, remove(unusedIn(edited)));
