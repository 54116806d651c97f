import { arity, COMPARISONS, type Operation } from "../../language/profiles/profile.ts";
import { isFloatKind, isNumberKind, type Kind } from "../../language/values/kinds.ts";
import { float, type Value } from "../../language/values/value.ts";
import type { Builder, Known } from "../builder.ts";
import type { Form } from "../style.ts";
import { numberAs } from "../values/operands.ts";
import { sample } from "../values/sample.ts";
import { ofKind } from "./expression.ts";
import { constant, opposite, someVariable } from "./leaves.ts";
import { cellTaking, hasLogic, negated, operate } from "./operate.ts";

/** For each operator, the constants that tempt an optimizer to drop it or replace it with a cheaper one. */
const TEMPTING: readonly (readonly [Operation, readonly number[]])[] = [
  ["+", [0, 0, -0, 1]],
  ["-", [0, -0, -0, 1]],
  ["*", [0, 0, 1, 1, -1, 2, 8]],
  ["*", [0, 1, 1, -1, 2, 4, 0.5]],
  ["/", [1, -1, 2, 2, 4, 8, 3, 10]],
  ["%", [1, -1, 2, 2, 4, 8]],
  ["**", [0, 1, 2, 0.5, -1]],
  ["&", [0, -1, 1, 255]],
  ["|", [0, -1]],
  ["^", [0, -1]],
  ["<<", [0, 1, 32, 64]],
  [">>", [0, 1, 63, 64]],
];

const INVERSES: readonly (readonly [Operation, Operation])[] = [
  ["+", "+"],
  ["+", "-"],
  ["-", "+"],
  ["-", "-"],
  ["*", "*"],
  ["*", "/"],
  ["/", "*"],
  ["/", "/"],
  ["%", "%"],
  ["<<", ">>"],
  [">>", "<<"],
  ["<<", "<<"],
  ["^", "^"],
  ["&", "|"],
  [".", "."],
];

/** An operand that an optimizer knows nothing of, or only its kind, and that is often a boundary value. */
function unknown(b: Builder, kind: Kind, depth: number): Known {
  const roll = b.random.fraction();
  if (roll < 0.15) return ofKind(b, kind, depth - 1);
  return (roll < 0.45 && someVariable(b, kind)) || constant(b, sample(b, kind, 0.7), 0.95);
}

/** One of the entries whose operator the profile has, with luck. */
function offered<Entry extends readonly [Operation, unknown]>(b: Builder, entries: readonly Entry[]): Entry {
  let entry = b.random.pick(entries);
  for (let tries = 0; tries < 6 && !b.vocabulary.offers(entry[0]); tries++) entry = b.random.pick(entries);
  return entry;
}

function neutral(b: Builder, subject: Kind, number: number): Value {
  const { numbers } = b.vocabulary;
  const own = numbers.length === 0 || (isNumberKind(subject) && b.random.chance(0.55));
  const kind = own ? subject : b.random.pick(numbers);
  return isFloatKind(kind) ? float(kind, number) : numberAs(b, kind, Math.ceil(number));
}

export function identityOn(b: Builder, operand: Known): Known | undefined {
  const { kind } = operand.value;
  const [operation, numbers] = offered(b, TEMPTING);
  const empty = b.vocabulary.kinds.includes("string") && b.random.chance(kind === "string" ? 0.5 : 0.04);
  const fixed = constant(b, empty ? { kind: "string", value: "" } : neutral(b, kind, b.random.pick(numbers)), 0);
  const used = !empty ? operation : b.vocabulary.offers(".") ? "." : "+";
  return b.random.chance(0.75) ? operate(b, used, operand, fixed) : operate(b, used, fixed, operand);
}

/** `x op x`, which is no constant for NaN, zero or an infinity. */
function withItself(b: Builder, subject: Kind): Known | undefined {
  const operand = someVariable(b, subject);
  const cell = operand && cellTaking(b, subject);
  return cell && arity(cell.operation) === 2 ? operate(b, cell.operation, operand, operand) : undefined;
}

function twice(b: Builder, operand: Known): Known | undefined {
  const operation = b.random.pick(["neg", "neg", "~", "truthy"] as const);
  if (operation === "truthy" || !b.vocabulary.offers(operation)) return negated(b, negated(b, operand));
  return operate(b, operation, operate(b, operation, operand));
}

function comparison(b: Builder, left: Known, subject: Kind): Known | undefined {
  let operation = b.random.pick(COMPARISONS);
  if (!b.vocabulary.offers(operation)) operation = b.random.pick(["<", "<=", ">", ">="] as const);
  const right = b.random.chance(0.5) ? opposite(b, operation, left.value, subject) : unknown(b, subject, 0);
  return b.random.chance(0.7) ? operate(b, operation, left, right) : operate(b, operation, right, left);
}

/** `(x op c) op d`, which regrouping would change where it rounds, truncates or overflows. */
function regrouping(b: Builder, subject: Kind, depth: number): Known | undefined {
  const [first, second] = offered(b, INVERSES);
  const operand = unknown(b, subject, depth);
  const fixed = b.random.chance(0.7) ? constant(b, sample(b, subject, 0.3), 0) : unknown(b, subject, 0);
  const other = b.random.chance(0.5) ? fixed : constant(b, sample(b, subject, 0.3), 0);
  return operate(b, second, operate(b, first, operand, fixed), other);
}

/** `x + c > x` and `x - y < 0`, which hold only where nothing wraps or rounds. */
function comparedSum(b: Builder, subject: Kind, depth: number): Known | undefined {
  if (!isNumberKind(subject)) return undefined;
  const { random } = b;
  const operand = unknown(b, subject, depth);
  const operation = random.pick(["+", "-", "-", "*", "%"] as const);
  const amount = random.chance(0.5)
    ? constant(b, numberAs(b, subject, 1 + random.below(2)), 0)
    : unknown(b, subject, 0);
  const against =
    operand.expr.type === "variable" && random.chance(0.6) ? operand : constant(b, numberAs(b, subject, 0), 0);
  const relation = random.pick(["<", "<=", ">", ">=", "=="] as const);
  return operate(b, relation, operate(b, operation, operand, amount), against);
}

/** `-(x - y)` and `x + -y`, where moving the sign matters to zero and to the least integer. */
function movedSign(b: Builder, subject: Kind, depth: number): Known | undefined {
  const operation = b.random.pick(["-", "-", "+", "*", "/"] as const);
  const left = unknown(b, subject, depth);
  const right = b.random.chance(0.5) ? constant(b, left.value, 0.8) : unknown(b, subject, 0);
  if (b.random.chance(0.6)) return operate(b, "neg", operate(b, operation, left, right));
  const flipped = operate(b, "neg", right);
  return flipped && operate(b, operation, left, flipped);
}

export const ALGEBRA_FORMS: readonly Form[] = [
  { name: "identity", weight: 9, build: (b, subject, depth) => identityOn(b, unknown(b, subject, depth)) },
  { name: "with-itself", weight: 3, build: withItself },
  { name: "double-negation", weight: 2, build: (b, subject, depth) => twice(b, unknown(b, subject, depth)) },
  {
    name: "negated-comparison",
    weight: 4,
    fits: hasLogic,
    build: (b, subject, depth) => negated(b, comparison(b, unknown(b, subject, depth), subject)),
  },
  { name: "regrouping", weight: 3, build: regrouping },
  { name: "compared-sum", weight: 1.5, build: comparedSum },
  { name: "moved-sign", weight: 1.5, fits: (v) => v.offers("neg"), build: movedSign },
];
