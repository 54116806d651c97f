import {
  byKind,
  type FloatKind,
  holds,
  INT_KINDS,
  INT_RANGE,
  type IntKind,
  isIntKind,
  KIND_TABLE,
  type NumberKind,
} from "../values/kinds.ts";

// The generator draws from these lists by position, so any change gives a seed other programs. A value that stands
// twice is drawn twice as often.

const bits = new DataView(new ArrayBuffer(8));

/** The next float away from zero, or with a negative `step` towards it. */
export function nudge(value: number, step: 1 | -1): number {
  if (!Number.isFinite(value) || value === 0) return value;
  bits.setFloat64(0, value);
  bits.setBigUint64(0, bits.getBigUint64(0) + BigInt(step));
  return bits.getFloat64(0);
}

const around = (centre: bigint): bigint[] => [centre - 1n, centre, centre + 1n];

/** The power of two at which a kind stops holding every integer. */
export function widthOf(kind: NumberKind): number {
  return isIntKind(kind) ? KIND_TABLE[kind].bits - Number(KIND_TABLE[kind].signed) : KIND_TABLE[kind].precision;
}

/** Implementations compute in these kinds whichever a language has, so their ends matter in every profile. */
export const MACHINE_WIDTHS = (["i32", "u32", "f64", "i64"] as const).map(widthOf);

/** The least and the greatest positive float. */
export function floatRange(kind: FloatKind): { least: number; greatest: number } {
  const { bits, precision } = KIND_TABLE[kind];
  const exponent = 2 ** (bits - precision - 1) - 1;
  return { least: 2 ** (2 - exponent - precision), greatest: (2 - 2 ** (1 - precision)) * 2 ** exponent };
}

const AT_WIDTHS = MACHINE_WIDTHS.flatMap((width) => [
  ...around(2n ** BigInt(width)),
  ...around(-(2n ** BigInt(width))),
]);

const OTHER_INTEGERS = [
  // Where an immediate operand or a shift count ends.
  ...[31n, 32n, 63n, 64n, 65n, 127n, 128n, -128n, -129n, 255n, 256n, 32767n, 32768n, -32769n, 65535n, 65536n],
  // Whose squares just overflow.
  ...[46341n, -46341n, 3037000500n],
  // Which round wrongly if they become a float in two steps, or a single-precision one.
  ...[2n ** 24n + 1n, 2n ** 53n + 3n, 2n ** 62n + 513n, 2n ** 63n - 512n, 2n ** 63n + 1025n, 2n ** 64n - 1024n],
  ...[10n, 100n, 10n ** 9n, 10n ** 15n, 10n ** 18n, 10n ** 19n, 3_000_000_000n],
];

const perKind = <Item>(itemsOf: (kind: IntKind) => readonly Item[]) => byKind(INT_KINDS, itemsOf);

const held = (kind: IntKind, values: readonly bigint[]): bigint[] => values.filter((value) => holds(kind, value));

export const OWN_LIMITS = perKind((kind) => {
  const { min, max } = INT_RANGE[kind];
  return held(kind, [min, min, max, max, min + 1n, max - 1n, -1n, 0n, max / 2n + 1n]);
});
/** A narrow kind reaches none of the machine's widths, and has its own. */
export const WIDTH_EDGES = perKind((kind) => (widthOf(kind) < 31 ? OWN_LIMITS[kind] : held(kind, AT_WIDTHS)));
export const OTHER_EDGES = perKind((kind) => held(kind, OTHER_INTEGERS));

/** The least integers that no float equals, the ends of the range, and one that rounds wrongly in two steps. */
export const ROUNDING = perKind((kind) => {
  const { min, max } = INT_RANGE[kind];
  const inexact = 2n ** 53n + 1n;
  return held(kind, [inexact, inexact, -inexact, min, max, max, 2n ** 63n - 1n, 2n ** 63n + 1025n]);
});

function floatsAround(kind: IntKind): number[] {
  const { min, max } = INT_RANGE[kind];
  return [Number(min), Number(max + 1n)].flatMap((end) => [
    ...new Set([end, end - 1, end + 1, end - 0.5, end + 0.5, nudge(end, 1), nudge(end, -1)]),
  ]);
}

/** Floats on both sides of each end of an integer kind's range. */
export const FLOATS_AROUND = perKind(floatsAround);

export const SPECIAL_FLOATS = [Number.NaN, Number.NaN, Number.NaN, -0, -0, -0, 0, 0, Infinity, -Infinity];
export const LIMIT_FLOATS = [
  // Named, so that a new kind leaves the programs of other profiles as they are.
  ...(["i32", "u32", "i64", "u64"] as const).flatMap(floatsAround),
  ...[2 ** 63, 2 ** 63, -(2 ** 63), 2 ** 64, 2 ** 53, 2 ** 53, -(2 ** 53), 2 ** 53 + 2, 2 ** 53 - 1, 1.5 * 2 ** 63],
];
export const PLAIN_FLOATS = [0.5, -0.5, 1, -1, 1.5, -1.5, 2, 2.5, -2.5, 2.8, -3.7, 0.1, 0.25, 3, 4, 7, -7, 10, 0, 0.9];

/** Where the text of a float changes its form or loses digits, and the ends of the floats themselves. */
export const ODD_FLOATS = [
  ...[1e14, 1e15, 1e21, 1e20, 1e25, 1e100, 1e-4, 1e-5, 1e-6, 1.5e-7, 0.1 + 0.2, 1 / 3, 99999999999999.5, 123456.789],
  ...[Number.MAX_VALUE, -Number.MAX_VALUE, Number.MIN_VALUE, 2 ** -1022, 1e308, 1 + 2 ** -52, 0.5 - 2 ** -54, 16777217],
];
