import type { Operation } from "../../language/profiles/profile.ts";
import { opaque, variable } from "../../language/syntax/build.ts";
import type { Expr, Variable } from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Value } from "../../language/values/value.ts";
import type { Builder, Known } from "../builder.ts";
import { partner } from "../values/operands.ts";
import { related } from "../values/related.ts";
import { sample } from "../values/sample.ts";
import { spell } from "../values/spell.ts";

export interface KnownVariable extends Known {
  readonly expr: Variable;
}

/** A value written out, hidden from optimizers with the chance `opacity`. */
export function constant(b: Builder, value: Value, opacity = b.style.opacity): Known {
  const expr = spell(b, value);
  b.constants.push(value);
  return { expr: b.random.chance(opacity) ? opaque(expr) : expr, value };
}

export const hidden = ({ expr, value }: Known): Known => ({ expr: isHidden(expr) ? expr : opaque(expr), value });

const isHidden = (expr: Expr): boolean => expr.type === "builtin" && expr.name === "opaque";

/** A new value, or a neighbour of one that the program already has. */
export function someValue(b: Builder, kind: Kind): Value {
  if (b.constants.length === 0 || b.random.chance(0.75)) return sample(b, kind);
  return related(b, b.random.pick(b.constants), kind);
}

/** A variable in scope that is no array, of the kind if one is given. */
export function someVariable(b: Builder, kind?: Kind, writable = false): KnownVariable | undefined {
  const { names, values } = b.frame;
  const start = b.random.below(names.length);
  for (let step = 0; step < names.length; step++) {
    const place = (start + step) % names.length;
    const name = names[place] as string;
    const value = values[place];
    if (!value || value.kind === "array" || (kind && value.kind !== kind)) continue;
    if (names.lastIndexOf(name) === place && !(writable && b.reserved.has(name)))
      return { expr: variable(name), value };
  }
  return undefined;
}

export function leaf(b: Builder, kind: Kind): Known {
  return (b.random.chance(0.6) && someVariable(b, kind)) || constant(b, someValue(b, kind));
}

/** A constant chosen against the left operand. Optimizers look for one on the right, so it is hidden less often. */
export function opposite(b: Builder, operation: Operation, left: Value, kind: Kind): Known {
  return constant(b, partner(b, operation, left, kind), b.style.opacity / 2);
}
