import type { Profile } from "../../profiles/profile.ts";
import type { BareInteger, Expr } from "../../syntax/tree.ts";
import { holds, isFloatKind, isIntKind, type Kind } from "../../values/kinds.ts";
import { type Float, float, type Int, int } from "../../values/value.ts";
import type { Host } from "./environment.ts";

// The checker has its own account of bare integers, so that a mistake in either shows as a divergence.

/** A float is rounded, and keeps the sign of `-0`. */
function asKind({ magnitude, negative }: BareInteger, kind: Kind): Int | Float | undefined {
  if (isFloatKind(kind)) return float(kind, Number(magnitude) * (negative ? -1 : 1));
  const whole = negative ? -magnitude : magnitude;
  return isIntKind(kind) && holds(kind, whole) ? int(kind, whole) : undefined;
}

/** A bare integer that stands at no site has the first of the profile's literal kinds that holds it. */
export function bareValue(literal: BareInteger, { integerLiterals }: Profile): Int | Float | undefined {
  for (const kind of integerLiterals) {
    const value = asKind(literal, kind);
    if (value) return value;
  }
  return undefined;
}

/** The bare integer that an expression is, looking through `opaque`. */
export function bareIn(expr: Expr): BareInteger | undefined {
  if (expr.type === "builtin" && expr.name === "opaque") return bareIn(expr.operand);
  return expr.type === "integer" ? expr : undefined;
}

/** A bare integer at a site that wants this kind, if the kind has exactly that number. There `-0` is 0. */
export function exactly(expr: Expr, kind: Kind, host: Host): Int | Float | undefined {
  const bare = bareIn(expr);
  if (!bare) return undefined;
  const literal = host.read(bare) as BareInteger;
  const value = asKind(literal.magnitude === 0n ? { ...literal, negative: false } : literal, kind);
  if (typeof value?.value !== "number") return value;
  return Number.isFinite(value.value) && BigInt(Math.abs(value.value)) === literal.magnitude ? value : undefined;
}
