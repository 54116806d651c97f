import { ITEMS } from "../../language/structural/samples/functions.ts";
import { BOOL, CHAR, F64, I32, membersOf, selector, type TypeOf } from "../../language/structural/samples/types.ts";
import { binary, cast, logical, unary } from "../../language/syntax/build.ts";
import { printExpression } from "../../language/syntax/print-expression.ts";
import type { Expr } from "../../language/syntax/tree.ts";
import { type IntKind, type NumberKind, widens } from "../../language/values/kinds.ts";
import { ARITHMETIC, atom, hidden, numberText, onBoundaries, pickBoundary, supports } from "./boundaries.ts";
import type { Builder } from "./builder.ts";
import { argumentsFor } from "./values.ts";

type Scalar = TypeOf<"scalar">;

const isSigned = ({ name }: Scalar): boolean => name === "i32" || name === "i64";
const whole = (type: Scalar, value: number): string =>
  type === I32 ? `${value}` : `${value}${type === F64 ? ".0" : type.name}`;

/** A way to read a `type` out of a variable, if a look at one or two of them finds it. */
function read(b: Builder, type: Scalar): string | undefined {
  if (b.scope.length === 0) return undefined;
  const { name, type: held } = b.random.pick(b.scope);
  const inside = held.kind === "pointer" && b.pool.looksThrough(held) ? held.target : held;
  if (inside === type) return held === type ? name : `*${name}`;
  if (inside.kind === "slice" && type === I32) return `${name}.len`;
  const index = membersOf(inside).lastIndexOf(type);
  return index >= 0 ? name + selector(inside, index) : b.find((variable) => variable.type === type)?.name;
}

function constant(b: Builder, type: Scalar): string {
  const { random } = b;
  if (type === BOOL) return random.chance(0.5) ? "true" : "false";
  if (type === CHAR) return random.pick(["'a'", "'Z'", "'0'", "'\\u{3b1}'"]);
  if (type.name === "&str") return random.pick(['"a"', '"text"', '""']);
  return random.chance(0.3) ? numberText(pickBoundary(b, type.name as NumberKind)) : whole(type, random.below(90) + 2);
}

function leaf(b: Builder, type: Scalar): Expr {
  const found = b.random.chance(0.55) ? read(b, type) : undefined;
  return atom(found ?? (b.random.chance(0.25) ? `opaque(${constant(b, type)})` : constant(b, type)));
}

/**
 * Writes through references make values hard to follow, so these cannot fail whatever their operands hold: signed
 * operands are made small first, and divisors are constants.
 */
function arithmetic(b: Builder, type: Scalar, size: number): Expr | undefined {
  const operator = b.random.pick(ARITHMETIC);
  const kind = type.name as NumberKind;
  if (!supports(b, operator, kind) || !supports(b, "%", kind)) return undefined;
  if (operator === "/" || operator === "%") {
    const divisor = b.random.between(2, 16) * (isSigned(type) && b.random.chance(0.3) ? -1 : 1);
    return binary(operator, expression(b, type, size - 1), atom(hidden(b, whole(type, divisor))));
  }
  const part = (rest: number): Expr => {
    const code = expression(b, type, rest);
    const small = !isSigned(type) || (code.type === "variable" && /^\d{1,2}(?:i64)?$/.test(code.name));
    return small ? code : binary("%", code, atom(whole(type, type === I32 ? 46_340 : 3_037_000_499)));
  };
  return binary(operator, part(size - 1), part(size - 2));
}

function conversion(b: Builder, type: Scalar, size: number): Expr | undefined {
  const from = b.random.pick(b.pool.numbers);
  if (from === type) return type !== F64 && b.pool.allows(CHAR) ? cast(leaf(b, CHAR), type.name) : undefined;
  if (from === F64 || !supports(b, "as", from.name as NumberKind, type.name as NumberKind)) return undefined;
  const code = expression(b, from, size - 1);
  if (type === F64 || widens(from.name as IntKind, type.name as NumberKind)) return cast(code, type.name);
  const thousand = atom(whole(from, 1000));
  const small = binary("%", code, thousand);
  return cast(isSigned(from) && !isSigned(type) ? binary("+", small, thousand) : small, type.name);
}

function call(b: Builder, type: Scalar): Expr | undefined {
  const item = b.random.pick(ITEMS);
  if (item.pointer.result !== type || !b.pool.allows(item) || b.depth > 1) return undefined;
  return atom(b.spell(item) + argumentsFor(b, item.pointer.params));
}

function test(b: Builder, size: number): Expr {
  const { random } = b;
  if (size > 1 && random.chance(0.3) && b.pool.has("construct:logic")) {
    const left = test(b, size - 1);
    return logical(random.pick(["&&", "||"]), left, expression(b, BOOL, size - 2));
  }
  const type = random.pick(b.pool.numbers);
  const operator = random.pick(["<", "<=", ">", ">=", "==", "!="] as const);
  const compared = binary(b.pool.has(`op:${operator}`) ? operator : "<", expression(b, type, size - 1), leaf(b, type));
  return random.chance(0.15) ? unary("!", compared) : compared;
}

function expression(b: Builder, type: Scalar, size: number): Expr {
  if (size <= 0 || type === CHAR || type.name === "&str") return leaf(b, type);
  if (type === BOOL) return test(b, size);
  const form = b.random.below(10);
  if (form < 4) return arithmetic(b, type, size) ?? leaf(b, type);
  if (form < 6) return conversion(b, type, size) ?? leaf(b, type);
  if (form < 8) return call(b, type) ?? leaf(b, type);
  return onBoundaries(b, type.name as NumberKind, false) ?? leaf(b, type);
}

/** An expression of about `size` operations that has this type and does not fail. */
export const scalar = (b: Builder, type: Scalar, size: number): string => printExpression(expression(b, type, size));
