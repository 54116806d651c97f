import { type Handlers, raise, zeroDivisor } from "../runtime/host.ts";
import { renderFloat } from "../runtime/render.ts";
import { floatPower, flooredFloatRemainder } from "./floats.ts";
import { flooredRemainder, MIN_I64, signed64, wideToFloat } from "./integers.ts";

/** An i64 or an f64. */
export type Numeric = bigint | number;

const asFloat = (n: Numeric): number => (typeof n === "number" ? n : wideToFloat(n));

function either<Result>(
  onIntegers: (a: bigint, b: bigint) => Result,
  onFloats: (a: number, b: number) => Result,
): (a: Numeric, b: Numeric) => Result {
  return (a, b) =>
    typeof a === "bigint" && typeof b === "bigint" ? onIntegers(a, b) : onFloats(asFloat(a), asFloat(b));
}

/** Negative, zero or positive as `a` is below, at or above `b`, and NaN if they have no order. */
function order<T extends Numeric>(a: T, b: T): number {
  if (a === b) return 0;
  if (a < b) return -1;
  return a > b ? 1 : Number.NaN;
}

const roundedOrder = either(order, order);

/** Rounding is monotonic, so it can hide a difference but never turn one round. A tie is settled in integers. */
function exactOrder(a: Numeric, b: Numeric): number {
  const rounded = roundedOrder(a, b);
  return rounded === 0 && typeof a !== typeof b ? order(BigInt(a), BigInt(b)) : rounded;
}

export function threeWay(a: Numeric, b: Numeric): bigint {
  const sign = roundedOrder(a, b);
  if (sign === 0) return 0n;
  return sign > 0 ? 1n : -1n;
}

function integerQuotient(a: bigint, b: bigint): Numeric {
  if (b === 0n) zeroDivisor();
  const quotient = a / b;
  return quotient * b === a && quotient !== -MIN_I64 ? quotient : wideToFloat(a) / wideToFloat(b);
}

/** `factor * base ** count`, in integers until a product overflows. */
function scaledPower(factor: bigint, base: bigint, count: bigint): Numeric {
  if (count === 0n) return factor;
  const odd = (count & 1n) === 1n;
  const rest = odd ? count ^ 1n : count >> 1n;
  const product = (odd ? factor : base) * base;
  if (signed64(product) === product) return scaledPower(odd ? product : factor, odd ? base : product, rest);
  const [x, y, n] = [wideToFloat(factor), wideToFloat(base), wideToFloat(rest)];
  return odd ? x * y * floatPower(y, n) : x * floatPower(y * y, n);
}

export const NUMBERS: Handlers = {
  "number.add": either<Numeric>(
    (a, b) => signed64(a + b),
    (a, b) => a + b,
  ),
  "number.sub": either<Numeric>(
    (a, b) => signed64(a - b),
    (a, b) => a - b,
  ),
  "number.mul": either<Numeric>(
    (a, b) => signed64(a * b),
    (a, b) => a * b,
  ),
  "number.div": either(integerQuotient, (a, b) => (b === 0 ? zeroDivisor() : a / b)),
  "number.mod_floor": either<Numeric>(flooredRemainder, flooredFloatRemainder),
  "number.pow": either((a, b) => (b < 0n ? floatPower(asFloat(a), asFloat(b)) : scaledPower(1n, a, b)), floatPower),
  "number.neg": (a: Numeric) => (a === MIN_I64 ? a : -a),
  "number.eq": (a: Numeric, b: Numeric) => roundedOrder(a, b) === 0,
  "number.lt": (a: Numeric, b: Numeric) => roundedOrder(a, b) < 0,
  "number.le": (a: Numeric, b: Numeric) => roundedOrder(a, b) <= 0,
  "number.compare": threeWay,
  "number.eq_exact": (a: Numeric, b: Numeric) => exactOrder(a, b) === 0,
  "number.lt_exact": (a: Numeric, b: Numeric) => exactOrder(a, b) < 0,
  "number.le_exact": (a: Numeric, b: Numeric) => exactOrder(a, b) <= 0,
  "number.to_f64": asFloat,
  "number.to_i64_exact": (a: Numeric) => {
    if (typeof a === "bigint") return a;
    const exact = a % 1 === 0 && a >= -(2 ** 63) && a < 2 ** 63;
    return exact ? BigInt(a) : raise("RangeError", `${renderFloat(a)} is not an i64`);
  },
};
