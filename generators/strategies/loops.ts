import * as n from "../../language/syntax/build.ts";
import type { Stmt } from "../../language/syntax/tree.ts";
import { holds, INT_RANGE, type IntKind, isIntKind } from "../../language/values/kinds.ts";
import { int } from "../../language/values/value.ts";
import { fill } from "../add-statements.ts";
import type { Builder, Known } from "../builder.ts";
import { type CountedLoop, countedLoop, counterKindOf, emitLoop, hasFor, hasLoops, increase } from "../counted-loop.ts";
import { current, declaration, declare } from "../declare.ts";
import { condition, decided, forSite } from "../expressions/expression.ts";
import { constant, type KnownVariable } from "../expressions/leaves.ts";
import { castTo, operate, truthOf } from "../expressions/operate.ts";
import { unfit } from "../simulator/unfit.ts";
import type { Strategy } from "../style.ts";
import { sample } from "../values/sample.ts";
import { newVariable, replacement, selfAssignment, storable } from "./basics.ts";
import { use } from "./branches.ts";

const someTurns = (b: Builder): number => b.random.pick([1, 2, 2, 3, 3, 4]);

const counterOf = ({ counter, first }: CountedLoop): KnownVariable => ({ expr: counter, value: first });

/** A test that holds on one of the later turns. */
function onLaterTurn(b: Builder, loop: CountedLoop): Known {
  const { kind, value } = loop.first;
  const later = constant(b, int(kind, value + b.random.bits(1)), 0);
  const test = operate(b, b.random.pick(["==", "==", ">"] as const), counterOf(loop), later);
  return test && truthOf(b, test) !== undefined ? test : condition(b, 1);
}

/** Leaves the turn or the loop, often with a variable changed on that path alone, and at times from a switch. */
function jump(b: Builder, loop: CountedLoop, changed?: KnownVariable): void {
  const { random, vocabulary } = b;
  const leaves = random.chance(0.5);
  if (!vocabulary.has(leaves ? "construct:break" : "construct:continue") || vocabulary.testable.length === 0) return;
  const { result } = b.around;
  const returns = result && random.chance(0.4) && n.returnOf(forSite(b, "result", result, 0).expr);
  const path: Stmt[] = [returns || (leaves ? n.BREAK : n.CONTINUE)];
  if (changed) path.unshift(n.assign(changed.expr, replacement(b, changed.value.kind, 0)));
  const test = onLaterTurn(b, loop).expr;
  const inSwitch = test.type === "binary" && test.operator === "==" && vocabulary.has("construct:switch");
  b.emit(inSwitch && random.chance(0.3) ? n.switchOf(test.left, [[test.right, path]]) : n.ifOf(test, path));
}

export function anyLoop(b: Builder): void {
  const loop = countedLoop(b, b.random.chance(0.1) ? 0 : someTurns(b));
  emitLoop(b, loop, () => {
    fill(b);
    if (b.random.chance(0.4)) jump(b, loop);
    if (b.random.chance(0.5)) b.emit(n.printOf(loop.counter));
  });
}

/** A loop in a loop, with jumps before, in and after the inner one, and a variable that both carry. */
function nestedLoops(b: Builder): void {
  const { random } = b;
  const carried = random.chance(0.5) ? newVariable(b, b.kind(), 0.2) : undefined;
  const outer = countedLoop(b, random.between(2, 3));
  emitLoop(b, outer, () => {
    if (random.chance(0.15)) jump(b, outer);
    const inner = countedLoop(b, random.between(2, 3));
    emitLoop(b, inner, () => {
      if (carried && random.chance(0.5)) use(b, carried);
      if (random.chance(0.8)) jump(b, random.chance(0.75) ? inner : outer, random.chance(0.3) ? carried : undefined);
      b.emit(n.printOf(inner.counter));
    });
    if (random.chance(0.3)) jump(b, outer);
    if (carried) b.emit(n.assign(carried.expr, replacement(b, carried.value.kind, random.below(2))));
    b.emit(n.printOf(outer.counter));
  });
}

/** A variable feeds on itself, and in a dynamic profile may change its kind on the way. */
function accumulate(b: Builder): void {
  const { random, vocabulary } = b;
  const kind = vocabulary.numbers.length > 0 && random.chance(0.7) ? random.pick(vocabulary.numbers) : b.kind();
  const sum = declare(b, constant(b, sample(b, kind, 0.15), 0.15));
  const loop = countedLoop(b, random.between(2, 4));
  emitLoop(b, loop, () => {
    if (random.chance(0.4)) use(b, sum);
    if (random.chance(0.25)) jump(b, loop, sum);
    const term = random.chance(0.3) ? counterOf(loop) : constant(b, sample(b, b.kind(), 0.1), 0.2);
    const total = operate(b, random.pick(["+", "+", "*", "-"] as const), current(b, sum), term);
    const stored = total && storable(b, total, kind);
    b.emit(stored ? n.assign(sum.expr, stored) : selfAssignment(b, current(b, sum), 1));
  });
  if (random.chance(0.5)) use(b, sum);
}

