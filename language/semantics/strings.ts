import { type Bytes, bool, type Int, i64, string } from "../values/value.ts";
import type { Definition } from "./context.ts";

export function compareBytes(a: Bytes, b: Bytes): Int {
  return i64(a.value === b.value ? 0n : a.value < b.value ? -1n : 1n);
}

function bytesOf(length: number, byteAt: (index: number) => number): Bytes {
  return string(Buffer.from(new Uint8Array(length).map((_, i) => byteAt(i))).toString("latin1"));
}

/** Past its end a string reads as zeros. */
function bytewise(length: (a: number, b: number) => number, combine: (a: number, b: number) => number): Definition {
  return ({ value: a }: Bytes, { value: b }: Bytes) =>
    bytesOf(length(a.length, b.length), (i) => combine(a.charCodeAt(i) || 0, b.charCodeAt(i) || 0));
}

const ROLLS_OVER: Readonly<Record<string, string>> = { z: "a", Z: "A", 9: "0" };

/** Counts in letters and digits from the right. A carry stops at any other byte, or grows the string at its start. */
function increment(text: string): string {
  let end = text.length;
  while (end > 0 && text.charAt(end - 1) in ROLLS_OVER) end--;
  const tail = text.slice(end).replace(/./g, (byte) => ROLLS_OVER[byte] as string);
  if (end === 0) return (/^[aA]/.test(tail) ? tail.charAt(0) : "1") + tail;
  const last = text.charAt(end - 1);
  return text.slice(0, end - 1) + (/[a-y0-8]/i.test(last) ? String.fromCharCode(last.charCodeAt(0) + 1) : last) + tail;
}

export const STRINGS: Record<string, Definition> = {
  "string.concat": (a: Bytes, b: Bytes) => string(a.value + b.value),
  "string.eq": (a: Bytes, b: Bytes) => bool(a.value === b.value),
  "string.compare": compareBytes,
  "string.is_nonempty": (a: Bytes) => bool(a.value !== ""),
  "string.is_nonzero": (a: Bytes) => bool(a.value !== "" && a.value !== "0"),
  "string.and": bytewise(Math.min, (a, b) => a & b),
  "string.or": bytewise(Math.max, (a, b) => a | b),
  "string.xor": bytewise(Math.min, (a, b) => a ^ b),
  "string.not": ({ value }: Bytes) => bytesOf(value.length, (i) => 255 - value.charCodeAt(i)),
  "string.increment": (a: Bytes) => string(increment(a.value)),
  "string.at": (a: Bytes, b: Int) => string(a.value.at(Number(b.value)) ?? ""),
};
