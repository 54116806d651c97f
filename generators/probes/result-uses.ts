import * as n from "../../language/syntax/build.ts";
import type { Expr, Stmt } from "../../language/syntax/tree.ts";
import { isNumberKind } from "../../language/values/kinds.ts";
import type { Builder, Known } from "../builder.ts";
import { declaration } from "../declare.ts";
import { noisy } from "../expressions/effects.ts";
import { constant, opposite } from "../expressions/leaves.ts";
import { castTo, cellTaking, operate } from "../expressions/operate.ts";
import { related } from "../values/related.ts";
import { sample } from "../values/sample.ts";

export const RELATIONS = ["<", "<=", ">", ">=", "==", "!="] as const;

/** A value against a constant at or next to it. A range analysis that leaves the value out decides this wrongly. */
export function pinned(b: Builder, known: Known): Known | undefined {
  const { value } = known;
  const limit = isNumberKind(value.kind) && b.random.chance(0.4) ? value : related(b, value, value.kind);
  return operate(b, b.random.pick(RELATIONS), known, constant(b, limit, 0));
}

function operatedOn(b: Builder, known: Known): Known | undefined {
  const cell = cellTaking(b, known.value.kind);
  if (!cell) return undefined;
  const { operation, right } = cell;
  if (!right) return operate(b, operation, known);
  if (operation === "as") return castTo(b, known, right);
  const other = opposite(b, operation, known.value, right);
  return b.random.chance(0.6) ? operate(b, operation, known, other) : operate(b, operation, other, known);
}

function stored(b: Builder, { expr, value }: Known): Stmt[] {
  const target = n.variable(b.fresh("v"));
  const declared = (first: Expr): Stmt => declaration(b, target.name, first, value.kind);
  if (b.random.chance(0.5)) return [declared(expr), n.printOf(target)];
  return [declared(constant(b, sample(b, value.kind, 0), 0).expr), n.assign(target, expr), n.printOf(target)];
}

/** Prints a result after it has gone through a variable, a call or another operation, each compiled its own way. */
export function passedOn(b: Builder, known: Known): Stmt[] {
  const roll = b.random.fraction();
  if (roll < 0.25) return stored(b, known);
  const next = roll < 0.5 ? noisy(b, known) : roll < 0.7 ? pinned(b, known) : operatedOn(b, known);
  return [n.printOf((next ?? known).expr)];
}
