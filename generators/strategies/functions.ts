import * as n from "../../language/syntax/build.ts";
import type { Expr, Stmt } from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { int } from "../../language/values/value.ts";
import { fill, marker, observe } from "../add-statements.ts";
import { type Builder, exprOf } from "../builder.ts";
import { counterKindOf, hasLoops } from "../counted-loop.ts";
import { annotation, declare, parameter } from "../declare.ts";
import { condition, expression, forSite, likelyKind } from "../expressions/expression.ts";
import { constant, type KnownVariable, someVariable } from "../expressions/leaves.ts";
import { operate } from "../expressions/operate.ts";
import { callPrinter } from "../probes/sites.ts";
import { unfit } from "../simulator/unfit.ts";
import type { Strategy } from "../style.ts";
import { sample } from "../values/sample.ts";
import { hasBranches, hasFunctions } from "../vocabulary.ts";
import { newVariable, selfAssignment, storable } from "./basics.ts";
import { anyLoop } from "./loops.ts";

/** What a `return` gives. A dynamic function's returns need not agree. */
function resultOf(b: Builder, kind: Kind, depth: number): Expr {
  return forSite(b, "result", !b.vocabulary.isStatic && b.random.chance(0.3) ? b.kind() : kind, depth).expr;
}

function earlyReturn(b: Builder): void {
  const { result } = b.around;
  if (!result) return;
  const test = condition(b, 1).expr;
  const exit = b.nested(() => b.emit(n.returnOf(resultOf(b, result, b.random.below(2)))));
  b.emit(n.ifOf(test, exit));
}

/** A function made for its first call's arguments. Later expressions call it with others. */
function anyFunction(b: Builder): void {
  const { random } = b;
  const kinds = Array.from({ length: random.pick([0, 1, 1, 1, 2, 2, 3]) }, () => likelyKind(b));
  const args = kinds.map((kind) => forSite(b, "argument", kind, random.below(2)));
  const names = kinds.map(() => b.fresh("p"));
  const result = random.chance(0.6) ? (kinds[0] ?? b.kind()) : b.kind();
  const values = args.map(({ value }) => value);
  const body = b.body(names, values, result, () => {
    if (hasBranches(b.vocabulary) && random.chance(0.35)) earlyReturn(b);
    if (random.chance(0.15) && hasLoops(b.vocabulary)) anyLoop(b);
    else if (random.chance(0.5)) fill(b);
    if (hasBranches(b.vocabulary) && random.chance(0.15)) earlyReturn(b);
    observe(b, 0, 0.6);
    b.emit(n.returnOf(resultOf(b, result, random.between(1, 2))));
  });
  const name = b.fresh("g");
  const params = names.map((own, i) => parameter(b, own, kinds[i] as Kind));
  b.define(n.fn(name, params, annotation(b, result), body));
  const first = b.known(n.call(name, args.map(exprOf))) ?? unfit();
  if (random.chance(0.5)) b.print(first);
  else declare(b, first);
  b.callables.push({ name, params: kinds });
  const others = kinds.map((kind) => forSite(b, "argument", kind, 0).expr);
  const again = b.known(n.call(name, others));
  if (again && random.chance(0.6)) b.print(again);
}

/** A callee changes its parameter and gives no value, and the caller's variable stays as it was. */
function procedure(b: Builder): void {
  const argument = someVariable(b) ?? newVariable(b);
  const [name, own] = [b.fresh("g"), n.variable(b.fresh("p"))];
  const body = b.body([own.name], [argument.value], undefined, () => {
    b.emit(selfAssignment(b, { expr: own, value: argument.value }, 1), n.printOf(own));
    if (hasBranches(b.vocabulary) && b.random.chance(0.4))
      b.emit(n.ifOf(condition(b, 1).expr, [n.returnOf()]), marker(b));
  });
  b.define(n.fn(name, [parameter(b, own.name, argument.value.kind)], undefined, body));
  const call = n.call(name, [argument.expr]);
  b.emit(!b.vocabulary.isStatic && b.random.chance(0.3) ? n.printOf(call) : n.discard(call), n.printOf(argument.expr));
}

/** Each argument must land in its own parameter, however many there are and however often a variable is passed. */
function manyArguments(b: Builder): void {
  const args = Array.from({ length: b.random.between(3, 10) }, () => expression(b, b.random.chance(0.15) ? 1 : 0));
  const params = args.map(({ value }) => parameter(b, b.fresh("p"), value.kind));
  b.emit(callPrinter(b, params, args.map(exprOf)));
}

/** The recursive call comes last, or in the middle with values that must outlive it. Its arguments change places. */
function recursiveBody(b: Builder, name: string, params: readonly KnownVariable[]): Stmt[] {
  const [depth, x, y] = params as [KnownVariable, KnownVariable, KnownVariable];
  const { random } = b;
  const { kind } = x.value;
  const number = (value: bigint) => constant(b, int(depth.value.kind as "i64", value), 0);
  const done = operate(b, "<", depth, number(1n)) ?? unfit();
  const less = operate(b, "-", depth, number(1n)) ?? unfit();
  const operator = random.pick(["+", "-", "*", "+", "."] as const);
  const mixed = operate(b, operator, x, y);
  const next = (mixed?.value.kind === kind && random.chance(0.6) ? mixed : x).expr;
  const inner = n.call(name, [less.expr, y.expr, next]);
  const body: Stmt[] = [n.ifOf(done.expr, [n.returnOf(x.expr)])];
  const roll = random.fraction();
  if (roll < 0.35) return [...body, n.returnOf(inner)];
  const stored = mixed && roll < 0.7 && storable(b, { ...mixed, expr: n.binary(operator, x.expr, inner) }, kind);
  return [...body, ...(stored ? [n.returnOf(stored)] : [n.printOf(inner), n.printOf(depth.expr), n.returnOf(y.expr)])];
}

function recursion(b: Builder): void {
  const kind = b.kind();
  const values = [int(counterKindOf(b), BigInt(b.random.between(1, 4))), sample(b, kind, 0.2), sample(b, kind, 0.2)];
  const params = values.map((value) => ({ expr: n.variable(b.fresh("p")), value }));
  const name = b.fresh("g");
  const body = recursiveBody(b, name, params);
  const declared = params.map(({ expr, value }) => parameter(b, expr.name, value.kind));
  b.define(n.fn(name, declared, annotation(b, kind), body));
  const args = values.map((value) => constant(b, value).expr);
  b.emit(n.printOf(n.call(name, args)));
}

export const FUNCTION_STRATEGIES: readonly Strategy[] = [
  { name: "function", weight: 4, nests: true, fits: hasFunctions, build: anyFunction },
  { name: "procedure", weight: 1, nests: true, fits: hasFunctions, build: procedure },
  { name: "many-arguments", weight: 0.7, nests: true, fits: hasFunctions, build: manyArguments },
  {
    name: "recursion",
    weight: 1,
    nests: true,
    fits: (v) => hasFunctions(v) && v.has("construct:recursion"),
    build: recursion,
  },
  {
    name: "early-return",
    weight: 2,
    fits: (v) => hasFunctions(v) && hasBranches(v),
    build: (b) => (b.around.result ? earlyReturn(b) : unfit()),
  },
];
