import { ITEMS } from "../../language/structural/samples/functions.ts";
import {
  BOOL,
  CHAR,
  F64,
  I32,
  membersOf,
  selector,
  type Type,
  type TypeOf,
} from "../../language/structural/samples/types.ts";
import { CAST, COMPARISON, PRECEDENCE, PREFIX } from "../../language/syntax/operators.ts";
import { type IntKind, type NumberKind, widens } from "../../language/values/kinds.ts";
import { ARITHMETIC, hidden, onBoundaries, pickBoundary, supports } from "./boundaries.ts";
import type { Builder } from "./builder.ts";
import { argumentsFor } from "./values.ts";

/** An expression, with how tightly it binds. */
type Code = readonly [text: string, level: number];
type Scalar = TypeOf<"scalar">;

const atom = (text: string): Code => [text, PREFIX];
const operand = ([text, level]: Code, least: number): string => (level < least ? `(${text})` : text);
const castTo = (code: Code, type: Type): Code => [`${operand(code, CAST)} as ${type.text}`, CAST];

function binary(left: Code, operator: string, right: Code): Code {
  const level = PRECEDENCE.get(operator) as number;
  return [`${operand(left, level === COMPARISON ? level + 1 : level)} ${operator} ${operand(right, level + 1)}`, level];
}

const isSigned = ({ name }: Scalar): boolean => name === "i32" || name === "i64";
const whole = (type: Scalar, value: number): Code =>
  atom(type === I32 ? `${value}` : `${value}${type === F64 ? ".0" : type.name}`);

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
  return random.chance(0.3) ? pickBoundary(b, type.name as NumberKind).text : whole(type, random.below(90) + 2)[0];
}

function leaf(b: Builder, type: Scalar): Code {
  const found = b.random.chance(0.55) ? read(b, type) : undefined;
  return atom(found ?? (b.random.chance(0.25) ? `opaque(${constant(b, type)})` : constant(b, type)));
}

/**
 * Writes through references make values hard to follow, so these cannot fail whatever their operands hold: signed
 * operands are made small first, and divisors are constants.
 */
function arithmetic(b: Builder, type: Scalar, size: number): Code | undefined {
  const operator = b.random.pick(ARITHMETIC);
  const kind = type.name as NumberKind;
  if (!supports(b, operator, kind) || !supports(b, "%", kind)) return undefined;
  if (operator === "/" || operator === "%") {
    const divisor = b.random.between(2, 16) * (isSigned(type) && b.random.chance(0.3) ? -1 : 1);
    return binary(expression(b, type, size - 1), operator, atom(hidden(b, whole(type, divisor)[0])));
  }
  const part = (rest: number): Code => {
    const code = expression(b, type, rest);
    const small = !isSigned(type) || /^\d{1,2}(?:i64)?$/.test(code[0]);
    return small ? code : binary(code, "%", whole(type, type === I32 ? 46_340 : 3_037_000_499));
  };
  return binary(part(size - 1), operator, part(size - 2));
}

function conversion(b: Builder, type: Scalar, size: number): Code | undefined {
  const from = b.random.pick(b.pool.numbers);
  if (from === type) return type !== F64 && b.pool.allows(CHAR) ? castTo(leaf(b, CHAR), type) : undefined;
  if (from === F64 || !supports(b, "as", from.name as NumberKind, type.name as NumberKind)) return undefined;
  const code = expression(b, from, size - 1);
  if (type === F64 || widens(from.name as IntKind, type.name as NumberKind)) return castTo(code, type);
  const small = binary(code, "%", whole(from, 1000));
  return castTo(isSigned(from) && !isSigned(type) ? binary(small, "+", whole(from, 1000)) : small, type);
}

function call(b: Builder, type: Scalar): Code | undefined {
  const item = b.random.pick(ITEMS);
  if (item.pointer.result !== type || !b.pool.allows(item) || b.depth > 1) return undefined;
  return atom(b.spell(item) + argumentsFor(b, item.pointer.params));
}

function test(b: Builder, size: number): Code {
  const { random } = b;
  if (size > 1 && random.chance(0.3) && b.pool.has("construct:logic"))
    return binary(test(b, size - 1), random.pick(["&&", "||"]), expression(b, BOOL, size - 2));
  const type = random.pick(b.pool.numbers);
  const operator = random.pick(["<", "<=", ">", ">=", "==", "!="] as const);
  const compared = binary(expression(b, type, size - 1), b.pool.has(`op:${operator}`) ? operator : "<", leaf(b, type));
  return random.chance(0.15) ? atom(`!${operand(compared, PREFIX)}`) : compared;
}

function expression(b: Builder, type: Scalar, size: number): Code {
  if (size <= 0 || type === CHAR || type.name === "&str") return leaf(b, type);
  if (type === BOOL) return test(b, size);
  const form = b.random.below(10);
  if (form < 4) return arithmetic(b, type, size) ?? leaf(b, type);
  if (form < 6) return conversion(b, type, size) ?? leaf(b, type);
  if (form < 8) return call(b, type) ?? leaf(b, type);
  const known = onBoundaries(b, type.name as NumberKind, false);
  return known ? [known, PRECEDENCE.get(known.split(" ")[1] as string) as number] : leaf(b, type);
}

/** An expression of about `size` operations that has this type and does not fail. */
export const scalar = (b: Builder, type: Scalar, size: number): string => expression(b, type, size)[0];
