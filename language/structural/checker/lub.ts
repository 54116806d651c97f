import { isIntKind } from "../../values/kinds.ts";
import { INTEGER, type Trait, type Type, type TypeOf } from "../types.ts";
import { type Coercions, type Struct, weakens } from "./coercions.ts";

/** One step of the fold that finds a least upper bound: the new target, given the old one and the next branch. */
export function widen(rules: Coercions, target: Type, next: Type): Type | undefined {
  const coerces = (from: Type, to: Type): boolean =>
    (from === INTEGER && to.kind === "scalar" && isIntKind(to.name)) || rules.find(from, to) !== undefined;
  if (coerces(next, target)) return target;
  if (coerces(target, next)) return next;
  const common = commonSupertypes(rules, target, next);
  const least = common.filter((type) => common.every((other) => coerces(type, other)));
  return least.length === 1 ? least[0] : undefined;
}

/** Types that both coerce to. Any other such type is one that these coerce to. */
export function commonSupertypes(rules: Coercions, a: Type, b: Type): Type[] {
  const guesses = new Set(a.kind === "function" ? [a.pointer] : guess(rules, a, b));
  return [...guesses].filter((type) => rules.find(a, type) && rules.find(b, type));
}

function guess(rules: Coercions, a: Type, b: Type): Type[] {
  if (a.kind === "pointer" && b.kind === "pointer") {
    const sorts = [true, false].map((mutable) => ({ ...a, mutable })).filter((to) => weakens(a, to) && weakens(b, to));
    return sorts.flatMap((sort) => {
      const reach = (from: TypeOf<"pointer">): Type[] =>
        [...rules.stops(rules.catalog.pointer(sort, from.target))].map(({ pointer }) => pointer.target);
      const others = reach(b);
      const targets = reach(a).flatMap((x) => others.flatMap((y) => commonViews(rules, x, y)));
      return targets.map((target) => rules.catalog.pointer(sort, target));
    });
  }
  if (a.kind !== "declared" || b.kind !== "declared" || a.declaration !== b.declaration) return [];
  if (!rules.impls.wrappers.has(a.declaration)) return [];
  const [x, y] = [a.args[0] as Type, b.args[0] as Type];
  return [...commonViews(rules, x, y), ...guess(rules, x, y)].map((arg) => withArgument(rules, a, 0, arg));
}

/** What two targets both are, or unsize to. */
function commonViews(rules: Coercions, x: Type, y: Type): Type[] {
  const views = [...(x === y ? [x] : []), ...commonObjects(rules, x, y)];
  if ("element" in x && "element" in y && x.element === y.element) views.push(rules.catalog.slice(x.element));
  if (x.kind !== "declared" || y.kind !== "declared") return views;
  const index = rules.tailParameter(x, y);
  if (index === undefined) return views;
  const tails = commonViews(rules, x.args[index] as Type, y.args[index] as Type);
  return [...views, ...tails.map((tail) => withArgument(rules, x, index, tail))];
}

/** A `dyn` for each common trait, with every common marker that it does not imply anyway. */
function commonObjects(rules: Coercions, x: Type, y: Type): Type[] {
  const others = rules.traitsOf(y);
  const common = [...rules.traitsOf(x)].filter((trait) => others.has(trait) && !trait.unsafe);
  const markers = common.filter(({ marker }) => marker);
  const object = (traits: readonly Trait[]): Type =>
    rules.catalog.dyn(traits.filter((trait) => !traits.some((other) => other !== trait && other.implied.has(trait))));
  const objects = common.filter(({ marker }) => !marker).map((principal) => object([principal, ...markers]));
  return objects.length === 0 && markers.length > 0 ? [object(markers)] : objects;
}

function withArgument(rules: Coercions, struct: Struct, index: number, argument: Type): Type {
  return rules.catalog.declared(struct.declaration, struct.args.with(index, argument));
}
