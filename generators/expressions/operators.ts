import { truthValue } from "../../language/probes/operations.ts";
import { builtin, call, logical } from "../../language/syntax/build.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { bool } from "../../language/values/value.ts";
import type { Builder, Known } from "../builder.ts";
import type { Form } from "../style.ts";
import { hasFunctions } from "../vocabulary.ts";
import { applyCell, condition, forSite, ofKind } from "./expression.ts";
import { castTo, cellTaking, hasLogic, negated, truthOf } from "./operate.ts";

function operator(b: Builder, subject: Kind, depth: number): Known | undefined {
  const cell = cellTaking(b, subject);
  return cell && applyCell(b, cell, depth);
}

/** Two or three casts in a row, often back to the first kind: merging them must lose no check and no rounding. */
function castChain(b: Builder, subject: Kind, depth: number): Known | undefined {
  const { random, vocabulary } = b;
  let chain = ofKind(b, subject, depth - 1);
  let casts = 0;
  const wanted = random.pick([2, 2, 2, 3]);
  for (let tries = 0; tries < 6 && casts < wanted; tries++) {
    const kind = casts > 0 && random.chance(0.5) ? subject : random.pick(vocabulary.kinds);
    const next = kind === chain.value.kind && random.chance(0.9) ? undefined : castTo(b, chain, kind);
    if (next) casts++;
    chain = next ?? chain;
  }
  return casts > 0 ? chain : undefined;
}

function logic(b: Builder, subject: Kind, depth: number): Known | undefined {
  const left = b.vocabulary.testable.includes(subject) ? ofKind(b, subject, depth - 1) : condition(b, depth);
  const truth = truthOf(b, left);
  if (truth === undefined) return undefined;
  const roll = b.random.fraction();
  if (roll < 0.3) return negated(b, left);
  if (roll < 0.4 && b.vocabulary.has("construct:bool-call"))
    return { expr: builtin("bool", left.expr), value: bool(truth) };
  const right = condition(b, depth - 1);
  const either = b.random.chance(0.5);
  const value = truthValue(b.profile, either ? truth || right.truth : truth && right.truth);
  return { expr: logical(either ? "||" : "&&", left.expr, right.expr), value };
}

/** Calls a function again. In a dynamic profile the arguments may have kinds that it has not met. */
function callAgain(b: Builder, _: Kind, depth: number): Known | undefined {
  if (b.callables.length === 0 || !b.mayLoop) return undefined;
  const { name, params } = b.random.pick(b.callables);
  const varied = (kind: Kind): Kind => (!b.vocabulary.isStatic && b.random.chance(0.25) ? b.kind() : kind);
  const args = params.map((kind) => forSite(b, "argument", varied(kind), depth - 1).expr);
  return b.known(call(name, args));
}

export const OPERATOR_FORMS: readonly Form[] = [
  { name: "operator", weight: 30, build: operator },
  { name: "cast-chain", weight: 5, fits: (v) => v.offers("as"), build: castChain },
  { name: "logic", weight: 4, fits: hasLogic, build: logic },
  { name: "call", weight: 6, fits: hasFunctions, build: callAgain },
  {
    name: "common-subexpression",
    weight: 4,
    build: (b) => (b.subexpressions.length > 0 ? b.known(b.random.pick(b.subexpressions)) : undefined),
  },
];
