import { block } from "../../language/structural/samples/spelling.ts";
import {
  BOOL,
  F64,
  I32,
  isNameable,
  pointer,
  ref,
  slice,
  type TypeOf,
} from "../../language/structural/samples/types.ts";
import { printExpression } from "../../language/syntax/print-expression.ts";
import type { NumberKind } from "../../language/values/kinds.ts";
import { hidden, onBoundaries, supports } from "./boundaries.ts";
import type { Builder } from "./builder.ts";
import { inspect, placeOf } from "./inspect.ts";
import { scalar } from "./scalars.ts";
import { coerced, exact } from "./values.ts";

function update(b: Builder): void {
  const variable = b.find(({ type, writable }) => writable && isNameable(type));
  if (!variable) return;
  const { name, type } = variable;
  const wraps = type.kind === "scalar" && (type.name === "u32" || type.name === "u64" || type === F64);
  const operator = b.random.pick(["+", "-", "*"] as const);
  if (wraps && b.pool.has("construct:compound-assignment") && supports(b, operator, type.name as NumberKind))
    b.emit(`${name} ${operator}= ${scalar(b, type, 1)}`);
  else b.emit(`${name} = ${type.kind === "scalar" ? scalar(b, type, 2) : coerced(b, type)}`);
  if (type.kind === "scalar") b.emit(`print(${name})`);
}

/** Copies a variable and changes the original, which the copy must not follow. */
function copy(b: Builder): void {
  const variable = b.find(({ type, writable }) => writable && type.kind !== "scalar");
  if (!variable) return;
  const twin = b.bind(variable.type, variable.name);
  b.emit(`${variable.name} = ${b.within([], false, () => exact(b, variable.type))}`);
  inspect(b, placeOf(twin));
}

/** Emits a statement or two of ordinary work between the coercions. */
export function writeFiller(b: Builder): void {
  const type: TypeOf<"scalar"> = b.random.chance(0.15) ? BOOL : b.random.pick(b.pool.numbers);
  const form = b.random.below(10);
  if (form < 3) b.bind(type, scalar(b, type, 2), b.random.chance(0.3));
  else if (form < 6) b.emit(`print(${scalar(b, type, 3)})`);
  else if (form < 8) update(b);
  else if (form < 9) copy(b);
  else if (b.scope.length > 0) inspect(b, placeOf(b.random.pick(b.scope)));
}

/** Emits what `write` emits, now and then inside a loop, a branch or a function. Every loop counts to a constant. */
export function surround(b: Builder, write: () => void): void {
  const { random, pool } = b;
  const form = random.below(20);
  const counter = { name: form < 3 ? b.fresh("k") : "", type: I32, writable: false };
  const turns = hidden(b, String(random.between(2, 3)));
  const looped = (...first: string[]): string => {
    const body = (): void => {
      for (const statement of first) b.emit(statement);
      write();
      if (random.chance(0.5)) update(b);
    };
    return b.block(body, [...b.scope, counter], false);
  };
  if (form < 2) b.emit(`for ${counter.name} in 0..${turns} ${looped()}`);
  else if (form < 3 && pool.has("construct:while")) {
    const { name } = counter;
    const skip = pool.has("construct:continue") && random.chance(0.4) ? [`if ${name} == 2 ${block("continue")}`] : [];
    b.emit(`let ${name} = 0`);
    b.emit(`while ${name} < ${turns} ${looped(`${name} = ${name} + 1`, ...skip)}`);
  } else if (form < 5) b.emit(`if ${scalar(b, BOOL, 1)} || opaque(true) ${b.block(write)}`);
  else if (form < 6) b.emit(`if ${scalar(b, BOOL, 2)} ${b.block(() => update(b))} else ${b.block(write)}`);
  else if (form < 8) b.emit(b.call(undefined, write));
  else write();
}

/** Emits a statement that fails at run time: an index just outside what a coercion made, or arithmetic. */
export function writeFailure(b: Builder): void {
  const type = b.random.pick(b.pool.numbers);
  const found = b.random.chance(0.65) && onBoundaries(b, type.name as NumberKind, true);
  const failing = found && printExpression(found);
  if (failing) return b.emit(b.random.chance(0.7) ? `print(${failing})` : `let ${b.fresh("v")} = ${failing}`);
  const many = pointer("[^]", false, type);
  const held = b.pool.allows(many) && b.random.chance(0.25) ? many : ref(slice(type));
  const { name } = b.bind(held, coerced(b, held), true);
  const past = held === many ? "3" : `${name}.len`;
  b.emit(`print(${name}[${b.random.chance(0.8) ? past : hidden(b, "-1")}])`);
}
