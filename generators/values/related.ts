import { nudge } from "../../language/boundaries/numbers.ts";
import { wrap } from "../../language/semantics/integers.ts";
import { makeContainer } from "../../language/semantics/objects.ts";
import { holds, INT_RANGE, type IntKind, isFloatKind, isIntKind, type Kind } from "../../language/values/kinds.ts";
import {
  bool,
  type Container,
  float,
  int,
  isContainer,
  isEmpty,
  string,
  type Value,
} from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import type { Random } from "../random.ts";
import { sample } from "./sample.ts";

/** The number that some language would take a value for. */
function numberIn(value: Value): bigint | number {
  if (isEmpty(value)) return 0n;
  switch (value.kind) {
    case "class":
      return 0n;
    case "bool":
      return value.value ? 1n : 0n;
    case "string":
      return /^-?\d+$/.test(value.value) ? BigInt(value.value) : Number.parseFloat(value.value) || 0n;
    case "box":
    case "object":
      return value.payload ? numberIn(value.payload) : 1n;
    case "resource":
      return value.id;
    default:
      return isContainer(value) ? BigInt(value.items.length) : value.value;
  }
}

function integerNear(random: Random, number: bigint | number, kind: IntKind): Value {
  const { min, max } = INT_RANGE[kind];
  if (typeof number === "number" && !Number.isFinite(number)) return int(kind, random.pick([0n, min, max]));
  const whole = typeof number === "bigint" ? number : BigInt(Math.trunc(number));
  const roll = random.fraction();
  let near = whole;
  if (roll < 0.36) near += roll < 0.18 ? 1n : -1n;
  else if (roll < 0.42) near = -whole;
  else if (roll < 0.48) near ^= 1n << 32n;
  if (holds(kind, near)) return int(kind, near);
  // What a faulty conversion would make of it: saturated, or with the same low bits.
  return random.chance(0.6) ? int(kind, near < min ? min : max) : wrap(kind, near);
}

function floatNear(random: Random, number: number): number {
  const roll = random.fraction();
  if (roll < 0.58) return number === 0 && roll < 0.3 ? -number : number;
  if (roll < 0.72) return nudge(number, roll < 0.65 ? 1 : -1);
  if (roll < 0.9) return number + random.pick([0.5, -0.5, 1, -1]);
  return -number;
}

const SUFFIXES = ["x", "x", " ", ".0", "e0", "0", "\x00", " cats", "\xe9"];
const PREFIXES = [" ", "0", "+", "-"];

function textNear(random: Random, value: Value): string {
  let text = String(numberIn(value));
  if (value.kind === "string") text = value.value;
  else if (value.kind === "class") text = value.name;
  else if (isEmpty(value) || value.kind === "bool") text = random.pick([text, ""]);
  const roll = random.fraction();
  if (roll < 0.42) return text;
  if (roll < 0.72) return text + random.pick(SUFFIXES);
  if (roll < 0.82) return random.pick(PREFIXES) + text;
  if (roll < 0.88) return text.slice(0, -1);
  // Flips the last byte's lowest bit, its case or its sign.
  return (
    text.slice(0, -1) + String.fromCharCode((text.charCodeAt(text.length - 1) || 0) ^ random.pick([1, 1, 32, 128]))
  );
}

/** The same entries, or with their order, their number or one item changed. */
function containerNear(b: Builder, { kind, keys, items }: Container): Value {
  const { random } = b;
  const entries = items.map((item, i) => (kind === "dict" ? [keys[i] as Value, item] : [item]));
  const roll = random.fraction();
  if (roll < 0.3) entries.reverse();
  else if (roll < 0.38) entries.pop();
  else if (roll < 0.8 && entries.length > 0) {
    const entry = random.pick(entries);
    const item = entry.pop() as Value;
    entry.push(related(b, item, kind === "keyset" || random.chance(0.3) ? item.kind : b.kind()));
  }
  return makeContainer(kind, entries.flat());
}

/** A value of a kind that is equal or next to `value`, or that a careless comparison would take for it. */
export function related(b: Builder, value: Value, kind: Kind): Value {
  const { random } = b;
  if (isIntKind(kind)) return integerNear(random, numberIn(value), kind);
  if (isFloatKind(kind)) return float(kind, floatNear(random, Number(numberIn(value))));
  if (kind === "string") return string(textNear(random, value));
  if (kind === "bool") return bool(Boolean(numberIn(value)) !== random.chance(0.25));
  if (kind !== value.kind || random.chance(0.2)) return sample(b, kind);
  return isContainer(value) ? containerNear(b, value) : { ...value };
}
