import { coerces, implsFor, reachable } from "./rules.ts";
import { type Declaration, INTEGERS, NEVER, type Type } from "./types.ts";

export interface Lub {
  /** Left out if there is none. */
  readonly type?: Type;
  /** Some pair had to meet at a mutual supertype. */
  readonly met: boolean;
  /** Several mutual supertypes coerce to each other, as `dyn Shape` and `dyn Shape & Auto` do. No sample uses these. */
  readonly tied: boolean;
  /** The impls without which a program would have another answer. */
  readonly needs: readonly Declaration[];
}

/** A bare integer takes the integer type of the other branches, and any other literal its own. */
function settle(type: Type, all: readonly Type[]): Type {
  if (type.kind !== "literal") return type;
  const integer = type.integer !== undefined && all.find((other) => (INTEGERS as Type[]).includes(other));
  return integer || type.natural;
}

/** The least upper bound of the branches' types, folded from the left. */
export function lub(types: readonly Type[]): Lub {
  const needs: Declaration[] = [];
  let current: Type = NEVER;
  let met = false;
  for (const branch of types) {
    const next = settle(branch, types);
    // Each closure has a type of its own, whatever its signature.
    const same = next === current && next.kind === "callable" && next.is !== "item";
    if (!same && coerces(next, current)) needs.push(...implsFor(next, current));
    else if (!same && coerces(current, next)) {
      needs.push(...implsFor(current, next));
      current = next;
    } else {
      const pair: Type[] = [current, next];
      const common = [...reachable(current).keys()].filter((type) => type.kind !== "callable" && coerces(next, type));
      const least = common.filter((type) => common.every((other) => coerces(type, other)));
      for (const type of common) for (const from of [...pair, ...least]) needs.push(...implsFor(from, type));
      if (least.length !== 1) return { met: true, tied: least.length > 1, needs };
      current = least[0] as Type;
      met = true;
    }
  }
  const type = current;
  for (const branch of types) needs.push(...implsFor(branch, type));
  return { type: types.every((branch) => coerces(branch, type)) ? type : undefined, met, tied: false, needs };
}
