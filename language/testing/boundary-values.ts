import fc from "fast-check";
import * as numbers from "../boundaries/numbers.ts";
import * as strings from "../boundaries/strings.ts";
import { makeContainer } from "../semantics/objects.ts";
import { holds, INT_RANGE, type IntKind, isFloatKind, isIntKind, type Kind } from "../values/kinds.ts";
import { bool, f64, float, i64, int, string, type Value, VOID } from "../values/value.ts";

/**
 * How many values a test of primitives can afford: `few` for pairs on a slow backend, `many` for pairs on a quick one,
 * and `all`, which takes in the generator's, for single operands. Each has those before it.
 */
export type Breadth = "few" | "many" | "all";

function upTo<Item>(breadth: Breadth, few: readonly Item[], many: readonly Item[], all: readonly Item[]): Item[] {
  return [...few, ...(breadth === "few" ? [] : many), ...(breadth === "all" ? all : [])];
}

const POWERS = [...numbers.MACHINE_WIDTHS, 64].map((width) => 2n ** BigInt(width));

function integers(kind: IntKind, breadth: Breadth): bigint[] {
  const ends = POWERS.filter((n) => n !== 2n ** 53n).flatMap((n) => [n - 1n, n, -n, -n - 1n]);
  const magnitudes = [1n, 2n, 3n, 7n, 62n, 63n, 64n, 65n, 46341n, 3037000500n, 2n ** 63n + 1025n];
  const listed = upTo(
    breadth,
    [0n, 1n, 2n, -1n, -7n, 63n, 64n, -64n, 2n ** 53n + 1n, ...ends, INT_RANGE[kind].min, INT_RANGE[kind].max],
    [...magnitudes, ...POWERS.flatMap((n) => [n - 1n, n, n + 1n])].flatMap((n) => [n, -n]),
    [...numbers.OWN_LIMITS[kind], ...numbers.OTHER_EDGES[kind]],
  );
  return [...new Set(listed)].filter((n) => holds(kind, n));
}

/** Each stands with both signs. They are ends of ranges, ties in rounding to 14 and 17 digits, and changes of notation. */
function floats(breadth: Breadth): number[] {
  const listed = upTo(
    breadth,
    [0, 1, 2.5, 3, 2 ** 53, 2 ** 63, 5e-324, Infinity],
    [
      ...[0.1, 0.5, 1.5, 2, 3.7, 1e-4, 1e-5, 1.5e-7, 1e14, 1e15, 1e21, 1e25, 1e100, Number.MAX_VALUE, 1 / 3],
      ...[99999999999999.5, 10000000000000.5, 10000000000001.5, 123456789012345, 0.0000999999999999999],
      ...[2 ** 31 - 0.5, 2 ** 31, 2 ** 31 + 0.5, 2 ** 32 - 0.5, 2 ** 32, 2 ** 63 - 1024, 2 ** 63 + 2048],
      ...[2 ** 64 - 2048, 2 ** 64],
    ],
    [
      ...[100000000000005, 100000000000015, 562949953421312.25, 2 ** -25, 1e-7, 1.5e-5, 1e13, 1e23, 1.5e300],
      ...[...numbers.LIMIT_FLOATS, ...numbers.PLAIN_FLOATS, ...numbers.ODD_FLOATS].map(Math.abs),
    ],
  );
  return [...[...new Set(listed)].flatMap((x) => [x, -x]), NaN];
}

function texts(breadth: Breadth): string[] {
  const listed = upTo(
    breadth,
    [
      ...["", "0", "1", "-1", "1.0", "1e3", "1x", " 1", "a", "Az", "\xff\0", "1e999", "2e999", "9223372036854775807"],
      ...["9223372036854775808", "9223372036854775809", "-9223372036854775809"],
    ],
    [
      ...[" ", "-0", "-0.0", "00", "+1", "-", ".", "1.", ".5", "1.e2", "1e", "1e+", "1E-3", "e1", "1 ", "\t\n1\r"],
      ...["7 cats", "0x1F", "-0Xff ", "0x", "0x1g", "0x123456789abcdef012", "Infinity", "-9223372036854775808"],
      ...["9223372036854775808.0", `${"0".repeat(30)}5`, "9".repeat(400)],
      ...["z", "zZ9", "Z", "99", "a-z", "-z", "a-", "ab", '"\\\x00\x7f\xff'],
    ],
    [
      ...["5.", "5.e1", ".e1", "1E-2", "+", "+7", "- 7", "\t\n 1", "1\0", "007", " -0Xff ", "0x1p3", "inf", "nan"],
      ...["0x10000000000000001", "z-", "a z", "@", "[", "`", "{", "/", ":", '"\\'],
      ...[...strings.PLAIN_STRINGS, ...strings.NUMERIC_STRINGS, ...strings.ODD_STRINGS],
    ],
  );
  return [...new Set(listed)];
}

const [one, two, a] = [i64(1n), i64(2n), string("a")];
const vec = (...items: Value[]): Value => makeContainer("vec", items);
const dict = (...args: Value[]): Value => makeContainer("dict", args);
const keyset = (...keys: Value[]): Value => makeContainer("keyset", keys);

const OTHERS: Partial<Record<Kind, Value[]>> = {
  void: [VOID],
  bool: [bool(false), bool(true)],
  box: [
    ...[i64(0n), a, VOID, undefined].map((payload): Value => ({ kind: "box", className: "Box", payload })),
    { kind: "box", className: "Foo" },
  ],
  object: ["A", "A", "B"].map((className) => ({ kind: "object", className })),
  vec: [
    ...[vec(), vec(one), vec(string("1")), vec(f64(NaN)), vec(VOID), vec(one, a), vec(one, two), vec(two, one)],
    ...[vec(vec(one)), vec(vec(one), one), vec(dict(), a)],
  ],
  dict: [
    ...[dict(), dict(a, one, one, a), dict(one, a, a, one), dict(a, one, string("1"), a), dict(a, one, one, two)],
    ...[dict(one, two, a, one), dict(a, one, a, VOID), dict(string("1"), two)],
  ],
  keyset: [keyset(), keyset(one, a, one), keyset(a, one)],
  resource: [-1n, -3n].map((id) => ({ kind: "resource", id })),
  class: [{ kind: "class", name: "A" }],
};

/** The operands on which a backend's primitives are compared with their definitions. */
export function boundaryValues(kind: Kind, breadth: Breadth): Value[] {
  if (isIntKind(kind)) return integers(kind, breadth).map((n) => int(kind, n));
  if (isFloatKind(kind)) return floats(breadth).map((x) => float(kind, x));
  return kind === "string" ? texts(breadth).map(string) : (OTHERS[kind] ?? []);
}

/** For the conversions to text: powers of two, where the shortest digits are hardest to find, and random floats. */
export const TEXT_FLOATS: Value[] = [
  ...Array.from({ length: 300 }, (_, i) => 2 ** (i * 7 - 1074)),
  ...fc.sample(fc.double(), { seed: 1, numRuns: 200 }),
].map(f64);
