import { routine } from "../low/routine.ts";
import { type F64, global, type I32, type I64, i32, i64 } from "../low/scalars.ts";
import { give, giveIf, increase, labelled, repeatWhile, set, times, variable, when } from "../low/statements.ts";
import type { Definitions } from "./definition.ts";
import { HOST } from "./host.ts";
import { SCRATCH } from "./layout.ts";
import { CURSOR, code, countDigits, put, putByte, putDigits, putSigned, putUnsigned } from "./output.ts";
import { isDigit, spelled } from "./strings.ts";

/** The functions below give a decimal as an integer, and leave here the power of ten to multiply it by. */
const SCALE = global("decimal.scale", "i32");

/** A positive float rounded to `count` digits. Its text stays in the scratch area. */
const roundTo = routine("decimal.round", ["f64", "i32"], "i64", (value, count) => {
  HOST.snprintf(SCRATCH, count.sub(1), value);
  const place = variable(i32(SCRATCH));
  const readUpTo = (end: number): I64 => {
    const number = variable(i64(0));
    repeatWhile(place.byte().ne(end), () => {
      when(isDigit(place.byte()), () => set(number, number.mul(10).add(place.byte().sub(code("0")).toI64())));
      increase(place);
    });
    return number;
  };
  const digits = readUpTo(code("e"));
  const negative = variable(place.byte(1).eq(code("-")));
  const power = readUpTo(0).toI32();
  set(SCALE, negative.pick(power.negated(), power).sub(count).add(1));
  return digits;
});

const readBack = routine("decimal.read", ["i64"], "f64", (digits) => {
  const start = variable(CURSOR);
  putUnsigned(digits);
  put("e");
  putSigned(SCALE.toI64());
  put("\0");
  set(CURSOR, start);
  return HOST.strtod(start);
});

const SMALLEST_NORMAL = 2 ** -1022;

/** The fewest digits that read back. For a normal float, any 15 or fewer that do are its first 15. */
const shortest = routine("decimal.shortest", ["f64"], "i64", (value) => {
  set(SCALE, 0);
  giveIf(value.lt(2 ** 53).and(value.trunc().eq(value)), value.toInteger("i64"));
  const count = variable(value.lt(SMALLEST_NORMAL).pick(i32(1), 15));
  labelled("loop", () => {
    const digits = variable(roundTo(value, count));
    giveIf(count.eq(17), digits);
    giveIf(HOST.strtod(SCRATCH).eq(value), digits);
    // Floats lie twice as far apart above a power of two, so the next decimal up may read back when the nearest does not.
    when(value.bits().shl(12).eq(0), () => giveIf(readBack(digits.add(1)).eq(value), digits.add(1)));
    increase(count);
  });
});

interface Style {
  readonly nan: string;
  readonly infinity: string;
  readonly zero: string;
  readonly negativeZero: string;
  readonly digits: (magnitude: F64) => I64;
  /** The powers of ten of a first digit that need no exponent. */
  readonly plain: readonly [least: number, greatest: number];
  /** What follows a number with no fraction, when it is plain and when it has an exponent. */
  readonly whole: readonly [plain: string, scientific: string];
  readonly exponent: string;
  readonly padsExponent: boolean;
}

function putPlain(digits: I64, count: I32, power: I32, style: Style): void {
  when(power.lt(0), () => {
    const places = variable(count.sub(power));
    putDigits(digits, places, 1);
    give();
  });
  putDigits(digits, count, power.add(1));
  times(SCALE, () => put("0"));
  if (style.whole[0]) when(SCALE.ge(0), () => put(style.whole[0]));
}

function putScientific(digits: I64, count: I32, power: I32, style: Style): void {
  putDigits(digits, count, 1);
  if (style.whole[1]) when(count.eq(1), () => put(style.whole[1]));
  put(style.exponent);
  putByte(power.lt(0).pick(i32(code("-")), code("+")));
  const size = variable(power.lt(0).pick(power.negated(), power));
  if (style.padsExponent) when(size.lt(10), () => put("0"));
  putUnsigned(size.toI64());
}

function floatWriter(name: string, style: Style) {
  return routine(name, ["f64"], "none", (value) => {
    const special = (condition: I32, text: string): void =>
      when(condition, () => {
        put(text);
        give();
      });
    special(value.isNaN(), style.nan);
    special(value.bits().eq(0), style.zero);
    special(value.eq(0), style.negativeZero);
    when(value.lt(0), () => put("-"));
    special(value.abs().eq(Number.POSITIVE_INFINITY), style.infinity);
    const digits = variable(style.digits(value.abs()));
    repeatWhile(digits.rem(10, "u").eq(0), () => {
      set(digits, digits.div(10, "u"));
      increase(SCALE);
    });
    const count = variable(countDigits(digits));
    const power = variable(SCALE.add(count).sub(1));
    when(
      power.between(...style.plain),
      () => putPlain(digits, count, power, style),
      () => putScientific(digits, count, power, style),
    );
  });
}

export const putFloat = floatWriter("put.float", {
  nan: "NaN",
  infinity: "Infinity",
  zero: "0",
  negativeZero: "-0",
  digits: shortest,
  plain: [-6, 20],
  whole: ["", ""],
  exponent: "e",
  padsExponent: false,
});

const FOURTEEN_DIGITS = { digits: (magnitude: F64) => roundTo(magnitude, 14), plain: [-4, 13] } as const;

const putAsPhp = floatWriter("put.float_php", {
  ...FOURTEEN_DIGITS,
  nan: "NAN",
  infinity: "INF",
  zero: "0",
  negativeZero: "0",
  whole: ["", ".0"],
  exponent: "E",
  padsExponent: false,
});

const putAsLua = floatWriter("put.float_lua", {
  ...FOURTEEN_DIGITS,
  nan: "nan",
  infinity: "inf",
  zero: "0.0",
  negativeZero: "-0.0",
  whole: [".0", ""],
  exponent: "e",
  padsExponent: true,
});

export const FLOAT_TEXT: Definitions = {
  "f64.to_string": (a: F64) => spelled(() => putFloat(a)),
  "f64.to_string_php": (a: F64) => spelled(() => putAsPhp(a)),
  "f64.to_string_lua": (a: F64) => spelled(() => putAsLua(a)),
};
