export const INT_KINDS = ["i32", "u32", "i64", "u64"] as const;
export const NUMBER_KINDS = [...INT_KINDS, "f64"] as const;
export const SCALAR_KINDS = ["bool", ...NUMBER_KINDS, "string"] as const;
export const CONTAINER_KINDS = ["vec", "dict", "keyset"] as const;

/** Every kind that a rule can name. */
export const KINDS = ["void", ...SCALAR_KINDS, "box", "object", ...CONTAINER_KINDS, "resource", "class"] as const;

export type IntKind = (typeof INT_KINDS)[number];
export type NumberKind = (typeof NUMBER_KINDS)[number];
export type ScalarKind = (typeof SCALAR_KINDS)[number];
export type ContainerKind = (typeof CONTAINER_KINDS)[number];
export type Kind = (typeof KINDS)[number];

export const INT_RANGE: Readonly<Record<IntKind, { readonly min: bigint; readonly max: bigint }>> = {
  i32: { min: -(2n ** 31n), max: 2n ** 31n - 1n },
  u32: { min: 0n, max: 2n ** 32n - 1n },
  i64: { min: -(2n ** 63n), max: 2n ** 63n - 1n },
  u64: { min: 0n, max: 2n ** 64n - 1n },
};

export function isIntKind(name: string): name is IntKind {
  return name === "i64" || name === "i32" || name === "u32" || name === "u64";
}

export function isNumberKind(name: string): name is NumberKind {
  return name === "f64" || isIntKind(name);
}

export function isScalarKind(name: string): name is ScalarKind {
  return name === "bool" || name === "string" || isNumberKind(name);
}

export function isContainerKind(name: string): name is ContainerKind {
  return name === "vec" || name === "dict" || name === "keyset";
}

export function holds(kind: IntKind, value: bigint): boolean {
  const { min, max } = INT_RANGE[kind];
  return value >= min && value <= max;
}
