import type { ContainerKind, IntKind } from "./kinds.ts";

export interface Void {
  readonly kind: "void";
}
export interface Bool {
  readonly kind: "bool";
  readonly value: boolean;
}
export interface Int {
  readonly kind: IntKind;
  readonly value: bigint;
}
export interface Float {
  readonly kind: "f64";
  readonly value: number;
}
/** A byte string: each UTF-16 unit of `value` is one byte. */
export interface Bytes {
  readonly kind: "string";
  readonly value: string;
}
/** Has identity. Only a bridge box has a payload. */
export interface Instance {
  readonly kind: "box" | "object";
  readonly className: string;
  readonly payload?: Value;
}
/** Immutable. A vec has no keys; a keyset's items are its keys. */
export interface Container {
  readonly kind: ContainerKind;
  readonly keys: readonly (Int | Bytes)[];
  readonly items: readonly Value[];
  /** 1 plus the greatest depth of an item that is a container. */
  readonly depth: number;
  /** 1 plus the weights of the items, where anything but a container weighs 1. */
  readonly weight: number;
}
export interface Resource {
  readonly kind: "resource";
  readonly id: bigint;
}
export interface ClassName {
  readonly kind: "class";
  readonly name: string;
}

/** What a literal can spell. */
export type Constant = Void | Bool | Int | Float | Bytes;
export type Value = Constant | Instance | Container | Resource | ClassName;

export const VOID: Void = { kind: "void" };
const TRUE: Bool = { kind: "bool", value: true };
const FALSE: Bool = { kind: "bool", value: false };

export const bool = (value: boolean): Bool => (value ? TRUE : FALSE);
export const int = (kind: IntKind, value: bigint): Int => ({ kind, value });
export const i64 = (value: bigint): Int => ({ kind: "i64", value });
export const f64 = (value: number): Float => ({ kind: "f64", value });
export const string = (value: string): Bytes => ({ kind: "string", value });

export function isContainer(value: Value): value is Container {
  return value.kind === "vec" || value.kind === "dict" || value.kind === "keyset";
}
