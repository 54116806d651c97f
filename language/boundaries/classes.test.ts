import { expect, it } from "vitest";
import { builtinProfile } from "../profiles/registry.ts";
import { KINDS } from "../values/kinds.ts";
import { f64, i64, int, string, type Value } from "../values/value.ts";
import { classesOf, classOf } from "./classes.ts";
import { LIMIT_FLOATS, ODD_FLOATS, OTHER_EDGES, SPECIAL_FLOATS, WIDTH_EDGES } from "./numbers.ts";
import { samplesOf } from "./samples.ts";
import { NUMERIC_STRINGS, ODD_STRINGS } from "./strings.ts";

it.each<[string, Value[]]>([
  [
    "zero +small +medium +medium +large +large +huge",
    [0n, 63n, 64n, 2n ** 31n - 1n, 2n ** 31n, 2n ** 53n, 2n ** 53n + 1n].map(i64),
  ],
  ["min -large +vast", [int("i32", -(2n ** 31n)), i64(-(2n ** 31n)), int("u64", 2n ** 63n)]],
  ["nan -zero zero -infinite +fraction -small +vast", [Number.NaN, -0, 0, -Infinity, 0.5, -3, 2 ** 63].map(f64)],
  ["empty -digits +decimal +exponent +prefix hex", ["", "-1", ".5", "1e3", "1e", "0x1A"].map(string)],
  [
    "space-before space-after +long number-word word bytes",
    [" 1", "1 ", "9".repeat(16), "NaN", "-", "\xff"].map(string),
  ],
])("keeps the stored names %s", (names, values) => expect(values.map(classOf).join(" ")).toBe(names));

it("has a value to try for the class of every boundary value", () => {
  const values = [
    ...[builtinProfile("hack:legacy"), builtinProfile("nyash"), builtinProfile("orus")].flatMap((profile) =>
      KINDS.filter((kind) => profile.kinds.includes(kind)).flatMap((kind) =>
        samplesOf(kind, profile).map(({ value }) => value),
      ),
    ),
    ...[...LIMIT_FLOATS, ...ODD_FLOATS, ...SPECIAL_FLOATS].map(f64),
    ...(["i32", "u32", "i64", "u64"] as const).flatMap((kind) =>
      [...WIDTH_EDGES[kind], ...OTHER_EDGES[kind]].map((n) => int(kind, n)),
    ),
    ...[...NUMERIC_STRINGS, ...ODD_STRINGS].map(string),
  ];
  expect(values.filter((value) => !classesOf(value.kind).includes(classOf(value)))).toEqual([]);
});