/** Variables trade values each turn, or a new one takes several turns to travel down a chain of them. */
function rotate(b: Builder): void {
  const { random, vocabulary } = b;
  const kind = b.kind();
  const cycles = random.chance(0.6);
  const chain = Array.from({ length: random.between(2, 3) }, () =>
    newVariable(b, cycles && !vocabulary.isStatic && random.chance(0.4) ? b.kind() : kind, b.style.opacity / 2),
  );
  const [head] = chain as [KnownVariable];
  emitLoop(b, countedLoop(b, cycles ? random.between(1, 3) : chain.length + 1), () => {
    if (random.chance(0.5)) use(b, head);
    const last = cycles ? declare(b, head).expr : replacement(b, kind, 0);
    for (const [i, link] of chain.entries()) b.emit(n.assign(link.expr, chain[i + 1]?.expr ?? last));
  });
  b.print(...chain);
}

const BOUNDARIES = [2n ** 31n, 2n ** 31n, -(2n ** 31n), 2n ** 32n, 2n ** 53n, 2n ** 63n, 0n, 128n, 32768n];

/** A little below a value where narrower kinds end, or below the kind's own end. */
function approaching(b: Builder, kind: IntKind, distance: number): bigint {
  const start = b.random.pick(BOUNDARIES) - BigInt(b.random.between(1, distance));
  return holds(kind, start) && holds(kind, start + 4n) ? start : INT_RANGE[kind].max - BigInt(distance + 1);
}

/** A variable starts where 32 bits would do, and outgrows them by steps or by doubling. */
function outgrow(b: Builder): void {
  const { random } = b;
  const kinds = b.vocabulary.numbers.filter(isIntKind);
  const kind = kinds.length > 0 ? random.pick(kinds) : unfit();
  const leaps = random.chance(0.4) && INT_RANGE[kind].max > 2n ** 32n;
  const grower = declare(b, constant(b, int(kind, leaps ? random.bits(2) + 1n : approaching(b, kind, 2)), 0.1));
  const step = constant(b, int(kind, leaps ? random.pick([2n ** 30n, 2n ** 31n - 1n, 65536n]) : 1n), 0.1).expr;
  emitLoop(b, countedLoop(b, 3), () => {
    const multiplies = leaps && random.chance(0.3);
    b.emit(multiplies ? n.assign(grower.expr, n.binary("*", grower.expr, step)) : increase(b, grower.expr, step));
    if (random.chance(0.4)) use(b, grower);
  });
  b.print(grower);
}

/** The counter itself crosses a boundary, or stops at the end of its kind. */
function counterAtEdge(b: Builder): void {
  const kind = counterKindOf(b);
  const loop = countedLoop(b, 3, int(kind, approaching(b, kind, 2)));
  emitLoop(b, loop, () => {
    const converted = castTo(b, counterOf(loop), b.kind());
    if (converted) b.print(converted);
    else use(b, counterOf(loop));
  });
}

/** The bounds are read once, and the counter is a copy: changing either in the body changes no turn. */
function tamperedRange(b: Builder): void {
  const kind = counterKindOf(b);
  const at = (value: bigint) => constant(b, int(kind, value)).expr;
  const [end, counter] = [n.variable(b.fresh("v")), n.variable(b.fresh("i"))];
  const store = n.assign(b.random.chance(0.6) ? end : counter, at(b.random.chance(0.5) ? 1n : 5n));
  b.emit(declaration(b, end.name, at(3n), kind), n.forOf(counter.name, at(0n), end, [n.printOf(counter), store]));
}

/** A variable keeps the value from before a loop that has no turns, or from a turn that was cut short. */
function maybeAssigned(b: Builder): void {
  const target = newVariable(b, b.kind(), 0.1);
  const loop = countedLoop(b, b.random.below(3));
  emitLoop(b, loop, () => {
    if (b.random.chance(0.4)) use(b, target);
    const store = n.assign(target.expr, replacement(b, target.value.kind, b.random.below(2)));
    const tests = b.vocabulary.testable.length > 0 && b.random.chance(0.3);
    if (b.random.chance(0.5)) jump(b, loop, target);
    b.emit(tests ? n.ifOf(decided(b, true).expr, [store]) : store);
  });
  use(b, target);
}

export const LOOPING = { nests: true, loops: true, fits: hasLoops };

export const LOOP_STRATEGIES: readonly Strategy[] = [
  { name: "loop", weight: 4, ...LOOPING, build: anyLoop },
  {
    name: "nested-loops",
    weight: 2,
    ...LOOPING,
    fits: (v) => hasLoops(v) && v.has("construct:nested-loop"),
    build: nestedLoops,
  },
  { name: "accumulator", weight: 3, ...LOOPING, build: accumulate },
  { name: "rotation", weight: 2, ...LOOPING, build: rotate },
  { name: "outgrown-width", weight: 1.5, ...LOOPING, build: outgrow },
  { name: "counter-at-edge", weight: 0.8, ...LOOPING, build: counterAtEdge },
  { name: "tampered-range", weight: 0.6, ...LOOPING, fits: hasFor, build: tamperedRange },
  { name: "maybe-assigned", weight: 2, ...LOOPING, build: maybeAssigned },
];
