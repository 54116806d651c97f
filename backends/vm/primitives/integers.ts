import { INT_KINDS, type IntKind } from "../../../language/values/kinds.ts";
import { type Handlers, raise, zeroDivisor } from "../runtime/host.ts";
import { renderFloat } from "../runtime/render.ts";

export const MIN_I64 = -0x8000_0000_0000_0000n;
export const MAX_I64 = 0x7fff_ffff_ffff_ffffn;

export const signed64 = (n: bigint): bigint => BigInt.asIntN(64, n);
const unsigned64 = (n: bigint): bigint => BigInt.asUintN(64, n);
const signed32 = (n: number): number => n | 0;
const unsigned32 = (n: number): number => n >>> 0;

/** Both halves convert exactly, so the sum rounds once. */
export function wideToFloat(n: bigint): number {
  return Number(n >> 32n) * 0x1_0000_0000 + Number(n & 0xffff_ffffn);
}

export function flooredRemainder(a: bigint, b: bigint): bigint {
  return b === 0n ? zeroDivisor() : ((a % b) + b) % b;
}

const overflow = (kind: IntKind): never => raise("Overflow", `the result does not fit in ${kind}`);
const outOfRange = (kind: IntKind, shown: unknown): never =>
  raise("RangeError", `${shown} is out of range for ${kind}`);

/** A result fits a kind exactly when wrapping leaves it as it is. */
function narrow(kind: IntKind, wrap: (n: number) => number): Handlers {
  const fit = (n: number): number => (wrap(n) === n ? wrap(n) : overflow(kind));
  return {
    add_wrap: (a: number, b: number) => wrap(a + b),
    sub_wrap: (a: number, b: number) => wrap(a - b),
    mul_wrap: (a: number, b: number) => wrap(Math.imul(a, b)),
    add_checked: (a: number, b: number) => fit(a + b),
    sub_checked: (a: number, b: number) => fit(a - b),
    mul_checked: (a: number, b: number) => fit(a * b),
    div: (a: number, b: number) => (b === 0 ? zeroDivisor() : fit(Math.trunc(a / b))),
    rem: (a: number, b: number) => {
      if (b === -1 && a === -0x8000_0000) overflow(kind);
      return b === 0 ? zeroDivisor() : wrap(a % b);
    },
    rem_wrap: (a: number, b: number) => (b === 0 ? zeroDivisor() : wrap(a % b)),
    and: (a: number, b: number) => wrap(a & b),
    or: (a: number, b: number) => wrap(a | b),
    xor: (a: number, b: number) => wrap(a ^ b),
    eq: (a: number, b: number) => a === b,
    lt: (a: number, b: number) => a < b,
    le: (a: number, b: number) => a <= b,
    is_nonzero: (a: number) => a !== 0,
    to_f64: (a: number) => a,
    to_string: (a: number) => a.toFixed(0),
  };
}

function wide(kind: IntKind, wrap: (n: bigint) => bigint): Handlers {
  const fit = (n: bigint): bigint => (wrap(n) === n ? n : overflow(kind));
  return {
    add_wrap: (a: bigint, b: bigint) => wrap(a + b),
    sub_wrap: (a: bigint, b: bigint) => wrap(a - b),
    mul_wrap: (a: bigint, b: bigint) => wrap(a * b),
    add_checked: (a: bigint, b: bigint) => fit(a + b),
    sub_checked: (a: bigint, b: bigint) => fit(a - b),
    mul_checked: (a: bigint, b: bigint) => fit(a * b),
    div: (a: bigint, b: bigint) => (b === 0n ? zeroDivisor() : fit(a / b)),
    rem: (a: bigint, b: bigint) => {
      if (b === -1n && a === MIN_I64) overflow(kind);
      return b === 0n ? zeroDivisor() : a % b;
    },
    rem_wrap: (a: bigint, b: bigint) => (b === 0n ? zeroDivisor() : a % b),
    and: (a: bigint, b: bigint) => a & b,
    or: (a: bigint, b: bigint) => a | b,
    xor: (a: bigint, b: bigint) => a ^ b,
    eq: (a: bigint, b: bigint) => a === b,
    lt: (a: bigint, b: bigint) => a < b,
    le: (a: bigint, b: bigint) => a <= b,
    is_nonzero: (a: bigint) => a !== 0n,
    to_f64: wideToFloat,
    to_string: (a: bigint) => a.toString(),
  };
}

type Integer = number | bigint;

const low32 = (n: Integer): number => (typeof n === "number" ? n : Number(n & 0xffff_ffffn));

/** For each kind: how any integer wraps to it, and its range from `least` up to but not including `limit`. */
const TARGETS: Readonly<Record<IntKind, { wrap(n: Integer): Integer; least: number; limit: number }>> = {
  i32: { wrap: (n) => signed32(low32(n)), least: -(2 ** 31), limit: 2 ** 31 },
  u32: { wrap: (n) => unsigned32(low32(n)), least: 0, limit: 2 ** 32 },
  i64: { wrap: (n) => signed64(BigInt(n)), least: -(2 ** 63), limit: 2 ** 63 },
  u64: { wrap: (n) => unsigned64(BigInt(n)), least: 0, limit: 2 ** 64 },
};

function castsTo(kind: IntKind): [string, Handlers[string]][] {
  const { wrap, least, limit } = TARGETS[kind];
  const checked = (n: Integer): Integer => (n >= least && n < limit ? wrap(n) : outOfRange(kind, n));
  const truncated = (float: number): Integer => {
    const whole = Math.trunc(float);
    return whole >= least && whole < limit ? wrap(whole) : outOfRange(kind, renderFloat(float));
  };
  const casts: [string, Handlers[string]][] = [[`f64.to_${kind}`, truncated]];
  for (const from of INT_KINDS) {
    if (from !== kind) casts.push([`${from}.to_${kind}`, checked], [`${from}.wrap_${kind}`, wrap]);
  }
  return casts;
}

const FAMILIES = {
  i32: narrow("i32", signed32),
  u32: narrow("u32", unsigned32),
  i64: wide("i64", signed64),
  u64: wide("u64", unsigned64),
};

export const INTEGERS: Handlers = {
  ...Object.fromEntries(
    INT_KINDS.flatMap((kind) => [
      ...Object.entries(FAMILIES[kind]).map(([verb, handler]) => [`${kind}.${verb}`, handler]),
      ...castsTo(kind),
    ]),
  ),
  "i64.shl": (a: bigint, b: bigint) => signed64(a << BigInt.asUintN(6, b)),
  "i64.shr": (a: bigint, b: bigint) => a >> BigInt.asUintN(6, b),
  "i64.shift_logical": (a: bigint, b: bigint) => {
    if (b >= 0n) return b < 64n ? signed64(a << b) : 0n;
    return b > -64n ? unsigned64(a) >> -b : 0n;
  },
  "i64.mod_floor": flooredRemainder,
  "bool.not": (a: boolean) => !a,
  "bool.eq": (a: boolean, b: boolean) => a === b,
  "bool.to_i32": (a: boolean) => (a ? 1 : 0),
  "bool.to_i64": (a: boolean) => (a ? 1n : 0n),
};
