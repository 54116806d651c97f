import { routine } from "../low/routine.ts";
import { global, type I32, i32, linked } from "../low/scalars.ts";
import { copy, increase, set, store, storeByte, times, variable, when } from "../low/statements.ts";
import { exhaustIf } from "./control.ts";
import { HEADER, OUTPUT, OUTPUT_END, STRING_BYTES } from "./layout.ts";

/** The end of the unfinished line. A number that is becoming a string is spelled here too, then taken back. */
export const CURSOR = global("cursor", "i32");

export const code = (character: string): number => character.charCodeAt(0);

/** `putByte`, `put` and `putDigits` do not check for room. They write a few bytes after a `write` that does. */
export const putByte = routine("put.byte", ["i32"], "none", (byte) => {
  storeByte(CURSOR, byte);
  increase(CURSOR);
});

const putString = routine("put.string", ["i32"], "none", (text) => {
  const length = variable(text.load("i32"));
  copy(CURSOR, text.add(STRING_BYTES), length);
  increase(CURSOR, length);
});

export function put(text: string): void {
  if (text.length === 1) putByte(code(text));
  else putString(linked(text));
}

export function requireRoom(bytes: I32): void {
  exhaustIf(CURSOR.add(bytes).gt(OUTPUT_END), "output");
}

export const write = routine("write", ["i32"], "none", (text) => {
  requireRoom(text.load("i32"));
  putString(text);
});

export const endLine = routine("line.end", [], "none", () => {
  requireRoom(i32(1));
  put("\n");
  store(i32(0), HEADER.outputBytes, CURSOR.sub(OUTPUT));
});

export const countDigits = routine("digits.count", ["i64"], "i32", (value) => {
  const count = variable(i32(1));
  times(count, () => {
    set(value, value.div(10, "u"));
    increase(count, value.ne(0));
  });
  return count;
});

/** The `count` last digits of an unsigned number, with a point after `whole` of them if more follow. */
export const putDigits = routine("put.digits", ["i64", "i32", "i32"], "none", (value, count, whole) => {
  increase(CURSOR, count.add(whole.lt(count)));
  const place = variable(CURSOR);
  const putBefore = (byte: I32): void => {
    increase(place, -1);
    storeByte(place, byte);
  };
  times(count, (done) => {
    putBefore(value.rem(10, "u").toI32().add(code("0")));
    set(value, value.div(10, "u"));
    when(count.sub(done).sub(1).eq(whole), () => putBefore(i32(code("."))));
  });
});

export const putUnsigned = routine("put.unsigned", ["i64"], "none", (value) => {
  const count = variable(countDigits(value));
  putDigits(value, count, count);
});

export const putSigned = routine("put.signed", ["i64"], "none", (value) => {
  when(value.lt(0), () => put("-"));
  putUnsigned(value.lt(0).pick(value.negated(), value));
});
