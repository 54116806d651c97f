import type { Handlers } from "../runtime/host.ts";
import { renderFloat } from "../runtime/render.ts";

const DIGITS = 14;
const BITS = new DataView(new ArrayBuffer(8));

/** A positive float to 14 digits, ties to even, in exact arithmetic: `digits[0].digits[1..]` times ten to `power`. */
function decimal(float: number): { digits: string; power: number } {
  BITS.setFloat64(0, float);
  const biased = BITS.getUint16(0) >> 4;
  const mantissa = (BITS.getBigUint64(0) & (2n ** 52n - 1n)) | (biased > 0 ? 2n ** 52n : 0n);
  const twos = Math.max(biased, 1) - 1075;
  // Halving is multiplying by five and moving the point.
  const exact = String(twos >= 0 ? mantissa << BigInt(twos) : mantissa * 5n ** BigInt(-twos));
  let kept = Number(exact.slice(0, DIGITS));
  const dropped = exact.slice(DIGITS);
  const half = "5".padEnd(dropped.length, "0");
  if (dropped > half || (dropped === half && kept % 2 === 1)) kept++;
  const power = exact.length - 1 + Math.min(twos, 0) + (kept === 10 ** DIGITS ? 1 : 0);
  while (kept % 10 === 0) kept /= 10;
  return { digits: String(kept), power };
}

interface Style {
  readonly nan: string;
  readonly infinity: string;
  readonly negativeZero: string;
  /** What follows a whole number, in plain and in exponent form. */
  readonly wholeSuffix: string;
  readonly mantissaSuffix: string;
  readonly exponentMark: string;
  readonly exponentWidth: number;
}

function pointAfter(count: number, digits: string, wholeSuffix: string): string {
  if (count <= 0) return `0.${digits.padStart(digits.length - count, "0")}`;
  if (count >= digits.length) return digits.padEnd(count, "0") + wholeSuffix;
  return `${digits.slice(0, count)}.${digits.slice(count)}`;
}

function format(float: number, style: Style): string {
  if (Number.isNaN(float)) return style.nan;
  if (float === 0) return 1 / float < 0 ? style.negativeZero : `0${style.wholeSuffix}`;
  if (float < 0) return `-${format(-float, style)}`;
  if (float === Number.POSITIVE_INFINITY) return style.infinity;
  const { digits, power } = decimal(float);
  if (power >= -4 && power < DIGITS) return pointAfter(power + 1, digits, style.wholeSuffix);
  const exponent = (power < 0 ? "-" : "+") + String(Math.abs(power)).padStart(style.exponentWidth, "0");
  return pointAfter(1, digits, style.mantissaSuffix) + style.exponentMark + exponent;
}

const PHP: Style = {
  nan: "NAN",
  infinity: "INF",
  negativeZero: "0",
  wholeSuffix: "",
  mantissaSuffix: ".0",
  exponentMark: "E",
  exponentWidth: 1,
};

const LUA: Style = {
  nan: "nan",
  infinity: "inf",
  negativeZero: "-0.0",
  wholeSuffix: ".0",
  mantissaSuffix: "",
  exponentMark: "e",
  exponentWidth: 2,
};

export const FLOAT_TEXT: Handlers = {
  "f64.to_string": renderFloat,
  "f64.to_string_php": (a: number) => format(a, PHP),
  "f64.to_string_lua": (a: number) => format(a, LUA),
};
