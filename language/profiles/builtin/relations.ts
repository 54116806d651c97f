import { type Operation, wordFor } from "../profile.ts";
import type { RuleData } from "../schema.ts";

type Terms = Partial<Record<Operation, string>>;

/** One rule for each operation in `terms`, all over the same cells. */
export function eachOperation(name: string, cells: Omit<RuleData, "id" | "op">, terms: Terms): RuleData[] {
  return (Object.entries(terms) as [Operation, string][]).map(([op, value]) => ({
    id: `${wordFor(op)}.${name}`,
    op,
    ...cells,
    value,
  }));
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
