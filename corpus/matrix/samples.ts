import type { Profile } from "../../language/profiles/profile.ts";
import { makeContainer } from "../../language/semantics/objects.ts";
import { holds, INT_RANGE, type IntKind, isIntKind, type Kind } from "../../language/values/kinds.ts";
import { quote, showFloat } from "../../language/values/show.ts";
import { bool, type Constant, f64, i64, int, string, type Value, VOID } from "../../language/values/value.ts";

/** A boundary value. Labels are part of the cells' ids, so one must never come to mean another value. */
export interface Sample {
  readonly kind: Kind;
  readonly label: string;
  /** What it stands for among other kinds: `false`, `""` and `vec[]` are all a zero. */
  readonly role: string;
  readonly text: string;
  readonly value: Value;
}

const POWERS = [31, 32, 53, 63].flatMap((n): [string, bigint][] => [
  [`2^${n}-1`, 2n ** BigInt(n) - 1n],
  [`2^${n}`, 2n ** BigInt(n)],
]);

const INTEGERS: readonly [string, bigint][] = [
  ...[7n, 0n, 1n, -1n, 2n, -3n, 64n].map((n): [string, bigint] => [String(n), n]),
  ...POWERS,
  ["-2^31", -(2n ** 31n)],
  ["2^53+1", 2n ** 53n + 1n],
];

const FLOATS: readonly [string, number][] = [
  ...[2.5, 0, -0, 1, -1, -0.5, 0.1, 1e100].map((n): [string, number] => [showFloat(n), n]),
  ["nan", Number.NaN],
  ["inf", Number.POSITIVE_INFINITY],
  ["-inf", Number.NEGATIVE_INFINITY],
  ["tiny", Number.MIN_VALUE],
  ["max", Number.MAX_VALUE],
  ...[31, 32, 53, 63, 64].map((n): [string, number] => [`2^${n}`, 2 ** n]),
  ["-2^31", -(2 ** 31)],
  ["-2^63", -(2 ** 63)],
];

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

/** A constant as source text. In a static profile a bare integer may take another kind, so it gets a suffix. */
function spell(value: Constant, profile: Profile): string {
  if (value.kind === "void") return "void";
  if (value.kind === "string") return quote(value.value);
  if (value.kind === "f64") return showFloat(value.value).replace(/^-?\d+$/, "$&.0");
  const bare = value.kind === "bool" || (profile.typing === "dynamic" && profile.integerLiterals[0] === value.kind);
  return `${value.value}${bare ? "" : value.kind}`;
}

export function constantSample(label: string, value: Constant, profile: Profile, role = label): Sample {
  return { kind: value.kind, label, role, text: spell(value, profile), value };
}

function integers(kind: IntKind): [string, bigint][] {
  const { min, max } = INT_RANGE[kind];
  const inside = INTEGERS.filter(([, n]) => holds(kind, n) && n !== max && (n !== min || n === 0n));
  return [...inside, ["max", max], ...(min < 0n ? [["min", min] as [string, bigint]] : [])];
}

function constants(kind: Kind): [label: string, value: Constant, role?: string][] {
  if (isIntKind(kind)) return integers(kind).map(([label, n]) => [label, int(kind, n)]);
  if (kind === "f64") return FLOATS.map(([label, n]) => [label, f64(n)]);
  if (kind === "string") return STRINGS.map(([label, bytes, role]) => [label, string(bytes), role]);
  if (kind === "void") return [["void", VOID, "0"]];
  return [true, false].map((flag) => [String(flag), bool(flag), String(Number(flag))]);
}

function instances(kind: "box" | "object", profile: Profile): Sample[] {
  const made = (label: string, className: string, payload?: Sample): Sample => ({
    kind,
    label,
    role: payload?.role ?? label,
    text: `new ${className}(${payload?.text ?? ""})`,
    value: { kind, className, ...(payload && { payload: payload.value }) },
  });
  const plain = ["Foo", "Bar", "Baz"].filter((name) => !profile.bridges.has(name)).slice(0, 2);
  const bridges = [...profile.bridges].flatMap(([name, held]) => {
    const payloads = samplesOf(held, profile);
    const chosen = [payloads[0], payloads.find(({ role }) => role === "0")] as Sample[];
    return chosen.map((payload) => made(`${name}-${payload.label}`, name, payload));
  });
  return [...plain.map((name) => made(name, name)), ...bridges];
}

function containers(kind: "vec" | "dict" | "keyset", profile: Profile): Sample[] {
  const made = (label: string, role: string, ...args: Constant[]): Sample => {
    const texts = args.map((arg) => spell(arg, profile));
    const joined = texts.reduce(
      (all, text, i) => all + (i === 0 ? "" : kind === "dict" && i % 2 ? " => " : ", ") + text,
      "",
    );
    return { kind, label, role, text: `${kind}[${joined}]`, value: makeContainer(kind, args) };
  };
  const entries = (...items: Constant[]): Constant[] =>
    kind === "dict" ? items.flatMap((item) => [item.kind === "i64" ? item : i64(1n), item]) : items;
  return [
    made("1", "1", ...entries(i64(1n))),
    made("empty", "0"),
    made("1-7", "1-7", ...entries(i64(1n), i64(7n))),
    made("7-1", "7-1", ...entries(i64(7n), i64(1n))),
    // Items of two kinds, so that comparing containers goes through a coercion.
    ...(kind === "keyset" ? [] : [made("true", "true", ...entries(bool(true)))]),
  ];
}

/** The boundary values of a kind. The first is an ordinary one. */
export function samplesOf(kind: Kind, profile: Profile): Sample[] {
  switch (kind) {
    case "box":
    case "object":
      return instances(kind, profile);
    case "vec":
    case "dict":
    case "keyset":
      return containers(kind, profile);
    case "resource":
      return [1n, 2n].map((id) => {
        const text = `resource(${spell(i64(id), profile)})`;
        return { kind, label: String(id), role: String(id), text, value: { kind, id } };
      });
    case "class":
      return ["Foo", "Bar"].map((name) => ({
        kind,
        label: name,
        role: name,
        text: `${name}::class`,
        value: { kind, name },
      }));
    default:
      return constants(kind).map(([label, value, role]) => constantSample(label, value, profile, role));
  }
}
