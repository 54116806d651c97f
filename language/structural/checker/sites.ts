import { Rejection } from "../../check/rejection.ts";
import type { Position } from "../../syntax/source.ts";
import { startOf } from "../../syntax/tree.ts";
import { holds, isIntKind } from "../../values/kinds.ts";
import { int } from "../../values/value.ts";
import type { Expr } from "../tree.ts";
import type { Typed } from "../typed.ts";
import { INTEGER, SCALARS, showType, type Type } from "../types.ts";
import type { Context } from "./context.ts";
import { expression } from "./expressions.ts";
import { type Failure, nearestRule } from "./nearest-rule.ts";

export type SiteName =
  | "let"
  | "static"
  | "const"
  | "assignment"
  | "argument"
  | "struct field"
  | "union field"
  | "variant field"
  | "default field value"
  | "result"
  | "return"
  | "yield"
  | "break"
  | "cast"
  | "condition"
  | "pattern"
  | "literal with no expected type"
  | "least upper bound";

/** A place that coerces what it is given to a known type. */
export interface Site {
  readonly name: SiteName;
  readonly type: Type;
  /** For a branch of a LUB, the target as it stood just after that branch. */
  readonly interim?: Type;
}

/** What becomes of an expression's value: it goes to a site, nothing uses it, or it is used as it is. */
export type Want = Site | "unused" | undefined;

/** Checks an expression at a site, which propagates into it as far as it can. */
export function atSite(cx: Context, expr: Expr, site: Site): Typed {
  return coerce(cx, expression(cx, expr, site), site, startOf(expr));
}

/** Checks an expression with no expected type. */
export function infer(cx: Context, expr: Expr, want?: "unused"): Typed {
  return settle(cx, expression(cx, expr, want), startOf(expr));
}

/** Makes an i32 of a bare integer. */
export function settle(cx: Context, value: Typed, at: Position): Typed {
  return value.type === INTEGER
    ? coerce(cx, value, { name: "literal with no expected type", type: SCALARS.i32 }, at)
    : value;
}

/** A value of the type `INTEGER` as one of this type, if that is an integer type that holds it. */
export function fitLiteral(literal: Typed, type: Type): Typed | undefined {
  if (literal.op === "integer") {
    const fits = type.kind === "scalar" && isIntKind(type.name) && holds(type.name, literal.value);
    return fits ? { op: "constant", type, value: int(type.name, literal.value) } : undefined;
  }
  if (literal.op !== "sequence" && literal.op !== "opaque") return undefined;
  const value = literal.value && fitLiteral(literal.value, type);
  return value && { ...literal, type, value };
}

export function coerce(cx: Context, value: Typed, site: Site, at: Position): Typed {
  const [from, to] = [value.type, site.type];
  if (from === to) return value;
  if (from === INTEGER && to.kind === "scalar" && isIntKind(to.name))
    return fitLiteral(value, to) ?? refuse(from, site, at, ["literal", `${to.name} cannot hold it`]);
  const steps = cx.hooks.path ? cx.hooks.path(from, site, cx.rules, at) : cx.rules.find(from, to);
  if (!steps) return refuse(from, site, at, nearestRule(cx.rules, from, to));
  return steps.reduce((inner, step): Typed => ({ op: "coerce", type: step.to, value: inner, step }), value);
}

function refuse(from: Type, { name, type }: Site, at: Position, [rule, why]: Failure): never {
  throw new Rejection(
    rule,
    at,
    `${name}: cannot coerce ${showType(from)} to ${showType(type)}. Nearest rule, ${rule}: ${why}`,
  );
}
