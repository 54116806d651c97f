import fc from "fast-check";
import { makeContainer } from "../../../language/semantics/objects.ts";
import { holds, isIntKind, type Kind } from "../../../language/values/kinds.ts";
import { bool, f64, i64, int, string, type Value, VOID } from "../../../language/values/value.ts";

const around = (n: bigint): bigint[] => [n - 1n, n, -n, -n - 1n];
const INTEGERS = [
  0n,
  1n,
  2n,
  -1n,
  -7n,
  63n,
  64n,
  -64n,
  2n ** 53n + 1n,
  ...[31n, 32n, 63n, 64n].flatMap((n) => around(2n ** n)),
];

const FLOATS = [0, 1, 2.5, 3, 2 ** 53, 2 ** 63, 5e-324, Infinity].flatMap((x) => [x, -x]).concat(NaN);

/** Ends of ranges, ties in rounding to 14 and to 17 digits, and the places where the notation changes. */
const MORE_FLOATS = [
  ...[31, 32, 63, 64].flatMap((n) => [2 ** n - 1, 2 ** n - 0.5, 2 ** n, 2 ** n + 1, 2 ** n * (1 - 2 ** -53)]),
  ...[0.9, 0.1, 1 / 3, 100000000000005, 100000000000015, 99999999999999.5, 562949953421312.25, 2 ** -25, 2 ** -1022],
  ...[1e-7, 1e-6, 1.5e-5, 1e-4, 1e13, 1e14, 1e20, 1e21, 1e23, 1.5e300, Number.MAX_VALUE],
].flatMap((x) => [x, -x]);

const STRINGS = [
  ...["", "0", "1", "-1", "1.0", "1e3", "1x", " 1", "a", "Az", "\xff\0", "1e999", "2e999", "9223372036854775807"],
  ...["9223372036854775808", "9223372036854775809", "-9223372036854775809"],
];

const MORE_STRINGS = [
  ...[
    ".",
    ".5",
    "5.",
    "5.e1",
    ".e1",
    "1e",
    "1e+",
    "1E-2",
    "+",
    "+7",
    "- 7",
    "-0",
    "-0.0",
    "1 ",
    "\t\n 1",
    "1\0",
    "007",
  ],
  ...["0x", "0x1F", " -0Xff ", "0x1g", "0x1p3", "0x10000000000000001", "inf", "nan", "-9223372036854775808"],
  ...["z", "Zz", "zZ9", "99", "a9", "-z", "z-", "a z", "@", "[", "`", "{", "/", ":", '"\\', "9".repeat(400)],
];

const [one, a] = [i64(1n), string("a")];
const vec = (...items: Value[]): Value => makeContainer("vec", items);
const dict = (...args: Value[]): Value => makeContainer("dict", args);
const keyset = (...keys: Value[]): Value => makeContainer("keyset", keys);

const OTHERS: Partial<Record<Kind, Value[]>> = {
  void: [VOID],
  bool: [bool(false), bool(true)],
  box: [i64(0n), a, undefined].map((payload) => ({ kind: "box", className: "Box", payload })),
  object: ["A", "A", "B"].map((className) => ({ kind: "object", className })),
  vec: [vec(), vec(one), vec(string("1")), vec(f64(NaN)), vec(one, a), vec(vec(one), one), vec(dict(), a)],
  dict: [dict(), dict(a, one, one, a), dict(one, a, a, one), dict(a, one, string("1"), a)],
  keyset: [keyset(), keyset(one, a), keyset(a, one)],
  resource: [{ kind: "resource", id: -3n }],
  class: [{ kind: "class", name: "A" }],
};

/** A primitive with one operand can afford `many`. */
export function boundaryValues(kind: Kind, many: boolean): Value[] {
  if (isIntKind(kind)) return INTEGERS.filter((n) => holds(kind, n)).map((n) => int(kind, n));
  if (kind === "f64") return [...FLOATS, ...(many ? MORE_FLOATS : [])].map(f64);
  if (kind === "string") return [...STRINGS, ...(many ? MORE_STRINGS : [])].map(string);
  return OTHERS[kind] ?? [];
}

/** For the conversions to text: powers of two, where the shortest digits are hardest to find, and random floats. */
export const TEXT_FLOATS: Value[] = [
  ...Array.from({ length: 300 }, (_, i) => 2 ** (i * 7 - 1074)),
  ...fc.sample(fc.double(), { seed: 1, numRuns: 200 }),
].map(f64);
