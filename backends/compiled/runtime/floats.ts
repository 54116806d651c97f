import { INT_RANGE } from "../../../language/values/kinds.ts";
import { inlinable } from "../low/routine.ts";
import type { F64, I32 } from "../low/scalars.ts";
import { giveIf, variable } from "../low/statements.ts";
import type { Definitions, Site } from "./definition.ts";
import { HOST } from "./host.ts";
import { requireDivisor } from "./integers.ts";

export function divideChecked(a: F64, b: F64, at: I32): F64 {
  requireDivisor(b.eq(0), at);
  return a.div(b);
}

export function truncateOrMin(a: F64): I32 {
  const fits = a.abs().lt(2 ** 31);
  return fits.pick(a.toInteger("i32"), INT_RANGE.i32.min);
}

export const floorModuloFloat = inlinable("f64.floor_modulo", ["f64", "f64"], "f64", (a, b) => {
  const remainder = variable(HOST.fmod(a, b));
  const signsDiffer = remainder.lt(0).ne(b.lt(0));
  return remainder.ne(0).and(signsDiffer).pick(remainder.add(b), remainder);
});

export const FLOATS: Definitions = {
  "f64.add": (a: F64, b: F64) => a.add(b),
  "f64.sub": (a: F64, b: F64) => a.sub(b),
  "f64.mul": (a: F64, b: F64) => a.mul(b),
  "f64.div": (a: F64, b: F64) => a.div(b),
  "f64.div_checked": (a: F64, b: F64, { at }: Site) => divideChecked(a, b, at),
  "f64.rem": (a: F64, b: F64) => HOST.fmod(a, b),
  "f64.rem_checked": (a: F64, b: F64, { at }: Site) => {
    requireDivisor(b.eq(0), at);
    return HOST.fmod(a, b);
  },
  "f64.mod_floor": (a: F64, b: F64) => floorModuloFloat(a, b),
  "f64.pow": (a: F64, b: F64) => HOST.pow(a, b),
  "f64.neg": (a: F64) => a.negated(),
  "f64.eq": (a: F64, b: F64) => a.eq(b),
  "f64.lt": (a: F64, b: F64) => a.lt(b),
  "f64.le": (a: F64, b: F64) => a.le(b),
  "f64.is_nonzero": (a: F64) => a.ne(0),
  "f64.to_i32_or_min": truncateOrMin,
  "f64.to_i64_modular": (a: F64) => {
    giveIf(a.isNaN(), INT_RANGE.i64.min);
    giveIf(a.ge(2 ** 64), 0);
    return a.lt(0).pick(a.toInteger("i64"), a.toInteger("i64", "u"));
  },
};
