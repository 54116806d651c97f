import { isComparison } from "../../language/operators.ts";
import { arity, type Cell } from "../../language/profiles/profile.ts";
import type { Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import { declare } from "../declare.ts";
import { identityOn } from "../expressions/algebra.ts";
import { constant } from "../expressions/leaves.ts";
import { castTo, cellTaking, chooseCell, operate } from "../expressions/operate.ts";
import type { FalseLaws } from "../probes/false-laws.ts";
import { shaped } from "../probes/operand-shapes.ts";
import { pinned } from "../probes/result-uses.ts";
import { cellOf, emitProbe, emitShown, passingProbe, type RuleGroup } from "../probes/rule-groups.ts";
import { unfit } from "../simulator/unfit.ts";
import type { Strategy } from "../style.ts";
import { operandsFor, partner } from "../values/operands.ts";
import { sample } from "../values/sample.ts";

/** One cell at several of its boundaries, some for the constant folder and some for the run time. */
function valueSweep(b: Builder, group: RuleGroup): void {
  const cell = cellOf(b, group);
  // Text has many more boundaries than a number, and with one operand none is tried by the way.
  const most = cell.left === "string" && arity(cell.operation) === 1 ? 7 : 3;
  for (let left = b.random.between(most - 1, most); left > 0; left--) {
    const probe = passingProbe(b, group, cell);
    const opacity = b.random.pick([0, 1, 1, 0.5]);
    emitShown(b, probe.use(probe.operands.map((value) => constant(b, value, opacity).expr)));
  }
}

/** One pair of boundary values through several operators, either way round. */
function operatorSweep(b: Builder): void {
  const { random } = b;
  const choices = b.vocabulary.taking.get(b.kind()) ?? unfit();
  const cell = chooseCell(b, choices);
  const [first, second] = operandsFor(b, cell, 0.8) as [Value, Value?];
  if (!second) unfit();
  const opacity = random.pick([0, 1, 1]);
  const [left, right] = [first, second].map((value) => declare(b, constant(b, value, opacity)));
  for (let tries = 0, printed = 0; tries < 8 && printed < 4; tries++) {
    const { operation } = tries === 0 ? cell : (random.pick(choices)[0] as Cell);
    if (arity(operation) === 1) continue;
    const result =
      tries === 0 || random.chance(0.6) ? operate(b, operation, left, right) : operate(b, operation, right, left);
    b.print(result);
    printed += result ? 1 : 0;
  }
}

/** One value that no optimizer can see, against neutral constants of its own kind and of others. */
function identitySweep(b: Builder): void {
  const operand = declare(b, constant(b, sample(b, b.kind(), 0.7), 1));
  for (let left = 4; left > 0; left--) b.print(identityOn(b, operand));
}

/** An operation on an unknown and a constant, and then tests and casts that its range might seem to decide. */
function rangeSweep(b: Builder): void {
  const { random, vocabulary } = b;
  const kind = random.pick(vocabulary.numbers);
  const operand = constant(b, sample(b, kind, 0.5), 1);
  const { operation } = cellTaking(b, kind) ?? unfit();
  const operator =
    arity(operation) === 2 && !isComparison(operation) ? operation : random.pick(["%", "/", "-"] as const);
  const fixed = constant(b, partner(b, operator, operand.value, kind, 0.3), 0);
  const result = random.chance(0.25) ? castTo(b, operand, b.kind()) : operate(b, operator, operand, fixed);
  const held = declare(b, result ?? operand);
  b.print(pinned(b, held), pinned(b, held), castTo(b, held, b.kind()));
}

/** Strategies that spend their operations on boundaries alone, each with its result in plain sight. */
export function sweepStrategies(
  rules: readonly RuleGroup[],
  primitives: readonly RuleGroup[],
  laws: FalseLaws,
): Strategy[] {
  const over = (groups: readonly RuleGroup[], build: (b: Builder, group: RuleGroup) => void) => ({
    fits: () => groups.length > 0,
    build: (b: Builder) => build(b, b.random.pick(groups)),
  });
  return [
    { name: "rule-probe", weight: 5, ...over(rules, emitProbe) },
    { name: "primitive-probe", weight: 8, ...over(primitives, emitProbe) },
    { name: "value-sweep", weight: 10, ...over(primitives, valueSweep) },
    { name: "operator-sweep", weight: 6, build: operatorSweep },
    { name: "identity-sweep", weight: 4, build: identitySweep },
    { name: "range-sweep", weight: 3, fits: (v) => v.numbers.length > 0, build: rangeSweep },
    { name: "false-law", weight: 14, build: (b) => emitShown(b, shaped(b, laws(b), true)) },
  ];
}
