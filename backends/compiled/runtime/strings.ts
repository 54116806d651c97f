import { routine } from "../low/routine.ts";
import { type I32, type I64, i32, i64, linked } from "../low/scalars.ts";
import {
  copy,
  giveIf,
  increase,
  repeatWhile,
  set,
  store,
  storeByte,
  times,
  variable,
  when,
} from "../low/statements.ts";
import type { Definition, Definitions } from "./definition.ts";
import { allocateObject } from "./heap.ts";
import { STRING_BYTES } from "./layout.ts";
import { CURSOR, code } from "./output.ts";

export const lengthOf = (text: I32): I32 => text.load("i32");
export const bytesOf = (text: I32): I32 => text.add(STRING_BYTES);
export const isDigit = (byte: I32): I32 => byte.between(code("0"), code("9"));
const least = (a: I32, b: I32): I32 => a.lt(b).pick(a, b);

/** Past its end a string reads as zeros. */
export const byteAt = routine("string.byte", ["i32", "i32"], "i32", (text, index) => {
  giveIf(index.ge(lengthOf(text), "u"), 0);
  return text.add(index).byte(STRING_BYTES);
});

const newString = routine("string.new", ["i32"], "i32", (length) => {
  const text = variable(allocateObject(length.add(STRING_BYTES)));
  store(text, 0, length);
  return text;
});

const fromBytes = routine("string.from_bytes", ["i32", "i32"], "i32", (address, length) => {
  const text = variable(newString(length));
  copy(bytesOf(text), address, length);
  return text;
});

/** The string of the few bytes that `spell` puts after the output, which stays as it was. */
export function spelled(spell: () => void): I32 {
  const start = variable(CURSOR);
  spell();
  const length = variable(CURSOR.sub(start));
  set(CURSOR, start);
  return fromBytes(start, length);
}

const concatenate = routine("string.join", ["i32", "i32"], "i32", (a, b) => {
  const text = variable(newString(lengthOf(a).add(lengthOf(b))));
  copy(bytesOf(text), bytesOf(a), lengthOf(a));
  copy(bytesOf(text).add(lengthOf(a)), bytesOf(b), lengthOf(b));
  return text;
});

export const compareBytes = routine("string.order", ["i32", "i32"], "i64", (a, b) => {
  giveIf(a.eq(b), 0);
  const decide = (x: I32, y: I32): void => giveIf(x.ne(y), x.gt(y).sub(x.lt(y)).toI64());
  times(variable(least(lengthOf(a), lengthOf(b))), (i) =>
    decide(variable(a.add(i).byte(STRING_BYTES)), variable(b.add(i).byte(STRING_BYTES))),
  );
  decide(lengthOf(a), lengthOf(b));
  return i64(0);
});

export const sameBytes = routine("string.same", ["i32", "i32"], "i32", (a, b) => {
  giveIf(lengthOf(a).ne(lengthOf(b)), 0);
  return compareBytes(a, b).eq(0);
});

function tabulate(length: I32, byte: (index: I32) => I32): I32 {
  const text = variable(newString(length));
  times(lengthOf(text), (i) => storeByte(bytesOf(text).add(i), byte(i)));
  return text;
}

function bytewise(method: "and" | "or" | "xor"): Definition {
  return (a: I32, b: I32) => {
    const [x, y] = [lengthOf(a), lengthOf(b)];
    return tabulate(method === "or" ? x.lt(y).pick(y, x) : least(x, y), (i) => byteAt(a, i)[method](byteAt(b, i)));
  };
}

/** Works on a copy with a spare byte in front, and closes the gap if no carry needs it. */
const incrementText = routine("string.next", ["i32"], "i32", (a) => {
  const text = variable(concatenate(linked("1"), a));
  const place = variable(bytesOf(text).add(lengthOf(a)));
  repeatWhile(place.gt(bytesOf(text)), (leave) => {
    const byte = variable(place.byte());
    const small = variable(byte.or(0x20));
    const letter = variable(small.between(code("a"), code("z")));
    when(letter.or(isDigit(byte)).not(), leave);
    when(letter.pick(small.ne(code("z")), byte.ne(code("9"))), () => {
      storeByte(place, byte.add(1));
      leave();
    });
    storeByte(place, byte.sub(letter.pick(i32(25), 9)));
    storeByte(bytesOf(text), letter.pick(place.byte(), code("1")));
    increase(place, -1);
  });
  when(place.gt(bytesOf(text)), () => {
    copy(bytesOf(text), bytesOf(text).add(1), lengthOf(a));
    store(text, 0, lengthOf(a));
  });
  return text;
});

export const STRINGS: Definitions = {
  "bool.to_string": (a: I32) => a.pick(linked("true"), linked("false")),
  "bool.to_string_php": (a: I32) => a.pick(linked("1"), linked("")),
  "string.concat": (a: I32, b: I32) => concatenate(a, b),
  "string.eq": (a: I32, b: I32) => sameBytes(a, b),
  "string.compare": (a: I32, b: I32) => compareBytes(a, b),
  "string.is_nonempty": (a: I32) => lengthOf(a).ne(0),
  "string.is_nonzero": (a: I32) => {
    giveIf(lengthOf(a).eq(1), a.byte(STRING_BYTES).ne(code("0")));
    return lengthOf(a).ne(0);
  },
  "string.and": bytewise("and"),
  "string.or": bytewise("or"),
  "string.xor": bytewise("xor"),
  "string.not": (a: I32) => tabulate(lengthOf(a), (i) => byteAt(a, i).xor(0xff)),
  "string.increment": (a: I32) => incrementText(a),
  "string.at": (a: I32, index: I64) => {
    const length = variable(lengthOf(a).toI64());
    when(index.lt(0), () => increase(index, length));
    giveIf(index.ge(length, "u"), linked(""));
    return fromBytes(bytesOf(a).add(index.toI32()), 1);
  },
};
