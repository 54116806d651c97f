import { arity, type Cell, type Site } from "../../language/profiles/profile.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Builder, Known } from "../builder.ts";
import { unfit } from "../simulator/unfit.ts";
import { sample } from "../values/sample.ts";
import { bareAtSite } from "../values/spell.ts";
import { constant, hidden, leaf, opposite, someVariable } from "./leaves.ts";
import { castTo, cellTaking, chooseCell, operate, truthOf } from "./operate.ts";

/** A cell's operation on operands of its kinds. Where that fails, it tries milder operands. */
export function applyCell(b: Builder, cell: Cell, depth: number, given?: Known): Known | undefined {
  const { operation, right } = cell;
  let left = given ?? ofKind(b, cell.left, depth - 1);
  for (let tries = 0; tries < 3; tries++) {
    if (tries === 2 && !given) left = constant(b, sample(b, cell.left, 0.1));
    let result: Known | undefined;
    if (!right) result = operate(b, operation, left);
    else if (arity(operation) === 1) result = castTo(b, left, right);
    else if (tries > 0) result = operate(b, operation, left, constant(b, sample(b, right, 0)));
    else {
      const second = b.random.chance(0.5) ? opposite(b, operation, left.value, right) : ofKind(b, right, depth - 1);
      result = operate(b, operation, left, second);
    }
    if (result) return result;
    if (arity(operation) === 1) tries = Math.max(tries, 1);
  }
  return undefined;
}

/** Any operator or cast with this as its first operand. */
export function operationOn(b: Builder, operand: Known): Known | undefined {
  const cell = cellTaking(b, operand.value.kind);
  return cell && applyCell(b, cell, 1, operand);
}

/** An expression of any kind, `depth` operations deep at most, whose main operand has the kind `subject`. */
export function expression(b: Builder, depth: number, subject = likelyKind(b)): Known {
  for (let tries = 0; depth > 0 && tries < 3 && b.style.forms.length > 0; tries++) {
    const form = b.random.weighted(b.style.forms);
    const known = form.build(b, subject, depth);
    if (!known) continue;
    b.tags.push(form.name);
    b.subexpressions.push(known.expr);
    return b.random.chance(b.style.opacity / 12) ? hidden(known) : known;
  }
  return leaf(b, subject);
}

/** Leans to the kinds of the variables in scope, so that they get used. */
export function likelyKind(b: Builder): Kind {
  return (b.random.chance(0.45) && someVariable(b)?.value.kind) || b.kind();
}

export function ofKind(b: Builder, kind: Kind, depth: number): Known {
  if (depth <= 0 || b.random.chance(0.2)) return leaf(b, kind);
  const makers = b.vocabulary.giving.get(kind);
  const made = makers && b.random.chance(0.5) ? applyCell(b, chooseCell(b, makers), depth) : expression(b, depth, kind);
  if (made?.value.kind === kind) return made;
  return (made && castTo(b, made, kind)) ?? leaf(b, kind);
}

/** A depth for a statement's expression. Shallow ones lose less of what happens inside them. */
export function someDepth(b: Builder): number {
  return b.random.pick([1, 1, 1, 2, 2, 3]);
}

export interface Condition extends Known {
  readonly truth: boolean;
}

export function condition(b: Builder, depth: number): Condition {
  const { testable } = b.vocabulary;
  for (let tries = 0; tries < 4 && testable.length > 0; tries++) {
    const kind = b.random.chance(0.5) ? b.profile.truth : b.kind();
    const known = ofKind(b, testable.includes(kind) ? kind : b.random.pick(testable), depth);
    const truth = truthOf(b, known);
    if (truth !== undefined) return { expr: known.expr, value: known.value, truth };
  }
  return unfit();
}

/** A constant condition that goes the wanted way, which optimizers mostly cannot see. */
export function decided(b: Builder, truth: boolean, opacity = 0.85): Known {
  const { testable } = b.vocabulary;
  for (let tries = 0; tries < 40 && testable.length > 0; tries++) {
    const kind = tries < 30 && testable.includes(b.profile.truth) ? b.profile.truth : b.random.pick(testable);
    const value = sample(b, kind, 0);
    if (b.rules.attempt("truthy", value) && b.rules.truthy(value) === truth) return constant(b, value, opacity);
  }
  return unfit();
}

/** An expression for a site that wants `kind`, often of another kind if the profile converts it there. */
export function forSite(b: Builder, site: Site, kind: Kind, depth: number): Known {
  const { vocabulary, random } = b;
  if (!vocabulary.isStatic) return ofKind(b, kind, depth);
  if (!vocabulary.accepts(site, kind)) unfit();
  const other = b.kind();
  // Where a site converts nothing a cast stands in its place, and is often compiled along with the site.
  const spelled = other !== kind && vocabulary.allows("as", other, kind) && random.chance(0.4);
  const converted = spelled && castTo(b, constant(b, sample(b, other, 0.7), 0.8), kind);
  if (converted) return converted;
  const known = ofKind(b, vocabulary.allows(site, other, kind) ? other : kind, depth);
  const value = b.rules.attempt(site, known.value, undefined, kind);
  if (!value) return ofKind(b, kind, 0);
  const short = known.expr.type === "literal" && random.chance(0.5) ? bareAtSite(b, value) : undefined;
  return { expr: short ?? known.expr, value };
}
