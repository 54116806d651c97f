import { holds } from "../values/kinds.ts";
import { type Float, f64, type Int, i64 } from "../values/value.ts";
import type { Context } from "./context.ts";

/** C's `pow`, which unlike JavaScript's gives 1 for `1 ** NaN` and `-1 ** Infinity`. */
export function power(base: number, exponent: number, context: Context): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY)) return 1;
  if (!isSpecial(base, exponent) && !isExact(Math.abs(base), exponent)) context.markInexact();
  return base ** exponent;
}

/** The C standard fixes the result, or it is so far out of range that rounding cannot matter. */
function isSpecial(base: number, exponent: number): boolean {
  if (!Number.isFinite(base) || !Number.isFinite(exponent) || base === 0 || base === -1) return true;
  if (exponent === 0 || exponent === 1 || (base < 0 && !Number.isInteger(exponent))) return true;
  const bits = exponent * Math.log2(Math.abs(base));
  return bits > 1025 || bits < -1080;
}

/** The true result is a normal float, so any `pow` that errs by less than one unit in the last place finds it. */
function isExact(base: number, exponent: number): boolean {
  if (Math.abs(exponent * Math.log2(base)) > 1022) return false;
  if (!Number.isInteger(exponent)) {
    const root = Math.sqrt(base);
    return (
      Number.isInteger(exponent * 8) && oddPart(root) < 2 ** 26 && root * root === base && isExact(root, exponent * 2)
    );
  }
  const odd = oddPart(base);
  return odd === 1 || (exponent > 0 && exponent <= 53 && BigInt(odd) ** BigInt(exponent) < 2n ** 53n);
}

function oddPart(positive: number): number {
  let odd = positive;
  while (!Number.isInteger(odd)) odd *= 2;
  while (odd % 2 === 0) odd /= 2;
  return odd;
}

/** PHP's integer power: by squaring, and on the first overflow the rest is done in floats. */
export function integerPower(base: bigint, exponent: bigint, context: Context): Int | Float {
  let product = 1n;
  let square = base;
  for (let left = exponent; left > 0n; ) {
    if (left % 2n === 1n) {
      left -= 1n;
      if (!holds("i64", product * square)) {
        return f64(Number(product) * Number(square) * power(Number(square), Number(left), context));
      }
      product *= square;
    } else {
      left /= 2n;
      if (!holds("i64", square * square)) {
        return f64(Number(product) * power(Number(square) * Number(square), Number(left), context));
      }
      square *= square;
    }
  }
  return i64(product);
}
