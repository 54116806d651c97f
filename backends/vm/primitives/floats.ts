import { type Handlers, zeroDivisor } from "../runtime/host.ts";
import { MIN_I64, signed64 } from "./integers.ts";

/** C gives 1 in the cases where JavaScript gives NaN for a base of 1 or -1, but for -1 to a fraction or NaN. */
export function floatPower(base: number, exponent: number): number {
  const infinite = exponent === Number.POSITIVE_INFINITY || exponent === Number.NEGATIVE_INFINITY;
  return (infinite ? Math.abs(base) : base) === 1 ? 1 : base ** exponent;
}

export function flooredFloatRemainder(a: number, b: number): number {
  const rest = a % b;
  return (rest > 0 && b < 0) || (rest < 0 && b > 0) ? rest + b : rest;
}

export const FLOATS: Handlers = {
  "f64.add": (a: number, b: number) => a + b,
  "f64.sub": (a: number, b: number) => a - b,
  "f64.mul": (a: number, b: number) => a * b,
  "f64.div": (a: number, b: number) => a / b,
  "f64.div_checked": (a: number, b: number) => (b === 0 ? zeroDivisor() : a / b),
  "f64.rem": (a: number, b: number) => a % b,
  "f64.rem_checked": (a: number, b: number) => (b === 0 ? zeroDivisor() : a % b),
  "f64.mod_floor": flooredFloatRemainder,
  "f64.pow": floatPower,
  "f64.neg": (a: number) => -a,
  "f64.eq": (a: number, b: number) => a === b,
  "f64.lt": (a: number, b: number) => a < b,
  "f64.le": (a: number, b: number) => a <= b,
  "f64.is_nonzero": (a: number) => a !== 0,
  "f64.to_i32_or_min": (a: number) => ((a | 0) === Math.trunc(a) ? a | 0 : -0x8000_0000),
  "f64.to_i64_modular": (a: number) => {
    if (a >= 2 ** 64) return 0n;
    return a >= -(2 ** 63) ? signed64(BigInt(a - (a % 1))) : MIN_I64;
  },
};
