import { expressionFor } from "../probes/spell.ts";
import type { Profile } from "../profiles/profile.ts";
import { makeContainer } from "../semantics/objects.ts";
import { bareInteger, literal } from "../syntax/build.ts";
import { printExpression } from "../syntax/print-expression.ts";
import type { Expr } from "../syntax/tree.ts";
import {
  type ContainerKind,
  type FloatKind,
  holds,
  INT_RANGE,
  type InstanceKind,
  type IntKind,
  isContainerKind,
  isEmptyKind,
  isFloatKind,
  isInstanceKind,
  isIntKind,
  isNumberKind,
  type Kind,
} from "../values/kinds.ts";
import { showFloat } from "../values/show.ts";
import { bool, type Constant, EMPTY_VALUES, float, i64, int, isInt, string, type Value } from "../values/value.ts";
import { floatRange, MACHINE_WIDTHS, widthOf } from "./numbers.ts";

// These are the operands of the matrix, and users' locks record them. So a new value may appear only in a profile that
// has something new, as the ends of a narrow kind do in `widthsIn`.

/** A boundary value. Labels are part of the cells' ids, so one must never come to mean another value. */
export interface Sample {
  readonly kind: Kind;
  readonly label: string;
  /** What it stands for among other kinds: `false`, `""` and `vec[]` are all a zero. */
  readonly role: string;
  readonly expr: Expr;
  readonly text: string;
  readonly value: Value;
}

type Entry = readonly [label: string, value: Value, role?: string];

export function sampleOf([label, value, role = label]: Entry, { typing, integerLiterals }: Profile): Sample {
  // In a static profile a bare integer may take another kind, so there it gets a suffix.
  const spell = (constant: Constant): Expr =>
    isInt(constant) && typing === "dynamic" && integerLiterals[0] === constant.kind
      ? bareInteger(constant.value)
      : literal(constant);
  const expr = expressionFor(value, spell);
  return { kind: value.kind, label, role, expr, text: printExpression(expr), value };
}

const widthsIn = ({ kinds }: Profile, ...more: number[]): number[] => [
  ...new Set([...MACHINE_WIDTHS, ...more, ...kinds.filter(isNumberKind).map(widthOf)]),
];

function integers(kind: IntKind, profile: Profile): Entry[] {
  const { min, max } = INT_RANGE[kind];
  const entry = (label: string, n: bigint) => [label, int(kind, n)] as const;
  const inside = [
    ...[7n, 0n, 1n, -1n, 2n, -3n, 64n].map((n) => entry(String(n), n)),
    ...widthsIn(profile).flatMap((n) => [entry(`2^${n}-1`, 2n ** BigInt(n) - 1n), entry(`2^${n}`, 2n ** BigInt(n))]),
    entry("-2^31", -(2n ** 31n)),
    entry("2^53+1", 2n ** 53n + 1n),
  ].filter(([, { value }]) => holds(kind, value) && value !== max && (value !== min || value === 0n));
  return [...inside, entry("max", max), ...(min < 0n ? [entry("min", min)] : [])];
}

function floats(kind: FloatKind, profile: Profile): Entry[] {
  const { least, greatest } = floatRange(kind);
  const entry = (label: string, n: number): Entry => [label, float(kind, n)];
  return [
    ...[2.5, 0, -0, 1, -1, -0.5, 0.1, 1e100].map((n) => entry(showFloat(n), n)),
    entry("nan", Number.NaN),
    entry("inf", Number.POSITIVE_INFINITY),
    entry("-inf", Number.NEGATIVE_INFINITY),
    entry("tiny", least),
    entry("max", greatest),
    ...widthsIn(profile, 64).map((n) => entry(`2^${n}`, 2 ** n)),
    ...[31, 63].map((n) => entry(`-2^${n}`, -(2 ** n))),
  ];
}

const STRINGS: readonly [label: string, bytes: string, role?: string][] = [
  ["3", "3"],
  ["empty", "", "0"],
  ["0", "0"],
  ["1", "1"],
  ["-1", "-1"],
  ["1.0", "1.0", "1"],
  ["2.5", "2.5"],
  ["1e3", "1e3"],
  ["hex", "0x10"],
  ["space-1", " 1"],
  ["1-space", "1 "],
  ["1abc", "1abc"],
  ["abc", "abc"],
  ["mixed-case", "Az"],
  ["z9", "z9"],
  ["2^63", "9223372036854775808"],
  ["bytes", "\x00\xff"],
];

function instances(kind: InstanceKind, profile: Profile): Entry[] {
  const plain = ["Foo", "Bar", "Baz"].filter((name) => !profile.bridges.has(name)).slice(0, 2);
  const bridges = [...profile.bridges].flatMap(([className, held]) => {
    const payloads = samplesOf(held, profile);
    const chosen = [payloads[0], payloads.find(({ role }) => role === "0")] as Sample[];
    return chosen.map(
      ({ label, value, role }): Entry => [`${className}-${label}`, { kind, className, payload: value }, role],
    );
  });
  return [...plain.map((className): Entry => [className, { kind, className }]), ...bridges];
}

function containers(kind: ContainerKind): Entry[] {
  const keyed = (item: Constant): Constant[] => [item.kind === "i64" ? item : i64(1n), item];
  const of = (...items: Constant[]): Value => makeContainer(kind, kind === "dict" ? items.flatMap(keyed) : items);
  // Items of two kinds, so that comparing containers goes through a coercion.
  const mixed: Entry[] = kind === "keyset" ? [] : [["true", of(bool(true))]];
  const [one, seven] = [i64(1n), i64(7n)];
  return [["1", of(one)], ["empty", of(), "0"], ["1-7", of(one, seven)], ["7-1", of(seven, one)], ...mixed];
}

function entries(kind: Kind, profile: Profile): Entry[] {
  if (isIntKind(kind)) return integers(kind, profile);
  if (isFloatKind(kind)) return floats(kind, profile);
  if (isInstanceKind(kind)) return instances(kind, profile);
  if (isContainerKind(kind)) return containers(kind);
  if (isEmptyKind(kind)) return [[kind, EMPTY_VALUES[kind], "0"]];
  switch (kind) {
    case "bool":
      return [true, false].map((flag) => [String(flag), bool(flag), String(Number(flag))]);
    case "string":
      return STRINGS.map(([label, bytes, role]) => [label, string(bytes), role]);
    case "resource":
      return [1n, 2n].map((id) => [String(id), { kind, id }]);
    case "class":
      return ["Foo", "Bar"].map((name) => [name, { kind, name }]);
  }
}

/** The boundary values of a kind. The first is an ordinary one. */
export function samplesOf(kind: Kind, profile: Profile): Sample[] {
  return entries(kind, profile).map((entry) => sampleOf(entry, profile));
}
