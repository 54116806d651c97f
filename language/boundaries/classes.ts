// Files of known divergences store these names, so a class must never come to mean other values.
import type { Profile } from "../profiles/profile.ts";
import { holds, INT_RANGE, isContainerKind, isFloatKind, isIntKind, type Kind } from "../values/kinds.ts";
import { show } from "../values/show.ts";
import { float, int, isContainer, isFloat, isInt, string, type Value } from "../values/value.ts";
import { LIMIT_FLOATS, nudge, ODD_FLOATS, OTHER_EDGES, PLAIN_FLOATS, WIDTH_EDGES } from "./numbers.ts";
import { samplesOf } from "./samples.ts";
import { NUMERIC_STRINGS, ODD_STRINGS, PLAIN_STRINGS } from "./strings.ts";

/** Each band by its greatest magnitude: that of a shift count, an i32, an exact float and an i64. */
const BANDS = [
  ["small", 63n],
  ["medium", 2n ** 31n - 1n],
  ["large", 2n ** 53n],
  ["huge", 2n ** 63n - 1n],
] as const;

function bandOf(whole: bigint | number): string {
  const magnitude = whole < 0 ? -whole : whole;
  return `${whole < 0 ? "-" : "+"}${BANDS.find(([, greatest]) => magnitude <= greatest)?.[0] ?? "vast"}`;
}

function classOfFloat(value: number): string {
  if (Number.isNaN(value)) return "nan";
  if (value === 0) return Object.is(value, -0) ? "-zero" : "zero";
  const sign = value < 0 ? "-" : "+";
  if (!Number.isFinite(value)) return `${sign}infinite`;
  return Number.isInteger(value) ? bandOf(value) : `${sign}fraction`;
}

/** The first that fits. A form of number also has a class for each sign. */
const NUMERALS: readonly (readonly [name: string, pattern: RegExp])[] = [
  ["digits", /^\d{1,15}$/],
  ["long", /^\d+$/],
  ["decimal", /^(\d+\.\d*|\.\d+)$/],
  ["exponent", /^(\d+\.?\d*|\.\d+)e[-+]?\d+$/i],
  ["prefix", /^\.?\d/],
];

function classOfString(text: string): string {
  if (text === "") return "empty";
  const core = text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, "");
  const unsigned = core.replace(/^[-+]/, "");
  if (/^0x[\da-f]+$/i.test(unsigned)) return "hex";
  if (/^(inf|infinity|nan)$/i.test(unsigned)) return "number-word";
  const [form] = NUMERALS.find(([, pattern]) => pattern.test(unsigned)) ?? [];
  if (!form) return /[^ -~]/.test(text) ? "bytes" : "word";
  if (form !== "prefix" && core !== text) return text.endsWith(core) ? "space-before" : "space-after";
  return `${core.startsWith("-") ? "-" : "+"}${form}`;
}

/** The values of its kind that an implementation is likely to treat as it does this one. */
export function classOf(value: Value): string {
  if (isInt(value))
    return value.value === 0n ? "zero" : value.value === INT_RANGE[value.kind].min ? "min" : bandOf(value.value);
  if (isFloat(value)) return classOfFloat(value.value);
  if (isContainer(value)) return value.items.length === 0 ? "empty" : "filled";
  if (value.kind === "string") return classOfString(value.value);
  if (value.kind === "bool") return String(value.value);
  return "payload" in value && value.payload ? "bridge" : "plain";
}

/** Whether a shrinker that left this value in a repro must have needed it. */
export const isUnusual = (value: Value): boolean =>
  !/^(zero|[-+](small|medium|fraction|digits)|empty|filled|word|true|false|plain)$/.test(classOf(value));

const signed = <T>(items: readonly T[], negate: (item: T) => T): T[] => [...items, ...items.map(negate)];

// Both ends of each band, as most bugs begin or end at one, and neighbours that only exact arithmetic tells apart.
const WHOLE = signed(
  [
    7n,
    1n,
    2n,
    63n,
    2n ** 31n - 1n,
    64n,
    1000n,
    2n ** 53n,
    2n ** 31n,
    2n ** 32n - 1n,
    2n ** 32n,
    10n ** 15n + 1n,
  ].concat([2n ** 63n - 1n, 2n ** 53n + 1n, 2n ** 62n, 2n ** 63n - 2n, 2n ** 64n - 1n, 2n ** 63n, 2n ** 63n + 1025n]),
  (whole) => -whole,
);

const FLOATS = signed(
  [2.5, 0.5, 0.1, 1 / 3, Number.MIN_VALUE, 2 ** 31 + 0.5, 99999999999999.5, 3, 1, 49, 2 ** 31 - 1, 64, 2 ** 53].concat([
    2 ** 31,
    2 ** 32,
    1e15,
    nudge(2 ** 63, -1),
    2 ** 53 + 2,
    2 ** 63,
    2 ** 64,
    1e19,
    Number.MAX_VALUE,
    Infinity,
    0,
  ]),
  (value) => -value,
);

const STRINGS = [
  ...signed(
    ["3", "0", "1", "2147483648", "9223372036854775807", "9223372036854775808", "9007199254740993"].concat([
      "2.5",
      "1.0",
      "0.0",
      "1.",
      "1e3",
      "1e-2",
      "1e1000",
      "0e5",
      "1abc",
      "1e",
      "1.5e3x",
    ]),
    (text) => `-${text}`,
  ),
  ...["", "0x10", " 1", "\n1e3", "1 ", "1e3 ", "abc", "Az", "z9", " ", "-", "INF", "NaN", "\x00\xff", "a\nb"],
];

/** The values that stand for a kind's classes whatever the profile. */
function scalars(kind: Kind): Value[] {
  if (isFloatKind(kind)) return [...FLOATS, Number.NaN].map((value) => float(kind, value));
  if (!isIntKind(kind)) return kind === "string" ? STRINGS.map(string) : [];
  const { min, max } = INT_RANGE[kind];
  return [...WHOLE, 0n, min, max].filter((whole) => holds(kind, whole)).map((whole) => int(kind, whole));
}

/** A few values of each class of a kind. The first of all is an ordinary one, and the first of a class its likeliest to fail. */
export function representatives(kind: Kind, profile: Profile): Value[] {
  const own = scalars(kind);
  const all = own.length > 0 ? own : samplesOf(kind, profile).map(({ value }) => value);
  return [...new Map(all.map((value) => [show(value), value])).values()];
}

/** The other values that generated programs often have. They are too many to try in pairs. */
export function rarities(kind: Kind): Value[] {
  if (isFloatKind(kind))
    return signed([...ODD_FLOATS, ...PLAIN_FLOATS], (value) => -value)
      .concat(LIMIT_FLOATS)
      .map((value) => float(kind, value));
  if (isIntKind(kind)) return [...WIDTH_EDGES[kind], ...OTHER_EDGES[kind]].map((whole) => int(kind, whole));
  return kind === "string" ? [...PLAIN_STRINGS, ...NUMERIC_STRINGS, ...ODD_STRINGS].map(string) : [];
}

export function classesOf(kind: Kind): string[] {
  if (isContainerKind(kind)) return ["empty", "filled"];
  if (kind === "bool") return ["true", "false"];
  const own = scalars(kind).map(classOf);
  return own.length > 0 ? [...new Set(own)] : kind === "box" ? ["plain", "bridge"] : ["plain"];
}
