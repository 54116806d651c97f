import { FLOATS_AROUND, SPECIAL_FLOATS } from "../../language/boundaries/numbers.ts";
import { arity, type Cell, type Operation } from "../../language/profiles/profile.ts";
import { holds, INT_RANGE, type IntKind, isIntKind, isNumberKind, type Kind } from "../../language/values/kinds.ts";
import { f64, i64, int, isContainer, string, type Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import { isComparison } from "../expressions/operate.ts";
import { delicateFor } from "./delicate.ts";
import { related } from "./related.ts";
import { sample, small } from "./sample.ts";

const DIVISORS = [-1, -1, 1, 2, 2, 3, -3, -2, 4, 7, 8, 10, 0];
const SHIFT_COUNTS = [0, 1, 2, 31, 32, 33, 62, 63, 64, 64, 65, 127, 256, -1, -63, -64];
const EXPONENTS = [0, 1, 2, 3, -1, -2, 19, 31, 40, 62, 63, 63, 64];

/** A small number, spelled in whichever kind comes closest. */
export function numberAs(b: Builder, kind: Kind, number: number): Value {
  if (isNumberKind(kind)) return small(kind, number);
  return kind === "string" ? string(String(number)) : sample(b, kind);
}

/** The operand with which `+`, `-` or `*` lands on an end of a range, or just past it. */
function reachingLimit(b: Builder, operation: Operation, left: bigint, leftKind: IntKind, kind: IntKind) {
  const { random } = b;
  const { min, max } = INT_RANGE[random.pick<IntKind>([leftKind, kind, kind, "i32"])];
  const past = random.bits(1);
  const end = random.chance(0.5) ? max + past : min - past;
  let right = operation === "+" ? end - left : left - end;
  if (operation === "*") right = left === 0n ? end : end / left + past * (end < 0n === left < 0n ? 1n : -1n);
  return holds(kind, right) ? int(kind, right) : undefined;
}

function keyOf(b: Builder, target: Value, kind: Kind): Value {
  const keys = isContainer(target) ? target.keys : [];
  if (keys.length > 0) {
    const key = b.random.pick(keys);
    return key.kind === kind && b.random.chance(0.8) ? key : related(b, key, kind);
  }
  const length = isContainer(target) ? target.items.length : target.kind === "string" ? target.value.length : 1;
  const place = b.random.pick([0, 0, length - 1, length - 1, length, -1, -length, -length - 1, 1]);
  return b.random.chance(0.7) ? numberAs(b, kind, place) : related(b, i64(BigInt(place)), kind);
}

/** A right operand that makes an operation on `left` delicate. */
export function partner(b: Builder, operation: Operation, left: Value, kind: Kind, wildness?: number): Value {
  const { random } = b;
  if (random.chance(0.25)) return sample(b, kind, wildness);
  switch (operation) {
    case "/":
    case "%":
      if (kind === "f64" && random.chance(0.2)) return f64(random.pick(SPECIAL_FLOATS));
      return random.chance(0.75) ? numberAs(b, kind, random.pick(DIVISORS)) : related(b, left, kind);
    case "<<":
    case ">>":
      return numberAs(b, kind, random.pick(SHIFT_COUNTS));
    case "**":
      return kind === "f64" && random.chance(0.45)
        ? f64(random.pick([0.5, 0.5, ...SPECIAL_FLOATS]))
        : numberAs(b, kind, random.pick(EXPONENTS));
    case "[]":
      return keyOf(b, left, kind);
    case "+":
    case "-":
    case "*":
      if (isIntKind(kind) && isIntKind(left.kind) && "value" in left && random.chance(0.5))
        return reachingLimit(b, operation, left.value as bigint, left.kind, kind) ?? sample(b, kind, wildness);
      return random.chance(0.5) ? related(b, left, kind) : sample(b, kind, wildness);
    case ".":
    case "&":
    case "|":
    case "^":
      return random.chance(0.3) ? related(b, left, kind) : sample(b, kind, wildness);
    default:
      return related(b, left, kind);
  }
}

/** A value of `kind` on either side of an end of `target`'s range. */
function nearLimit(b: Builder, kind: Kind, target: IntKind): Value {
  if (kind === "f64") return f64(b.random.pick(FLOATS_AROUND[target]));
  const { min, max } = INT_RANGE[target];
  return related(b, int(target, b.random.chance(0.5) ? min : max), kind);
}

/** Operands for a cell, mostly at its boundaries. They may well fail. */
export function operandsFor(b: Builder, cell: Cell, wildness: number): Value[] {
  const { operation, left, right } = cell;
  const { random } = b;
  if (operation === "subscript" && random.chance(0.9)) return [related(b, i64(random.bits(1)), left)];
  const delicate = random.chance(wildness / 2) ? delicateFor(b, cell) : undefined;
  if (arity(operation) === 1 || !right) {
    const narrows = right !== undefined && isIntKind(right) && random.chance(wildness / 2);
    return [narrows ? nearLimit(b, left, right) : (delicate ?? sample(b, left, wildness))];
  }
  if ((operation === "/" || operation === "%") && isIntKind(left) && random.chance(0.12))
    return [int(left, INT_RANGE[left].min), numberAs(b, right, -1)];
  if (!delicate && left !== right && isComparison(operation) && random.chance(0.5)) {
    const second = sample(b, right, wildness);
    return [related(b, second, left), second];
  }
  const first = delicate ?? sample(b, left, wildness);
  return [first, partner(b, operation, first, right, wildness)];
}
