import { INT_RANGE } from "../../../language/values/kinds.ts";
import { type Dyn, giveValue, giveValueIf, inlinable, type Value } from "../low/routine.ts";
import { type F64, type I32, type I64, i64 } from "../low/scalars.ts";
import { giveIf, repeatWhile, set, variable, when } from "../low/statements.ts";
import { failIf } from "./control.ts";
import type { Definitions, Site } from "./definition.ts";
import { divideChecked, floorModuloFloat } from "./floats.ts";
import { HOST } from "./host.ts";
import { floorModulo, productOverflows, requireDivisor } from "./integers.ts";
import { is, tagged } from "./tags.ts";

export const integer = (value: I64): Dyn => tagged("i64", value);
export const float = (value: F64): Dyn => tagged("f64", value);
const toFloat = (n: Dyn): F64 => is(n, "f64").pick(n.bits.asFloat(), n.bits.toF64());

/** -1, 0 or 1 from two conditions. */
export const order = (less: I32, greater: I32): I64 => greater.sub(less).toI64();

/** Two integers stay exact; otherwise both become floats. */
function promoting(integers: (a: I64, b: I64, at: I32) => Value, floats: (a: F64, b: F64, at: I32) => Value) {
  return (a: Dyn, b: Dyn, { at }: Pick<Site, "at">): Value => {
    when(is(a, "i64").and(is(b, "i64")), () => giveValue(integers(a.bits, b.bits, at)));
    return floats(variable(toFloat(a)), variable(toFloat(b)), at);
  };
}

function divide(a: I64, b: I64, at: I32): Dyn {
  requireDivisor(b.eq(0), at);
  const overflows = a.eq(INT_RANGE.i64.min).and(b.eq(-1));
  when(overflows.not(), () => giveValueIf(a.rem(b).eq(0), integer(a.div(b))));
  return float(a.toF64().div(b.toF64()));
}

function integerPower(square: I64, left: I64): Dyn {
  giveValueIf(left.lt(0), float(HOST.pow(square.toF64(), left.toF64())));
  const product = variable(i64(1));
  const multiply = (): void => {
    set(left, left.sub(1));
    const rounded = product.toF64().mul(square.toF64());
    giveValueIf(productOverflows.i64(product, square), float(rounded.mul(HOST.pow(square.toF64(), left.toF64()))));
    set(product, product.mul(square));
  };
  const halve = (): void => {
    set(left, left.shr(1));
    const rounded = square.toF64().mul(square.toF64());
    giveValueIf(productOverflows.i64(square, square), float(product.toF64().mul(HOST.pow(rounded, left.toF64()))));
    set(square, square.mul(square));
  };
  repeatWhile(left.gt(0), () => when(left.and(1).ne(0), multiply, halve));
  return integer(product);
}

export const compareNumbers = inlinable("number.order", ["dyn", "dyn"], "i64", (a, b) => {
  giveIf(is(a, "i64").and(is(b, "i64")), order(a.bits.lt(b.bits), a.bits.gt(b.bits)));
  const [x, y] = [variable(toFloat(a)), variable(toFloat(b))];
  return order(x.ge(y).not(), x.gt(y));
});

/** Rounding keeps order, so only an integer that rounds to the float needs a closer look. */
const compareMixed = inlinable("number.order_mixed", ["i64", "f64"], "i64", (a, b) => {
  giveIf(a.toF64().ne(b), order(a.toF64().lt(b), a.toF64().gt(b)));
  giveIf(b.ge(2 ** 63), -1);
  const whole = variable(b.toInteger("i64"));
  return order(a.lt(whole), a.gt(whole));
});

/** -1, 0 or 1, and 2 with NaN. */
const compareExactly = inlinable("number.order_exact", ["dyn", "dyn"], "i64", (a, b) => {
  giveIf(toFloat(a).isNaN().or(toFloat(b).isNaN()), 2);
  giveIf(a.tag.eq(b.tag), compareNumbers(a, b));
  giveIf(is(a, "i64"), compareMixed(a.bits, b.bits.asFloat()));
  return compareMixed(b.bits, a.bits.asFloat()).negated();
});

const wrapping = (method: "add" | "sub" | "mul") =>
  promoting(
    (a, b) => integer(a[method](b)),
    (a, b) => float(a[method](b)),
  );

const relation = (method: "eq" | "lt" | "le") =>
  promoting(
    (a, b) => a[method](b),
    (a, b) => a[method](b),
  );

export const NUMBERS: Definitions = {
  "number.add": wrapping("add"),
  "number.sub": wrapping("sub"),
  "number.mul": wrapping("mul"),
  "number.div": promoting(divide, (a, b, at) => float(divideChecked(a, b, at))),
  "number.mod_floor": promoting(
    (a, b, at) => integer(floorModulo(a, b, at)),
    (a, b) => float(floorModuloFloat(a, b)),
  ),
  "number.pow": promoting(integerPower, (a, b) => float(HOST.pow(a, b))),
  "number.neg": (a: Dyn) => {
    giveValueIf(is(a, "i64"), integer(a.bits.negated()));
    return float(a.bits.asFloat().negated());
  },
  "number.eq": relation("eq"),
  "number.lt": relation("lt"),
  "number.le": relation("le"),
  "number.compare": (a: Dyn, b: Dyn) => compareNumbers(a, b),
  "number.eq_exact": (a: Dyn, b: Dyn) => compareExactly(a, b).eq(0),
  "number.lt_exact": (a: Dyn, b: Dyn) => compareExactly(a, b).lt(0),
  "number.le_exact": (a: Dyn, b: Dyn) => compareExactly(a, b).le(0),
  "number.to_f64": toFloat,
  "number.to_i64_exact": (a: Dyn, { at }: Site) => {
    giveIf(is(a, "i64"), a.bits);
    const value = variable(a.bits.asFloat());
    const whole = variable(value.toInteger("i64"));
    const inexact = whole.toF64().ne(value);
    failIf(inexact.or(value.ge(2 ** 63)), "RangeError", "no i64 equals the value", at);
    return whole;
  },
};
