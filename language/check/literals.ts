import type { Profile } from "../profiles/profile.ts";
import type { BareInteger, Expr } from "../syntax/tree.ts";
import { holds, type IntKind, isFloatKind, isIntKind, isNumberKind, type Kind } from "../values/kinds.ts";
import { type Float, float, type Int, int } from "../values/value.ts";

const signed = (literal: BareInteger): bigint => (literal.negative ? -literal.magnitude : literal.magnitude);

/** A bare integer in the first of the profile's literal kinds that holds it, if any does. */
export function bareValue(literal: BareInteger, profile: Profile): Int | Float | undefined {
  const value = signed(literal);
  for (const kind of profile.integerLiterals) {
    if (isFloatKind(kind))
      return float(kind, literal.negative ? -Number(literal.magnitude) : Number(literal.magnitude));
    if (holds(kind, value)) return int(kind, value);
  }
  return undefined;
}

/** `opaque(e)` is `e`, so a literal stays bare inside it. */
function bareIn(expr: Expr): bigint | undefined {
  if (expr.type === "integer") return signed(expr);
  return expr.type === "builtin" && expr.name === "opaque" ? bareIn(expr.operand) : undefined;
}

/** At a coercion site of a static profile, a bare integer takes the target's kind if that holds it exactly. */
export function fitLiteral(expr: Expr, target: Kind): Int | Float | undefined {
  const value = bareIn(expr);
  if (value === undefined) return undefined;
  if (isIntKind(target)) return holds(target, value) ? int(target, value) : undefined;
  const rounded = Number(value);
  return isFloatKind(target) && Number.isFinite(rounded) && BigInt(rounded) === value
    ? float(target, rounded)
    : undefined;
}

/** The kind of a variable with no annotation, from that of its first value. */
export function variableKind<K extends string>(kind: K, profile: Profile): K | NonNullable<Profile["defaultNumber"]> {
  return isNumberKind(kind) ? (profile.defaultNumber ?? kind) : kind;
}

/** A static `for` counter has the kind of the first bound that is no bare integer, or else the first that holds both. */
export function counterKind(bounds: readonly (readonly [Expr, string])[], profile: Profile): IntKind {
  const typed = bounds.find(([expr]) => bareIn(expr) === undefined);
  const fits = (kind: IntKind): boolean =>
    typed ? kind === typed[1] : bounds.every(([expr]) => fitLiteral(expr, kind));
  return profile.counters.find(fits) ?? (profile.counters[0] as IntKind);
}
