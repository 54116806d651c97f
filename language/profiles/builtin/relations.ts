import { type Operation, wordFor } from "../profile.ts";
import type { RuleData } from "../schema.ts";

export type Terms = Partial<Record<Operation, string>>;
export type Cells = Omit<RuleData, "id" | "op">;

/** One rule for each operation in `terms`, all over the same cells. */
export function eachOperation(name: string, cells: Cells, terms: Terms): RuleData[] {
  return (Object.entries(terms) as [Operation, string][]).map(([op, value]) => ({
    id: `${wordFor(op)}.${name}`,
    op,
    ...cells,
    value,
  }));
}

/** For each operation, the primitive of a family that has this name, applied to both operands after a conversion. */
export function calling(family: string, conversion: string, names: Terms): Terms {
  const term = (name: string): string => `${family}.${name}(${conversion}(a), ${conversion}(b))`;
  return Object.fromEntries(Object.entries(names).map(([op, name]) => [op, term(name)]));
}

export function equality(equal: string): Terms {
  return { "==": equal, "!=": `bool.not(${equal})` };
}

/** `a > b` is `b < a`, never the negation of `a <= b`, which NaN would break. */
export function ordering(family: string, a = "a", b = "b"): Terms {
  return {
    "<": `${family}.lt(${a}, ${b})`,
    "<=": `${family}.le(${a}, ${b})`,
    ">": `${family}.lt(${b}, ${a})`,
    ">=": `${family}.le(${b}, ${a})`,
  };
}

/** The four orderings from a term that gives -1, 0 or 1. */
export function orderingBy(comparison: string): Terms {
  return ordering("i64", comparison, "0");
}

/** Passes each term through a primitive. */
export function through(primitive: string, terms: Terms): Terms {
  return Object.fromEntries(Object.entries(terms).map(([op, term]) => [op, `${primitive}(${term})`]));
}
