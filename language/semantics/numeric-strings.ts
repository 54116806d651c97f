import { holds, INT_RANGE } from "../values/kinds.ts";
import { quote } from "../values/show.ts";
import { type Bytes, bool, f64, type Int, i64, isInt } from "../values/value.ts";
import { type Definition, trap } from "./context.ts";
import { wrap } from "./integers.ts";
import { compareNumbers, type Numeric } from "./numbers.ts";
import { compareBytes } from "./strings.ts";

const DECIMAL = /^[ \t-\r]*([+-]?(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?)/;
const DIGITS = /^[ \t-\r]*([+-]?\d+)/;
const HEX = /^[ \t-\r]*([+-]?)(0[xX][\da-fA-F]+)[ \t-\r]*$/;

interface Reading {
  readonly number: Numeric;
  /** The text is an integer that i64 cannot hold, so `number` is a float. */
  readonly overflowed: boolean;
  readonly rest: string;
}

function readPrefix(text: string): Reading | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [whole, spelling = "", ...floatParts] = match;
  const rest = text.slice(whole.length);
  const integral = floatParts.every((part) => part === undefined);
  const rounded = Number(spelling);
  if (integral && Number.isFinite(rounded) && holds("i64", BigInt(spelling))) {
    return { number: i64(BigInt(spelling)), overflowed: false, rest };
  }
  return { number: f64(rounded), overflowed: integral, rest };
}

function readWhole(text: string): Reading | undefined {
  const reading = readPrefix(text);
  return reading?.rest === "" ? reading : undefined;
}

/** PHP 7.4's order on strings. Where floats have lost the difference between two numbers, it goes back to bytes. */
function compareNumeric(a: Bytes, b: Bytes): Int {
  const x = readWhole(a.value);
  const y = readWhole(b.value);
  if (!x || !y) return compareBytes(a, b);
  if (x.overflowed && isInt(y.number)) return i64(x.number.value > 0 ? 1n : -1n);
  if (y.overflowed && isInt(x.number)) return i64(y.number.value > 0 ? -1n : 1n);
  const lost = (x.overflowed && y.overflowed) || !Number.isFinite(Number(x.number.value));
  return lost && x.number.value === y.number.value ? compareBytes(a, b) : compareNumbers(x.number, y.number);
}

function toNumberStrict({ value }: Bytes): Numeric {
  const [, sign, hex] = HEX.exec(value) ?? [];
  if (hex) return wrap("i64", sign === "-" ? -BigInt(hex) : BigInt(hex));
  const reading = readPrefix(value);
  if (reading && /^[ \t-\r]*$/.test(reading.rest)) return reading.number;
  return trap("TypeError", `${quote(value.slice(0, 40))} is not a number; check the text before computing with it`);
}

function toIntegerPrefix({ value }: Bytes): Int {
  const digits = DIGITS.exec(value)?.[1] ?? "0";
  if (Number.isFinite(Number(digits)) && holds("i64", BigInt(digits))) return i64(BigInt(digits));
  return i64(digits.startsWith("-") ? INT_RANGE.i64.min : INT_RANGE.i64.max);
}

export const NUMERIC_STRINGS: Record<string, Definition> = {
  "string.is_numeric": (a: Bytes) => bool(readWhole(a.value) !== undefined),
  "string.compare_numeric": compareNumeric,
  "string.to_number_prefix": (a: Bytes) => readPrefix(a.value)?.number ?? i64(0n),
  "string.to_number_strict": toNumberStrict,
  "string.to_i64_prefix": toIntegerPrefix,
};
