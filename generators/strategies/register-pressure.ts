import { arity } from "../../language/profiles/profile.ts";
import { assign, printOf } from "../../language/syntax/build.ts";
import { isFloatKind } from "../../language/values/kinds.ts";
import type { Builder, Known } from "../builder.ts";
import { countedLoop, emitLoop, hasLoops } from "../counted-loop.ts";
import { declare } from "../declare.ts";
import { noisy } from "../expressions/effects.ts";
import { constant, type KnownVariable } from "../expressions/leaves.ts";
import { castTo, cellTaking, operate } from "../expressions/operate.ts";
import { unfit } from "../simulator/unfit.ts";
import type { Strategy } from "../style.ts";
import { sample, small } from "../values/sample.ts";
import { storable } from "./basics.ts";

/** Values that differ from each other, so that one in another's place shows, and that no optimizer can recompute. */
function distinct(b: Builder, count: number): Known[] {
  const { numbers } = b.vocabulary;
  const kinds = numbers.length > 0 ? [b.random.pick(numbers), b.random.pick(numbers)] : [];
  return Array.from({ length: count }, (_, i) => {
    const kind = kinds[b.random.chance(0.7) ? 0 : 1];
    return constant(b, kind ? small(kind, 1000 - 3 * i + (isFloatKind(kind) ? 0.5 : 0)) : sample(b, b.kind()), 1);
  });
}

/** An operator on two values, at times with a cast on each, which needs temporaries while both are live. */
function combine(b: Builder, left: Known, right: Known): Known | undefined {
  const { random } = b;
  const other = cellTaking(b, left.value.kind)?.operation;
  const operation = other && arity(other) === 2 && random.chance(0.3) ? other : random.pick(["-", "+"] as const);
  const kind = b.kind();
  const [first, second] = random.chance(0.3) ? [castTo(b, left, kind), castTo(b, right, kind)] : [];
  return (
    (second && operate(b, operation, first, second)) ??
    operate(b, operation, left, right) ??
    operate(b, "+", left, castTo(b, right, left.value.kind) ?? right)
  );
}

function work(b: Builder, live: readonly KnownVariable[], operations: number): void {
  const { random } = b;
  for (let left = operations; left > 0; left--) {
    const result = combine(b, random.pick(live), random.pick(live));
    if (!result) continue;
    const target = random.pick(live);
    const stored =
      result.value.kind === target.value.kind && random.chance(0.4) && storable(b, result, target.value.kind);
    b.emit(stored ? assign(target.expr, stored) : printOf((random.chance(0.1) ? noisy(b, result) : result).expr));
  }
}

/** More values than there are registers, all live while some are worked on, through a call or a loop too. */
function manyLive(b: Builder): void {
  const { random, vocabulary } = b;
  if (b.around.depth > 0 || b.frame.names.length > 30) unfit();
  const roll = random.fraction();
  const most = vocabulary.has("construct:many-variables") && roll < 0.08 ? 300 : roll < 0.3 ? 60 : 28;
  const size = b.frame.names.length;
  const live = distinct(b, random.between(most >> 1, most)).map((value) => declare(b, value));
  const operations = Math.max(8, live.length >> 3);
  if (hasLoops(vocabulary) && random.chance(0.3)) emitLoop(b, countedLoop(b, 2), () => work(b, live, operations));
  else work(b, live, operations);
  b.print(...live);
  // The rest of the program does without them, which keeps it quick to generate.
  if (live.length > 40) b.frame.truncate(size);
}

/** `a - (b - (c - …))` keeps every left operand waiting in a temporary. */
function deepExpression(b: Builder): void {
  const [innermost, ...operands] = distinct(b, b.random.between(6, 22)) as [Known, ...Known[]];
  b.print(operands.reduce((right, left) => combine(b, left, right) ?? right, innermost));
}

export const PRESSURE_STRATEGIES: readonly Strategy[] = [
  { name: "many-live-values", weight: 0.7, nests: true, build: manyLive },
  { name: "deep-expression", weight: 0.4, nests: true, build: deepExpression },
];
