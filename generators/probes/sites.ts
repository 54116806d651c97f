import type { Cell, Site } from "../../language/profiles/profile.ts";
import * as n from "../../language/syntax/build.ts";
import type { Expr, Param, Stmt } from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { int } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import { parameter } from "../declare.ts";
import { decided } from "../expressions/expression.ts";
import { constant } from "../expressions/leaves.ts";
import { unfit } from "../simulator/unfit.ts";
import { sample } from "../values/sample.ts";

/** A value that needs no conversion, for a place beside the one that is being tried. */
function filler(b: Builder, kind: Kind, site: Site = "assign"): Expr {
  return b.vocabulary.accepts(site, kind) ? constant(b, sample(b, kind)).expr : unfit();
}

/** Declares an array of these items. */
export function arrayOf(name: string, kind: Kind, items: readonly Expr[]): Stmt {
  return n.letOf(name, n.array(items), n.arrayType(items.length, n.named(kind)));
}

function assigned(b: Builder, kind: Kind, value: Expr): Stmt[] {
  const roll = b.random.fraction();
  if (roll < 0.3 && b.vocabulary.has("construct:array")) {
    const row = n.variable(b.fresh("a"));
    if (roll < 0.15) return [arrayOf(row.name, kind, b.random.shuffled([value, filler(b, kind)])), n.printOf(row)];
    const element = n.index(row, constant(b, int("i32", 0n), 0).expr);
    return [arrayOf(row.name, kind, [filler(b, kind), filler(b, kind)]), n.assign(element, value), n.printOf(row)];
  }
  const target = n.variable(b.fresh("v"));
  const declared = (first: Expr): Stmt => n.letOf(target.name, first, n.named(kind));
  if (roll < 0.65) return [declared(value), n.printOf(target)];
  return [declared(filler(b, kind)), n.assign(target, value), n.printOf(target)];
}

/** Calls a new function that prints each of its parameters. */
export function callPrinter(b: Builder, params: readonly Param[], args: readonly Expr[]): Stmt {
  const name = b.fresh("g");
  const prints = params.map((param) => n.printOf(n.variable(param.name)));
  b.define(n.fn(name, params, undefined, prints));
  return n.discard(n.call(name, args));
}

function passed(b: Builder, kind: Kind, value: Expr): Stmt[] {
  const others = b.random.chance(0.5) ? [] : [b.kind()];
  const slots = b.random.shuffled([
    [kind, value] as const,
    ...others.map((one) => [one, filler(b, one, "argument")] as const),
  ]);
  const params = slots.map(([own]) => n.param(b.fresh("p"), n.named(own)));
  const args = slots.map(([, expr]) => expr);
  return [callPrinter(b, params, args)];
}

/** Returned last, or early while the last `return` needs no conversion. */
function returned(b: Builder, from: Kind, kind: Kind, value: Expr): Stmt[] {
  const [name, param] = [b.fresh("g"), b.fresh("p")];
  const converting = n.returnOf(n.variable(param));
  const early = b.vocabulary.testable.length > 0 && b.random.chance(0.4);
  const body = early
    ? [n.ifOf(decided(b, true).expr, [converting]), n.returnOf(filler(b, kind, "result"))]
    : [converting];
  b.define(n.fn(name, [parameter(b, param, from)], n.named(kind), body));
  return [n.printOf(n.call(name, [value]))];
}

function indexed(b: Builder, value: Expr): Stmt[] {
  const kind = b.kind();
  const row = n.variable(b.fresh("a"));
  const declared = arrayOf(row.name, kind, [filler(b, kind), filler(b, kind), filler(b, kind)]);
  const element = n.index(row, value);
  const roll = b.random.fraction();
  if (roll < 0.35) return [declared, n.assign(element, filler(b, kind)), n.printOf(row)];
  return [declared, roll < 0.45 ? n.discard(element) : n.printOf(element)];
}

/** Statements that take a value through a site of a static profile and show what comes out. */
export function atSite(b: Builder, { operation, left, right = left }: Cell, value: Expr): Stmt[] {
  if (operation === "assign") return assigned(b, right, value);
  if (operation === "subscript") return b.vocabulary.has("construct:array") ? indexed(b, value) : unfit();
  if (!b.vocabulary.has("construct:function")) unfit();
  return operation === "argument" ? passed(b, right, value) : returned(b, left, right, value);
}
