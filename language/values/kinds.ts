import { type KeysWhere, keysWhere } from "../table.ts";

/** Two's complement. Its literals carry its name as a suffix, as in `1u32`. */
function integer<Signed extends boolean>(bits: number, { signed }: { signed: Signed }) {
  const size = 2n ** BigInt(bits);
  const min = signed ? -size / 2n : 0n;
  return { class: "integer", bits, signed, min, max: min + size - 1n } as const;
}

/** IEEE 754 binary. `precision` counts the significand's bits, so every integer up to 2^precision is exact. */
function float(bits: number, precision: number) {
  return { class: "float", bits, precision } as const;
}

/**
 * Every kind that a rule can name. The lists, schemas, literal suffixes, families of primitives and the backends'
 * layouts all come from these rows, in this order.
 */
export const KIND_TABLE = {
  void: { class: "empty" },
  bool: { class: "bool" },
  i32: integer(32, { signed: true }),
  u32: integer(32, { signed: false }),
  i64: integer(64, { signed: true }),
  u64: integer(64, { signed: false }),
  f64: float(64, 53),
  string: { class: "string" },
  box: { class: "instance" },
  object: { class: "instance" },
  vec: { class: "container" },
  dict: { class: "container" },
  keyset: { class: "container" },
  resource: { class: "resource" },
  class: { class: "class" },
} as const;

export type Kind = keyof typeof KIND_TABLE;
export type KindClass = (typeof KIND_TABLE)[Kind]["class"];
type KindOf<Class extends KindClass> = KeysWhere<typeof KIND_TABLE, "class", Class>;

export type EmptyKind = KindOf<"empty">;
export type IntKind = KindOf<"integer">;
export type FloatKind = KindOf<"float">;
export type NumberKind = IntKind | FloatKind;
export type ScalarKind = KindOf<"bool" | "string"> | NumberKind;
export type InstanceKind = KindOf<"instance">;
export type ContainerKind = KindOf<"container">;

export const KINDS = Object.keys(KIND_TABLE) as readonly Kind[];
export const EMPTY_KINDS = keysWhere(KIND_TABLE, "class", ["empty"]);
export const INT_KINDS = keysWhere(KIND_TABLE, "class", ["integer"]);
export const SIGNED_KINDS = keysWhere(KIND_TABLE, "signed", [true]);
export const FLOAT_KINDS = keysWhere(KIND_TABLE, "class", ["float"]);
export const NUMBER_KINDS = keysWhere(KIND_TABLE, "class", ["integer", "float"]);
/** The kinds that need no tag, and so the only ones of a static profile. */
export const SCALAR_KINDS = keysWhere(KIND_TABLE, "class", ["bool", "integer", "float", "string"]);
export const INSTANCE_KINDS = keysWhere(KIND_TABLE, "class", ["instance"]);
export const CONTAINER_KINDS = keysWhere(KIND_TABLE, "class", ["container"]);

function among<K extends Kind>(kinds: readonly K[]): (name: string) => name is K {
  const names: ReadonlySet<string> = new Set(kinds);
  return (name): name is K => names.has(name);
}

export const isKind = among(KINDS);
export const isEmptyKind = among(EMPTY_KINDS);
export const isIntKind = among(INT_KINDS);
export const isSignedKind = among(SIGNED_KINDS);
export const isFloatKind = among(FLOAT_KINDS);
export const isNumberKind = among(NUMBER_KINDS);
export const isScalarKind = among(SCALAR_KINDS);
export const isInstanceKind = among(INSTANCE_KINDS);
export const isContainerKind = among(CONTAINER_KINDS);

export const INT_RANGE: Readonly<Record<IntKind, { readonly min: bigint; readonly max: bigint }>> = KIND_TABLE;

export function holds(kind: IntKind, value: bigint): boolean {
  const { min, max } = KIND_TABLE[kind];
  return value >= min && value <= max;
}

/** Whether `to` has every value of `from`, exactly. */
export function widens(from: IntKind, to: NumberKind): boolean {
  const { min, max, bits } = KIND_TABLE[from];
  return isIntKind(to) ? holds(to, min) && holds(to, max) : bits <= KIND_TABLE[to].precision;
}

/** A record with an entry for each of some kinds. */
export function byKind<K extends Kind, T>(kinds: readonly K[], entry: (kind: K) => T): Record<K, T> {
  return Object.fromEntries(kinds.map((kind) => [kind, entry(kind)])) as Record<K, T>;
}
