import { type IntegerVerb, integerPrimitives } from "../../../language/primitives.ts";
import { type IntKind, isSignedKind, KIND_TABLE } from "../../../language/values/kinds.ts";
import { type Handlers, raise, zeroDivisor } from "../runtime/host.ts";
import { isNarrow } from "../runtime/word.ts";

export const MIN_I64 = -0x8000_0000_0000_0000n;
export const MAX_I64 = 0x7fff_ffff_ffff_ffffn;

export const signed64 = (n: bigint): bigint => BigInt.asIntN(64, n);
const unsigned64 = (n: bigint): bigint => BigInt.asUintN(64, n);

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

type Verbs = Record<IntegerVerb, Handlers[string]>;

/** Shifting keeps the low bits of any number, and then extends them by the sign or with zeros. */
function narrowWrap(kind: IntKind): (n: number) => number {
  const spare = 32 - KIND_TABLE[kind].bits;
  return isSignedKind(kind) ? (n) => (n << spare) >> spare : (n) => (n << spare) >>> spare;
}

const wideWrap = (kind: IntKind) => (isSignedKind(kind) ? signed64 : unsigned64);

/** A result fits a kind exactly when wrapping leaves it as it is. */
function narrow(kind: IntKind): Verbs {
  const wrap = narrowWrap(kind);
  const least = Number(KIND_TABLE[kind].min);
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
      if (b === -1 && a === least) overflow(kind);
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

function wide(kind: IntKind): Verbs {
  const wrap = wideWrap(kind);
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

function wrapping(kind: IntKind): (n: Integer) => Integer {
  const [asNumber, asBigint] = [narrowWrap(kind), wideWrap(kind)];
  if (!isNarrow(kind)) return (n) => asBigint(BigInt(n));
  return (n) => asNumber(typeof n === "number" ? n : Number(n & 0xffff_ffffn));
}

/** Converts an integer, or a float by truncating it, and fails if the kind cannot hold that. */
function checking(kind: IntKind): (n: Integer) => Integer {
  const wrap = wrapping(kind);
  const [least, limit] = [Number(KIND_TABLE[kind].min), Number(KIND_TABLE[kind].max + 1n)];
  return (n) => {
    const whole = typeof n === "number" ? Math.trunc(n) : n;
    return whole >= least && whole < limit ? wrap(whole) : outOfRange(kind, n);
  };
}

export const INTEGERS: Handlers = {
  ...integerPrimitives<Handlers[string]>({
    verbs: (kind) => (isNarrow(kind) ? narrow(kind) : wide(kind)),
    cast: (_, to) => checking(to),
    wrap: (_, to) => wrapping(to),
    fromFloat: checking,
  }),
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
