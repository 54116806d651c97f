import { assign, ifOf, switchOf, typeTest } from "../../language/syntax/build.ts";
import type { Block, Expr, Stmt } from "../../language/syntax/tree.ts";
import { isNumberKind } from "../../language/values/kinds.ts";
import { marker, someBlock } from "../add-statements.ts";
import type { Builder, Known } from "../builder.ts";
import { current, declare } from "../declare.ts";
import { identityOn } from "../expressions/algebra.ts";
import { noisy, stepped } from "../expressions/effects.ts";
import { condition, decided, likelyKind, ofKind, operationOn, someDepth } from "../expressions/expression.ts";
import { constant, type KnownVariable, someVariable } from "../expressions/leaves.ts";
import { hasTypeTests, someTypeName, typeNameOf } from "../expressions/objects.ts";
import { castTo, negated, operate, truthOf } from "../expressions/operate.ts";
import { RELATIONS } from "../probes/result-uses.ts";
import { unfit } from "../simulator/unfit.ts";
import type { Strategy } from "../style.ts";
import { numberAs } from "../values/operands.ts";
import { related } from "../values/related.ts";
import { sample } from "../values/sample.ts";
import { hasBranches } from "../vocabulary.ts";
import { newVariable, replacement } from "./basics.ts";

/** Code that runs finds more than code that does not, so the full block goes on the arm that is taken, mostly. */
function branch(b: Builder): void {
  const { random } = b;
  const test = condition(b, someDepth(b));
  const arm = (taken: boolean): Block => (taken || random.chance(0.2) ? someBlock(b) : [marker(b)]);
  const consequent = arm(test.truth);
  let alternate = !test.truth || random.chance(0.5) ? arm(!test.truth) : undefined;
  if (alternate && random.chance(0.25)) {
    const second = condition(b, 1);
    alternate = [second.truth ? ifOf(second.expr, alternate, [marker(b)]) : ifOf(second.expr, [marker(b)], alternate)];
  }
  b.emit(ifOf(test.expr, consequent, alternate));
}

/** Prints something that depends on a variable's kind and value. */
export function use(b: Builder, target: KnownVariable): void {
  const operand = current(b, target);
  const result = b.random.chance(0.25) ? identityOn(b, operand) : operationOn(b, operand);
  b.print(result ?? operand);
}

/** Two or three arms give a variable different values, or kinds, and the code after the join uses it. */
function join(b: Builder): void {
  const { random } = b;
  const target = newVariable(b, b.kind(), 0.1);
  const arm = (): Stmt[] => [assign(target.expr, replacement(b, target.value.kind, random.below(2)))];
  let rest = random.chance(0.65) ? arm() : undefined;
  if (random.chance(0.3)) rest = [ifOf(decided(b, random.chance(0.5), 1).expr, arm(), rest)];
  b.emit(ifOf(decided(b, random.chance(0.4), 1).expr, arm(), rest));
  use(b, target);
}

function switchOn(b: Builder): void {
  const { random, vocabulary } = b;
  const subject = ofKind(b, likelyKind(b), random.below(2));
  const mayStep = subject.expr.type === "variable" && !b.reserved.has(subject.expr.name) && !vocabulary.isStatic;
  const arms: [Expr, Block][] = [];
  let matched = false;
  for (let tries = random.between(2, 4); tries > 0; tries--) {
    const kind = random.chance(0.5) ? subject.value.kind : b.kind();
    let value: Known = constant(b, related(b, subject.value, kind), b.style.opacity / 2);
    const equal = operate(b, "==", subject, value);
    const truth = equal && truthOf(b, equal);
    if (truth === undefined) continue;
    if (random.chance(0.1)) value = noisy(b, value);
    // The subject is read once, so a case that changes it changes nothing for the next.
    else if (mayStep && random.chance(0.15)) value = stepped(b, subject as KnownVariable) ?? value;
    arms.push([value.expr, truth && !matched && random.chance(0.4) ? someBlock(b) : [marker(b)]]);
    matched ||= truth;
  }
  if (arms.length === 0) unfit();
  b.emit(switchOf(subject.expr, arms, random.chance(0.75) ? [marker(b)] : undefined));
}

/** What an optimizer might conclude from a guard on a variable: that a cast is safe, or that a second test is decided. */
function consequences(b: Builder, subject: KnownVariable, limit: Known): (Known | undefined)[] {
  const { random } = b;
  const relation = random.pick(RELATIONS);
  const other = random.chance(0.6) ? limit : constant(b, related(b, limit.value, subject.value.kind), 0);
  const again = operate(b, relation, subject, other);
  return [again, random.chance(0.5) ? castTo(b, subject, b.kind()) : identityOn(b, subject)];
}

/** Emits an `if` that takes the branch with this block. */
function emitGuard(b: Builder, test: Known, inside: Block): void {
  b.emit(truthOf(b, test) ? ifOf(test.expr, inside) : ifOf(test.expr, [marker(b)], inside));
}

function guarded(b: Builder): void {
  const { random } = b;
  const kind = b.kind();
  const subject = declare(b, constant(b, sample(b, kind, 0.7), 1));
  const limitKind = random.chance(0.75) ? kind : b.kind();
  const zero = isNumberKind(limitKind) && random.chance(0.3);
  const limit = constant(b, zero ? numberAs(b, limitKind, 0) : related(b, subject.value, limitKind), 0);
  const compared = operate(b, random.pick(RELATIONS), subject, limit) ?? unfit();
  const test = (random.chance(0.2) && negated(b, compared)) || compared;
  const stale = random.chance(0.25);
  const inside = b.nested(() => {
    // What the guard showed no longer holds once the variable is assigned.
    if (stale) b.emit(assign(subject.expr, constant(b, sample(b, kind, 0.7), 1).expr));
    b.print(...consequences(b, current(b, subject), limit), subject);
  });
  emitGuard(b, test, inside);
}

function typeGuarded(b: Builder): void {
  const subject = someVariable(b, undefined, true) ?? newVariable(b, b.kind(), 1);
  const name = (b.random.chance(0.6) && typeNameOf(b, subject.value)) || someTypeName(b);
  const test = b.known(typeTest("is", subject.expr, name)) ?? unfit();
  const inside = b.nested(() => {
    if (b.random.chance(0.3)) b.emit(assign(subject.expr, replacement(b, subject.value.kind, 0)));
    use(b, subject);
  });
  emitGuard(b, test, inside);
}

export const BRANCH_STRATEGIES: readonly Strategy[] = [
  { name: "if", weight: 4, nests: true, fits: hasBranches, build: branch },
  { name: "join", weight: 3, fits: hasBranches, build: join },
  { name: "range-guard", weight: 2.5, nests: true, fits: hasBranches, build: guarded },
  { name: "type-guard", weight: 1.5, fits: (v) => hasBranches(v) && hasTypeTests(v), build: typeGuarded },
  {
    name: "switch",
    weight: 2.5,
    nests: true,
    fits: (v) => hasBranches(v) && v.has("construct:switch") && v.offers("=="),
    build: switchOn,
  },
];
