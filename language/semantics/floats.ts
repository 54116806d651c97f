import { INT_RANGE } from "../values/kinds.ts";
import { bool, type Float, f64, i64, int } from "../values/value.ts";
import { type Context, type Definition, divisionByZero } from "./context.ts";
import { wrap } from "./integers.ts";
import { power } from "./power.ts";

const divisor = (b: Float): number => (b.value === 0 ? divisionByZero() : b.value);

export function floorModuloFloat(a: number, b: number): number {
  const remainder = a % b;
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder;
}

export const FLOATS: Record<string, Definition> = {
  "f64.add": (a: Float, b: Float) => f64(a.value + b.value),
  "f64.sub": (a: Float, b: Float) => f64(a.value - b.value),
  "f64.mul": (a: Float, b: Float) => f64(a.value * b.value),
  "f64.div": (a: Float, b: Float) => f64(a.value / b.value),
  "f64.div_checked": (a: Float, b: Float) => f64(a.value / divisor(b)),
  "f64.rem": (a: Float, b: Float) => f64(a.value % b.value),
  "f64.rem_checked": (a: Float, b: Float) => f64(a.value % divisor(b)),
  "f64.mod_floor": (a: Float, b: Float) => f64(floorModuloFloat(a.value, b.value)),
  "f64.pow": (a: Float, b: Float, context: Context) => f64(power(a.value, b.value, context)),
  "f64.neg": (a: Float) => f64(-a.value),
  "f64.eq": (a: Float, b: Float) => bool(a.value === b.value),
  "f64.lt": (a: Float, b: Float) => bool(a.value < b.value),
  "f64.le": (a: Float, b: Float) => bool(a.value <= b.value),
  "f64.is_nonzero": (a: Float) => bool(a.value !== 0),
  "f64.to_i32_or_min": ({ value }: Float) =>
    int("i32", value > -(2 ** 31) && value < 2 ** 31 ? BigInt(Math.trunc(value)) : INT_RANGE.i32.min),
  "f64.to_i64_modular": ({ value }: Float) => {
    if (Number.isNaN(value) || value < -(2 ** 63)) return i64(INT_RANGE.i64.min);
    return value >= 2 ** 64 ? i64(0n) : wrap("i64", BigInt(Math.trunc(value)));
  },
};
