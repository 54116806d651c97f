import type { ArrayValue } from "../../language/semantics/interpreter/frame.ts";
import * as n from "../../language/syntax/build.ts";
import type { Index, Variable } from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { int } from "../../language/values/value.ts";
import { type Builder, exprOf, type Known } from "../builder.ts";
import { countedLoop, emitLoop, hasLoops } from "../counted-loop.ts";
import { declare } from "../declare.ts";
import { noisy } from "../expressions/effects.ts";
import { forSite } from "../expressions/expression.ts";
import { constant, hidden } from "../expressions/leaves.ts";
import { operate } from "../expressions/operate.ts";
import { arrayOf } from "../probes/sites.ts";
import { unfit } from "../simulator/unfit.ts";
import type { Strategy } from "../style.ts";
import { related } from "../values/related.ts";
import { sample } from "../values/sample.ts";
import { hasArrays, type Vocabulary } from "../vocabulary.ts";
import { selfAssignment } from "./basics.ts";
import { LOOPING } from "./loops.ts";

interface Named {
  readonly expr: Variable;
  readonly kind: Kind;
  readonly length: number;
}

function someArray(b: Builder): Named {
  const { names, values } = b.frame;
  const place = values.findLastIndex((value) => value.kind === "array");
  let name = names[place];
  if (name === undefined || b.random.chance(0.3)) {
    const kind = b.kind();
    const items = Array.from({ length: b.random.between(1, 4) }, () =>
      forSite(b, "assign", kind, b.random.chance(0.2) ? 1 : 0),
    );
    name = b.fresh("a");
    b.emit(arrayOf(name, kind, items.map(exprOf)));
  }
  const { element, items } = b.frame.get(name) as ArrayValue;
  return { expr: n.variable(name), kind: element, length: items.length };
}

/** An element in range, by an index of any kind that converts. */
function element(b: Builder, { expr, length }: Named): Known & { expr: Index } {
  const place = int("i32", BigInt(b.random.below(length)));
  const kind = b.kind();
  for (const value of [b.vocabulary.allows("subscript", kind, "i32") ? related(b, place, kind) : place, place]) {
    const key = constant(b, value);
    const chosen = n.index(expr, (b.random.chance(0.1) ? noisy(b, key) : key).expr);
    const known = b.known(chosen);
    if (known) return { expr: chosen, value: known.value };
  }
  return unfit();
}

/** A load, a store to what may be the same element, and the load again. */
function loadAndStore(b: Builder): void {
  const row = someArray(b);
  const loaded = element(b, row);
  if (b.random.chance(0.6)) declare(b, loaded);
  const target = element(b, row);
  b.emit(
    b.random.chance(0.5) ? selfAssignment(b, target, 1) : n.assign(target.expr, forSite(b, "assign", row.kind, 1).expr),
  );
  b.print(loaded, row);
}

/** Arrays are values: a store to a copy or to a parameter leaves the original alone. */
function copyArray(b: Builder): void {
  const row = someArray(b);
  const copy = n.variable(b.fresh("a"));
  const store = (target: Variable) =>
    n.assign(n.index(target, constant(b, int("i32", 0n)).expr), constant(b, sample(b, row.kind)).expr);
  if (b.vocabulary.has("construct:function") && b.random.chance(0.4)) {
    const name = b.fresh("g");
    const type = n.arrayType(row.length, n.named(row.kind));
    b.define(n.fn(name, [n.param(copy.name, type)], type, [store(copy), n.returnOf(copy)]));
    b.emit(n.printOf(n.call(name, [row.expr])));
  } else b.emit(n.letOf(copy.name, row.expr), store(b.random.pick([copy, row.expr])), n.printOf(copy));
  b.print(row);
}

function walkArray(b: Builder): void {
  const row = someArray(b);
  const loop = countedLoop(b, row.length, int("i32", -BigInt(b.random.chance(0.4))));
  if (loop.first.value !== 0n) unfit();
  emitLoop(b, loop, () => {
    const each = n.index(row.expr, loop.counter);
    b.emit(
      selfAssignment(b, { expr: each, value: (b.known(each) ?? unfit()).value }, 1),
      n.printOf(element(b, row).expr),
    );
  });
  b.print(row);
}

/** An instance against itself by another way, and against one that was made alike. */
function identity(b: Builder): void {
  const { random, vocabulary } = b;
  const made = constant(b, sample(b, vocabulary.instance ?? unfit()), 0.2);
  const first = declare(b, made);
  const aliases = [first, hidden(first), random.chance(0.3) ? noisy(b, first) : declare(b, first)];
  for (const other of [random.pick(aliases), random.chance(0.5) ? made : declare(b, made)]) {
    const operation = random.pick(vocabulary.offers("===") ? (["===", "!==", "=="] as const) : (["==", "!="] as const));
    b.print(operate(b, operation, first, other) ?? unfit());
  }
}

/** Each turn makes a new instance, so it may not be made once before the loop. */
function freshEachTurn(b: Builder): void {
  const made = constant(b, sample(b, b.vocabulary.instance ?? unfit()), 0);
  const previous = declare(b, made);
  emitLoop(b, countedLoop(b, 2), () => {
    const next = declare(b, made);
    const same = operate(b, b.vocabulary.offers("===") ? "===" : "==", previous, next) ?? unfit();
    b.emit(n.printOf(same.expr), n.assign(previous.expr, next.expr));
  });
}

const hasInstances = (vocabulary: Vocabulary): boolean => vocabulary.instance !== undefined;

export const AGGREGATE_STRATEGIES: readonly Strategy[] = [
  { name: "array-element", weight: 4, fits: hasArrays, build: loadAndStore },
  { name: "array-copy", weight: 1.2, fits: hasArrays, build: copyArray },
  {
    name: "array-walk",
    weight: 2,
    ...LOOPING,
    fits: (v) => hasArrays(v) && hasLoops(v) && v.counters.includes("i32"),
    build: walkArray,
  },
  { name: "instance-identity", weight: 1.5, fits: hasInstances, build: identity },
  {
    name: "instance-each-turn",
    weight: 0.4,
    ...LOOPING,
    fits: (v) => hasLoops(v) && hasInstances(v),
    build: freshEachTurn,
  },
];
