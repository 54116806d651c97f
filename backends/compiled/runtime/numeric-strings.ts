import { INT_RANGE } from "../../../language/values/kinds.ts";
import { type Dyn, giveValueIf, routine } from "../low/routine.ts";
import { global, type I32, i32, i64 } from "../low/scalars.ts";
import { giveIf, increase, labelled, repeatWhile, set, storeByte, variable, when } from "../low/statements.ts";
import { failIf } from "./control.ts";
import type { Definitions, Site } from "./definition.ts";
import { HOST } from "./host.ts";
import { compareNumbers, float, integer, order } from "./numbers.ts";
import { code } from "./output.ts";
import { byteAt, bytesOf, compareBytes, isDigit, lengthOf } from "./strings.ts";
import { is } from "./tags.ts";

/** Where the number that `readNumber` last read ends, or -1 if there was none. */
export const NUMBER_END = global("number.end", "i32");
/** Whether it was spelled as an integer that i64 cannot hold. */
const OVERFLOWED = global("number.overflowed", "i32");

const has = (text: I32, index: I32, character: string): I32 => byteAt(text, index).eq(code(character));
const hasLetter = (text: I32, index: I32, small: string): I32 => byteAt(text, index).or(0x20).eq(code(small));
const skipSign = (text: I32, index: I32): I32 => index.add(has(text, index, "+").or(has(text, index, "-")));

function skipper(name: string, skips: (byte: I32) => I32) {
  return routine(name, ["i32", "i32"], "i32", (text, index) => {
    labelled("loop", () => {
      giveIf(skips(variable(byteAt(text, index))).not(), index);
      increase(index);
    });
  });
}

const skipSpace = skipper("skip.space", (byte) => byte.eq(code(" ")).or(byte.between(code("\t"), code("\r"))));
const skipDigits = skipper("skip.digits", isDigit);

/** The sign and digits at `index`, saturating. */
const readInteger = routine("read.integer", ["i32", "i32"], "i64", (text, index) => {
  const negative = variable(has(text, index, "-"));
  const limit = variable(i64(INT_RANGE.i64.max).add(negative.toI64()));
  const magnitude = variable(i64(0));
  set(index, skipSign(text, index));
  set(OVERFLOWED, 0);
  repeatWhile(isDigit(byteAt(text, index)), () => {
    const digit = variable(byteAt(text, index).sub(code("0")).toI64());
    set(OVERFLOWED, magnitude.gt(limit.sub(digit).div(10, "u"), "u"));
    giveIf(OVERFLOWED, limit);
    set(magnitude, magnitude.mul(10).add(digit));
    increase(index);
  });
  return negative.pick(magnitude.negated(), magnitude);
});

/** The leading decimal number, or 0. */
export const readNumber = routine("read.number", ["i32"], "dyn", (text) => {
  const start = variable(skipSpace(text, 0));
  const first = variable(skipSign(text, start));
  const wholeEnd = variable(skipDigits(text, first));
  const point = variable(has(text, wholeEnd, "."));
  const end = variable(skipDigits(text, wholeEnd.add(point)));
  set(NUMBER_END, -1);
  set(OVERFLOWED, 0);
  giveValueIf(end.sub(first).eq(point), integer(i64(0)));
  when(hasLetter(text, end, "e"), () => {
    const power = variable(skipSign(text, end.add(1)));
    when(isDigit(byteAt(text, power)), () => set(end, skipDigits(text, power)));
  });
  set(NUMBER_END, end);
  when(end.eq(wholeEnd), () => {
    const whole = variable(readInteger(text, start));
    giveValueIf(OVERFLOWED.not(), integer(whole));
  });
  // C wants a zero byte after the number, so one is lent for the call.
  const after = variable(bytesOf(text).add(end));
  const displaced = variable(after.byte());
  storeByte(after, i32(0));
  const value = variable(HOST.strtod(bytesOf(text).add(start)));
  storeByte(after, displaced);
  return float(value);
});

/** PHP 7.4's order on strings. `readAll` says whether the number just read makes its string numeric. */
export function compareNumeric(a: I32, b: I32, readAll = (text: I32) => NUMBER_END.eq(lengthOf(text))) {
  const read = (text: I32) => {
    const number = readNumber(text).kept();
    giveIf(readAll(text).not(), compareBytes(a, b));
    return { number, value: number.bits.asFloat(), overflowed: variable(OVERFLOWED) };
  };
  const [x, y] = [read(a), read(b)];
  giveIf(x.overflowed.and(is(y.number, "i64")), order(x.value.lt(0), x.value.gt(0)));
  giveIf(y.overflowed.and(is(x.number, "i64")), order(y.value.gt(0), y.value.lt(0)));
  const sameFloat = is(x.number, "f64").and(is(y.number, "f64")).and(x.value.eq(y.value));
  const digitsLost = x.overflowed.and(y.overflowed).or(x.value.abs().eq(Number.POSITIVE_INFINITY));
  giveIf(sameFloat.and(digitsLost), compareBytes(a, b));
  return compareNumbers(x.number, y.number);
}

function toNumberStrict(text: I32, { at }: Site): Dyn {
  const start = variable(skipSpace(text, 0));
  const first = variable(skipSign(text, start));
  const onlySpaceFrom = (index: I32): I32 => skipSpace(text, index).eq(lengthOf(text));
  when(has(text, first, "0").and(hasLetter(text, first.add(1), "x")), () => {
    const end = variable(first.add(2));
    const value = variable(i64(0));
    labelled("loop", (leave) => {
      const byte = variable(byteAt(text, end));
      const letter = variable(byte.or(0x20).between(code("a"), code("f")));
      when(letter.or(isDigit(byte)).not(), leave);
      set(value, value.shl(4).add(byte.and(15).add(letter.mul(9)).toI64()));
      increase(end);
    });
    const signed = has(text, start, "-").pick(value.negated(), value);
    giveValueIf(end.gt(first.add(2)).and(onlySpaceFrom(end)), integer(signed));
  });
  const number = readNumber(text).kept();
  const message = "the string is not a number; check the text before computing with it";
  failIf(onlySpaceFrom(NUMBER_END).not(), "TypeError", message, at);
  return number;
}

export const NUMERIC_STRINGS: Definitions = {
  "string.is_numeric": (a: I32) => {
    variable(readNumber(a).bits);
    return NUMBER_END.eq(lengthOf(a));
  },
  "string.compare_numeric": (a: I32, b: I32) => compareNumeric(a, b),
  "string.to_number_prefix": (a: I32) => readNumber(a),
  "string.to_number_strict": toNumberStrict,
  "string.to_i64_prefix": (a: I32) => readInteger(a, skipSpace(a, 0)),
};
