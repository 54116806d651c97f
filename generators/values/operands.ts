import { FLOATS_AROUND, SPECIAL_FLOATS } from "../../language/boundaries/numbers.ts";
import { isComparison } from "../../language/operators.ts";
import { arity, type Cell, type Operation } from "../../language/profiles/profile.ts";
import {
  holds,
  INT_RANGE,
  type IntKind,
  isFloatKind,
  isIntKind,
  isNumberKind,
  type Kind,
} from "../../language/values/kinds.ts";
import { float, i64, int, isContainer, isInt, string, type Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import { edgeCaseFor } from "./edge-cases.ts";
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

/** A right operand that takes an operation on `left` to one of its edge cases. */
export function partner(b: Builder, operation: Operation, left: Value, kind: Kind, wildness?: number): Value {
  const { random } = b;
  if (random.chance(0.25)) return sample(b, kind, wildness);
  switch (operation) {
    case "/":
    case "%":
      if (isFloatKind(kind) && random.chance(0.2)) return float(kind, random.pick(SPECIAL_FLOATS));
      return random.chance(0.75) ? numberAs(b, kind, random.pick(DIVISORS)) : related(b, left, kind);
    case "<<":
    case ">>":
      return numberAs(b, kind, random.pick(SHIFT_COUNTS));
    case "**":
      return isFloatKind(kind) && random.chance(0.45)
        ? float(kind, random.pick([0.5, 0.5, ...SPECIAL_FLOATS]))
        : numberAs(b, kind, random.pick(EXPONENTS));
    case "[]":
      return keyOf(b, left, kind);
    case "+":
    case "-":
    case "*":
      if (isIntKind(kind) && isInt(left) && random.chance(0.5))
        return reachingLimit(b, operation, left.value, left.kind, kind) ?? sample(b, kind, wildness);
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
  if (isFloatKind(kind)) return float(kind, b.random.pick(FLOATS_AROUND[target]));
  const { min, max } = INT_RANGE[target];
  return related(b, int(target, b.random.chance(0.5) ? min : max), kind);
}

/** Operands for a cell, mostly at its boundaries. They may well fail. */
export function operandsFor(b: Builder, cell: Cell, wildness: number): Value[] {
  const { operation, left, right } = cell;
  const { random } = b;
  if (operation === "subscript" && random.chance(0.9)) return [related(b, i64(random.bits(1)), left)];
  const special = random.chance(wildness / 2) ? edgeCaseFor(b, cell) : undefined;
  if (arity(operation) === 1 || !right) {
    const narrows = right !== undefined && isIntKind(right) && random.chance(wildness / 2);
    return [narrows ? nearLimit(b, left, right) : (special ?? sample(b, left, wildness))];
  }
  if ((operation === "/" || operation === "%") && isIntKind(left) && random.chance(0.12))
    return [int(left, INT_RANGE[left].min), numberAs(b, right, -1)];
  if (!special && left !== right && isComparison(operation) && random.chance(0.5)) {
    const second = sample(b, right, wildness);
    return [related(b, second, left), second];
  }
  const first = special ?? sample(b, left, wildness);
  return [first, partner(b, operation, first, right, wildness)];
}
