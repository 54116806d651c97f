import * as n from "../../language/syntax/build.ts";
import type { Expr, Stmt, Variable } from "../../language/syntax/tree.ts";
import type { Value } from "../../language/values/value.ts";
import { marker } from "../add-statements.ts";
import type { Builder } from "../builder.ts";
import { countedLoop, hasLoops } from "../counted-loop.ts";
import { declaration, parameter } from "../declare.ts";
import { computedValue } from "../expressions/computed-value.ts";
import { noisy } from "../expressions/effects.ts";
import { decided } from "../expressions/expression.ts";
import { constant } from "../expressions/leaves.ts";
import { hasBranches, hasFunctions, type Vocabulary } from "../vocabulary.ts";
import type { PendingProbe } from "./pending-probe.ts";

/** A way for operands to reach an operation, each of which leaves an optimizer knowing something else. */
interface Shape {
  readonly name: string;
  readonly weight: number;
  readonly fits?: (vocabulary: Vocabulary) => boolean;
  readonly loops?: boolean;
  /** An optimizer often knows the first operand. */
  readonly folds?: boolean;
  build(b: Builder, probe: PendingProbe): Stmt[];
}

const spelled = (b: Builder, values: readonly Value[], opacity?: number): Expr[] =>
  values.map((value) => constant(b, value, opacity).expr);

export const onConstants = (b: Builder, probe: PendingProbe): Stmt[] => probe.use(spelled(b, probe.operands, 0));

/** A new variable for each value. */
export function holding(b: Builder, values: readonly Value[], opacity?: number): [Stmt[], Variable[]] {
  const variables = values.map(() => n.variable(b.fresh("v")));
  const lets = values.map((value, i) =>
    declaration(b, (variables[i] as Variable).name, constant(b, value, opacity).expr, value.kind),
  );
  return [lets, variables];
}

const storing = (variables: readonly Variable[], values: readonly Expr[]): Stmt[] =>
  variables.map((target, i) => n.assign(target, values[i] as Expr));

/** Builds a use that will stand in a loop. */
export function inLoop(b: Builder, build: () => Stmt[]): Stmt[] {
  const { around } = b;
  b.around = { ...around, inLoop: true };
  const body = build();
  b.around = around;
  return body;
}

/** The operands arrive on one arm of a branch, and others on the other. */
function joined(b: Builder, probe: PendingProbe): Stmt[] {
  const { operands } = probe;
  const others = probe.mild() ?? operands;
  const taken = b.random.chance(0.5);
  const both = b.random.chance(0.4);
  const [lets, variables] = holding(b, taken || both ? others : operands, 0);
  const real = storing(variables, spelled(b, operands, 0));
  const other = storing(variables, spelled(b, others, 0));
  const branch = n.ifOf(decided(b, taken, 1).expr, taken ? real : other, both ? (taken ? other : real) : undefined);
  return [...lets, branch, ...probe.use(variables)];
}

/** The first turn has other operands, and the back edge brings the real ones. */
function carried(b: Builder, probe: PendingProbe): Stmt[] {
  const [lets, variables] = holding(b, probe.mild() ?? probe.operands, 0);
  const loop = countedLoop(b, 2);
  const body = inLoop(b, () => [...probe.use(variables), ...storing(variables, spelled(b, probe.operands, 0))]);
  return [...lets, ...loop.prelude, loop.around(body)];
}

/** The operands never change, and the loop prints before it gets to them. */
function invariant(b: Builder, probe: PendingProbe): Stmt[] {
  const [lets, variables] = holding(b, probe.operands, 0.9);
  const loop = countedLoop(b, 2);
  return [...lets, ...loop.prelude, loop.around([n.printOf(loop.counter), ...inLoop(b, () => probe.use(variables))])];
}

function inCallee(b: Builder, probe: PendingProbe): Stmt[] {
  const name = b.fresh("g");
  const params = probe.operands.map(({ kind }) => parameter(b, b.fresh("p"), kind));
  const body = probe.use(params.map((param) => n.variable(param.name)));
  b.define(n.fn(name, params, undefined, b.random.chance(0.4) ? [marker(b), ...body] : body));
  const before = b.random.chance(0.5) ? probe.mild() : undefined;
  return [...(before ? [before] : []), probe.operands].map((values) => n.discard(n.call(name, spelled(b, values))));
}

const SHAPES: readonly Shape[] = [
  { name: "constant", weight: 5, folds: true, build: onConstants },
  { name: "opaque", weight: 5, build: (b, probe) => probe.use(spelled(b, probe.operands, 1)) },
  {
    name: "half-constant",
    weight: 3,
    folds: true,
    build(b, probe) {
      const visible = b.random.chance(0.7) ? 1 : 0;
      return probe.use(probe.operands.map((value, i) => constant(b, value, i === visible ? 0 : 1).expr));
    },
  },
  {
    name: "variables",
    weight: 1.5,
    build(b, probe) {
      const [lets, variables] = holding(b, probe.operands);
      return [...lets, ...probe.use(variables)];
    },
  },
  {
    name: "after-output",
    weight: 0.5,
    fits: hasFunctions,
    build: (b, probe) => probe.use(probe.operands.map((value) => noisy(b, constant(b, value)).expr)),
  },
  {
    name: "branch",
    weight: 0.5,
    fits: hasBranches,
    build: (b, probe) => [n.ifOf(decided(b, true).expr, [marker(b), ...probe.use(spelled(b, probe.operands))])],
  },
  {
    name: "computed",
    weight: 2.5,
    folds: true,
    build: (b, probe) => probe.use(probe.operands.map((value) => computedValue(b, value).expr)),
  },
  { name: "join", weight: 2, fits: hasBranches, build: joined },
  { name: "later-turn", weight: 2, fits: hasLoops, loops: true, build: carried },
  { name: "invariant", weight: 1, fits: hasLoops, loops: true, build: invariant },
  { name: "callee", weight: 2, fits: hasFunctions, build: inCallee },
];

const WEIGHTED = SHAPES.map((shape) => [shape.weight, shape] as const);

/**
 * Statements that carry out a probe. They are not yet run, but the functions that they call are defined. With `hide`
 * the operands are mostly kept from the constant folder.
 */
export function shaped(b: Builder, probe: PendingProbe, hide = false): Stmt[] {
  for (;;) {
    const { name, fits, loops, folds, build } = b.random.weighted(WEIGHTED);
    if ((fits && !fits(b.vocabulary)) || (loops && b.around.inLoop) || (hide && folds)) continue;
    b.tags.push(`shape:${name}`);
    return build(b, probe);
  }
}
