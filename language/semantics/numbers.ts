import { holds } from "../values/kinds.ts";
import { showFloat } from "../values/show.ts";
import { bool, type Float, f64, type Int, i64, isFloat, isInt } from "../values/value.ts";
import { type Context, type Definition, divisionByZero, trap } from "./context.ts";
import { floorModuloFloat } from "./floats.ts";
import { floorModulo, wrap } from "./integers.ts";
import { integerPower, power } from "./power.ts";

export type Numeric = Int | Float;

const float = (n: Numeric): number => Number(n.value);

/** Two integers stay exact; otherwise both become floats. */
function promoted(a: Numeric, b: Numeric): [bigint, bigint] | [number, number] {
  return isFloat(a) || isFloat(b) ? [float(a), float(b)] : [a.value, b.value];
}

export function compareNumbers(a: Numeric, b: Numeric): Int {
  const [x, y] = promoted(a, b);
  return i64(x === y ? 0n : x > y ? 1n : -1n);
}

function arithmetic(
  integers: (a: Int, b: Int, context: Context) => Numeric,
  floats: (a: number, b: number, context: Context) => number,
): Definition {
  return (a: Numeric, b: Numeric, context: Context) =>
    isFloat(a) || isFloat(b) ? f64(floats(float(a), float(b), context)) : integers(a, b, context);
}

function relation(test: (a: bigint | number, b: bigint | number) => boolean): Definition {
  return (a: Numeric, b: Numeric) => {
    const [x, y] = promoted(a, b);
    return bool(test(x, y));
  };
}

function divide(a: Int, b: Int): Numeric {
  if (b.value === 0n) divisionByZero();
  const exact = a.value % b.value === 0n && holds("i64", a.value / b.value);
  return exact ? i64(a.value / b.value) : f64(float(a) / float(b));
}

export const NUMBERS: Record<string, Definition> = {
  "number.add": arithmetic(
    (a, b) => wrap("i64", a.value + b.value),
    (a, b) => a + b,
  ),
  "number.sub": arithmetic(
    (a, b) => wrap("i64", a.value - b.value),
    (a, b) => a - b,
  ),
  "number.mul": arithmetic(
    (a, b) => wrap("i64", a.value * b.value),
    (a, b) => a * b,
  ),
  "number.div": arithmetic(divide, (a, b) => (b === 0 ? divisionByZero() : a / b)),
  "number.mod_floor": arithmetic(floorModulo, floorModuloFloat),
  "number.pow": arithmetic(
    (a, b, context) =>
      b.value < 0n ? f64(power(float(a), float(b), context)) : integerPower(a.value, b.value, context),
    power,
  ),
  "number.neg": (a: Numeric) => (isFloat(a) ? f64(-a.value) : wrap("i64", -a.value)),
  "number.eq": relation((a, b) => a === b),
  "number.lt": relation((a, b) => a < b),
  "number.le": relation((a, b) => a <= b),
  "number.compare": compareNumbers,
  // JavaScript orders a bigint against a number by their exact values.
  "number.eq_exact": (a: Numeric, b: Numeric) => bool(a.value <= b.value && a.value >= b.value),
  "number.lt_exact": (a: Numeric, b: Numeric) => bool(a.value < b.value),
  "number.le_exact": (a: Numeric, b: Numeric) => bool(a.value <= b.value),
  "number.to_f64": (a: Numeric) => f64(float(a)),
  "number.to_i64_exact": (a: Numeric) => {
    if (isInt(a)) return a;
    if (Number.isInteger(a.value) && holds("i64", BigInt(a.value))) return i64(BigInt(a.value));
    return trap("RangeError", `no i64 equals ${showFloat(a.value)}`);
  },
};
