import { Rejection } from "../../check/rejection.ts";
import { MAX_NESTING } from "../../limits.ts";
import { type AnyNode, childrenOf } from "../../syntax/walk.ts";
import type { ItemOf } from "../tree.ts";
import type { Trait } from "../types.ts";

/** Whether the type of this name occurs anywhere under a node. */
export function mentions(node: AnyNode, name: string): boolean {
  if (node.type === "named-type" && node.name === name) return true;
  return childrenOf(node).some((child) => mentions(child, name));
}

function ownUnsafety({ name, supertraits, methods }: ItemOf<"trait">): string | undefined {
  if (supertraits.some((supertrait) => supertrait.name === "Sized")) return `${name} requires Sized`;
  for (const method of methods) {
    if (!method.receiver) return `${name}'s ${method.name} has no receiver`;
    if (mentions(method, "Self")) return `${name}'s ${method.name} takes or gives Self`;
  }
  return undefined;
}

/** Works out what each trait implies, and whether it is a marker and object safe. */
export function declareTraits(declarations: ReadonlyMap<string, ItemOf<"trait">>): Map<string, Trait> {
  const traits = new Map<string, Trait>();
  const open = new Set<string>();
  const declare = (declaration: ItemOf<"trait">): Trait => {
    const { name, at, supertraits, methods } = declaration;
    const known = traits.get(name);
    if (known) return known;
    if (open.has(name)) throw new Rejection("trait.cycle", at, `${name} is its own supertrait`);
    if (open.add(name).size > MAX_NESTING)
      throw new Rejection("trait.cycle", at, `a chain of supertraits may be at most ${MAX_NESTING} long`);
    const parents = supertraits.flatMap((parent) => declarations.get(parent.name) ?? []).map(declare);
    open.delete(name);
    const implied = new Set<Trait>();
    const marker = methods.length === 0 && parents.every((parent) => parent.marker);
    const unsafe = ownUnsafety(declaration) ?? parents.find((parent) => parent.unsafe)?.unsafe;
    const trait = { name, declaration, implied, marker, unsafe };
    implied.add(trait);
    for (const parent of parents) for (const inherited of parent.implied) implied.add(inherited);
    traits.set(name, trait);
    return trait;
  };
  for (const declaration of declarations.values()) declare(declaration);
  return traits;
}
