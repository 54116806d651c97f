import type { Handlers, Host } from "../runtime/host.ts";

export function byteOrder(a: string, b: string): bigint {
  if (a < b) return -1n;
  return a > b ? 1n : 0n;
}

function edit(text: string, host: Host, change: (bytes: Buffer) => void): string {
  host.reserve(text.length);
  const bytes = Buffer.from(text, "latin1");
  change(bytes);
  return bytes.toString("latin1");
}

/** Combines the shorter string into the start of the longer, whose tail is kept or cut off. */
function overlay(tail: "keep" | "cut", combine: (a: number, b: number) => number): Handlers[string] {
  return (a: string, b: string, host: Host) => {
    const [short, long] = a.length < b.length ? [a, b] : [b, a];
    return edit(tail === "keep" ? long : long.slice(0, short.length), host, (bytes) => {
      for (let i = 0; i < short.length; i++) bytes[i] = combine(short.charCodeAt(i), long.charCodeAt(i));
    });
  };
}

/** The wheels of the odometer: first byte, last byte, and what a carry out of the leftmost adds. */
const WHEELS = [
  { first: 0x30, last: 0x39, grows: "1" },
  { first: 0x41, last: 0x5a, grows: "A" },
  { first: 0x61, last: 0x7a, grows: "a" },
];

function increment(text: string, _: never, host: Host): string {
  let carry = "1";
  const turned = edit(text, host, (bytes) => {
    for (let i = bytes.length - 1; i >= 0 && carry !== ""; i--) {
      const byte = bytes[i] as number;
      const wheel = WHEELS.find(({ first, last }) => byte >= first && byte <= last);
      carry = byte === wheel?.last ? wheel.grows : "";
      if (wheel) bytes[i] = carry === "" ? byte + 1 : wheel.first;
    }
  });
  return carry + turned;
}

export const STRINGS: Handlers = {
  "string.concat": (a: string, b: string, host: Host) => {
    host.reserve(a.length + b.length);
    return a + b;
  },
  "string.eq": (a: string, b: string) => a === b,
  "string.compare": byteOrder,
  "string.is_nonempty": (a: string) => a.length > 0,
  "string.is_nonzero": (a: string) => a.length > 1 || (a.length === 1 && a.charCodeAt(0) !== 0x30),
  "string.and": overlay("cut", (a, b) => a & b),
  "string.or": overlay("keep", (a, b) => a | b),
  "string.xor": overlay("cut", (a, b) => a ^ b),
  "string.not": (a: string, _: never, host: Host) =>
    edit(a, host, (bytes) => {
      for (let i = 0; i < bytes.length; i++) bytes[i] = ~a.charCodeAt(i);
    }),
  "string.increment": increment,
  "string.at": (a: string, b: bigint) => a.charAt(Number(b < 0n ? b + BigInt(a.length) : b)),
  "bool.to_string": (a: boolean) => (a ? "true" : "false"),
  "bool.to_string_php": (a: boolean) => (a ? "1" : ""),
};
