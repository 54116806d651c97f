import {
  byKind,
  type ContainerKind,
  EMPTY_KINDS,
  type EmptyKind,
  type FloatKind,
  type InstanceKind,
  type IntKind,
  isContainerKind,
  isEmptyKind,
  isFloatKind,
  isIntKind,
} from "./kinds.ts";

export interface Void {
  readonly kind: EmptyKind;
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
  readonly kind: FloatKind;
  readonly value: number;
}
/** A byte string: each UTF-16 unit of `value` is one byte. */
export interface Bytes {
  readonly kind: "string";
  readonly value: string;
}
/** Has identity. Only a bridge box has a payload. */
export interface Instance {
  readonly kind: InstanceKind;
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

/** One object for each, as the generator tells by identity whether a variable has changed. */
export const EMPTY_VALUES = byKind(EMPTY_KINDS, (kind): Void => ({ kind }));
export const VOID = EMPTY_VALUES.void;
const TRUE: Bool = { kind: "bool", value: true };
const FALSE: Bool = { kind: "bool", value: false };

export const bool = (value: boolean): Bool => (value ? TRUE : FALSE);
export const int = (kind: IntKind, value: bigint): Int => ({ kind, value });
export const i64 = (value: bigint): Int => ({ kind: "i64", value });
export const float = (kind: FloatKind, value: number): Float => ({ kind, value });
export const f64 = (value: number): Float => ({ kind: "f64", value });
export const string = (value: string): Bytes => ({ kind: "string", value });

export const isEmpty = (value: Value): value is Void => isEmptyKind(value.kind);
export const isInt = (value: Value): value is Int => isIntKind(value.kind);
export const isFloat = (value: Value): value is Float => isFloatKind(value.kind);
export const isContainer = (value: Value): value is Container => isContainerKind(value.kind);
