import { assign, binary, discard, forOf, update, variable, whileOf } from "../language/syntax/build.ts";
import type { Block, Expr, Stmt, Variable } from "../language/syntax/tree.ts";
import { holds, type IntKind } from "../language/values/kinds.ts";
import { type Int, int } from "../language/values/value.ts";
import type { Builder } from "./builder.ts";
import { declaration } from "./declare.ts";
import { constant } from "./expressions/leaves.ts";
import { unfit } from "./simulator/unfit.ts";
import type { Vocabulary } from "./vocabulary.ts";

export function hasFor(vocabulary: Vocabulary): boolean {
  const bounds = vocabulary.offers(vocabulary.isStatic ? "counter" : "bound");
  return bounds && vocabulary.has("construct:for") && vocabulary.counters.length > 0;
}

export function hasWhile(vocabulary: Vocabulary): boolean {
  return vocabulary.has("construct:while") && vocabulary.testable.length > 0;
}

export function hasLoops(vocabulary: Vocabulary): boolean {
  return hasFor(vocabulary) || (hasWhile(vocabulary) && vocabulary.counters.length > 0);
}

/** A loop of a fixed number of turns, before it has a body. */
export interface CountedLoop {
  readonly counter: Variable;
  readonly turns: number;
  /** The counter's value in the body, on the first turn. */
  readonly first: Int;
  /** What comes before the loop. */
  readonly prelude: Block;
  around(body: Block): Stmt;
}

/** `target += amount` in one of its spellings. */
export function increase(b: Builder, target: Variable, amount: Expr): Stmt {
  const compound = b.vocabulary.has("construct:compound-assignment") && b.random.chance(0.6);
  return compound ? assign(target, amount, "+") : assign(target, binary("+", target, amount));
}

function countsByHand(b: Builder, start: Int): boolean {
  const { kind } = start;
  const stored = b.vocabulary.accepts("assign", kind);
  return hasWhile(b.vocabulary) && stored && b.rules.attempt("+", start, int(kind, 1n))?.kind === kind;
}

export function counterKindOf({ random, vocabulary }: Builder): IntKind {
  return vocabulary.counters.length > 0 ? random.pick(vocabulary.counters) : unfit();
}

/** A `for`, or a `while` that steps first, so that `continue` cannot skip the step. */
export function countedLoop(b: Builder, turns: number, start = int(counterKindOf(b), 0n)): CountedLoop {
  const { random, vocabulary } = b;
  const { kind, value } = start;
  if (!holds(kind, value + BigInt(turns)) || !b.mayLoop) unfit();
  const counter = variable(b.fresh("i"));
  b.reserved.add(counter.name);
  const from = constant(b, start, b.style.opacity / 4).expr;
  // An optimizer would delete a loop that it sees has no turns, and with it the chance to hoist out of one.
  const to = constant(b, int(kind, value + BigInt(turns)), turns === 0 ? 0.9 : b.style.opacity).expr;
  if (!countsByHand(b, start) || (hasFor(vocabulary) && random.chance(0.6))) {
    if (!hasFor(vocabulary)) unfit();
    return { counter, turns, first: start, prelude: [], around: (body) => forOf(counter.name, from, to, body) };
  }
  const step =
    b.rules.attempt("++", start)?.kind === kind && random.chance(0.5)
      ? discard(update("++", false, counter))
      : increase(b, counter, constant(b, int(kind, 1n), 0).expr);
  return {
    counter,
    turns,
    first: int(kind, value + 1n),
    prelude: [declaration(b, counter.name, from, kind)],
    around: (body) => whileOf(binary("<", counter, to), [step, ...body]),
  };
}

/** Emits a loop whose body `build` generates with the values of the first turn. */
export function emitLoop(b: Builder, loop: CountedLoop, build: () => void): void {
  b.emit(...loop.prelude);
  const body = b.nested(
    () => {
      b.frame.declare(loop.counter.name, loop.first);
      build();
    },
    { inLoop: true },
  );
  b.emit(loop.around(body));
  if (loop.prelude.length > 0) b.markShown(loop.counter.name);
}
