import { type Handlers, raise } from "../runtime/host.ts";
import { renderBytes } from "../runtime/render.ts";
import { MAX_I64, MIN_I64, signed64 } from "./integers.ts";
import { type Numeric, threeWay } from "./numbers.ts";
import { byteOrder } from "./strings.ts";

const SPACES = " \t\n\v\f\r";
const DIGITS = "0123456789";
const HEX_DIGITS = "0123456789abcdefABCDEF";

const isAt = (text: string, i: number, set: string): boolean => i < text.length && set.includes(text.charAt(i));

function skip(text: string, from: number, set: string): number {
  let i = from;
  while (isAt(text, i, set)) i++;
  return i;
}

/** The places in a string of the parts of its leading decimal number. */
class Numeral {
  readonly text: string;
  readonly negative: boolean;
  readonly start: number;
  readonly integerEnd: number;
  /** Equals `start` if there is no number. */
  readonly end: number;

  constructor(text: string) {
    const sign = skip(text, 0, SPACES);
    this.text = text;
    this.negative = isAt(text, sign, "-");
    this.start = isAt(text, sign, "+-") ? sign + 1 : sign;
    this.integerEnd = skip(text, this.start, DIGITS);
    let end = this.integerEnd;
    if (isAt(text, end, ".") && (end > this.start || isAt(text, end + 1, DIGITS))) end = skip(text, end + 1, DIGITS);
    if (end > this.start && isAt(text, end, "eE")) {
      const exponent = isAt(text, end + 1, "+-") ? end + 2 : end + 1;
      if (isAt(text, exponent, DIGITS)) end = skip(text, exponent, DIGITS);
    }
    this.end = end;
  }

  get isWhole(): boolean {
    return this.end > this.start && this.end === this.text.length;
  }

  /** The sign and the digits before any point or exponent, or nothing if i64 cannot hold them. */
  integerPart(): bigint | undefined {
    let sum = 0n;
    for (let i = skip(this.text, this.start, "0"); i < this.integerEnd; i++) {
      const digit = BigInt(this.text.charCodeAt(i) - 0x30);
      sum = sum * 10n + (this.negative ? -digit : digit);
      if (sum < MIN_I64 || sum > MAX_I64) return undefined;
    }
    return sum;
  }

  value(): Numeric {
    const integer = this.end === this.integerEnd ? this.integerPart() : undefined;
    return integer ?? Number.parseFloat(this.text.slice(this.start, this.end)) * (this.negative ? -1 : 1);
  }
}

function numericOrder(a: string, b: string): bigint {
  const left = new Numeral(a);
  const right = new Numeral(b);
  if (!left.isWhole || !right.isWhole) return byteOrder(a, b);
  const x = left.value();
  const y = right.value();
  const leftTooBig = typeof x === "number" && left.end === left.integerEnd;
  const rightTooBig = typeof y === "number" && right.end === right.integerEnd;
  if (leftTooBig && typeof y === "bigint") return left.negative ? -1n : 1n;
  if (rightTooBig && typeof x === "bigint") return right.negative ? 1n : -1n;
  const infinite = x === Number.POSITIVE_INFINITY || x === Number.NEGATIVE_INFINITY;
  return x === y && (infinite || (leftTooBig && rightTooBig)) ? byteOrder(a, b) : threeWay(x, y);
}

function strictNumber(text: string): Numeric {
  const numeral = new Numeral(text);
  const { start, end, negative } = numeral;
  if (end > start && skip(text, end, SPACES) === text.length) return numeral.value();
  const hexEnd = isAt(text, start, "0") && isAt(text, start + 1, "xX") ? skip(text, start + 2, HEX_DIGITS) : 0;
  if (hexEnd <= start + 2 || skip(text, hexEnd, SPACES) < text.length) {
    raise("TypeError", `${renderBytes(text.slice(0, 40))} does not spell a number; check the text first`);
  }
  // Only the last sixteen digits survive wrapping.
  const bits = BigInt(`0x${text.slice(Math.max(start + 2, hexEnd - 16), hexEnd)}`);
  return signed64(negative ? -bits : bits);
}

export const NUMERALS: Handlers = {
  "string.is_numeric": (a: string) => new Numeral(a).isWhole,
  "string.compare_numeric": numericOrder,
  "string.to_number_prefix": (a: string) => new Numeral(a).value(),
  "string.to_number_strict": strictNumber,
  "string.to_i64_prefix": (a: string) => {
    const numeral = new Numeral(a);
    return numeral.integerPart() ?? (numeral.negative ? MIN_I64 : MAX_I64);
  },
};
