import {
  byKind,
  type ContainerKind,
  type IntKind,
  isIntKind,
  KIND_TABLE,
  KINDS,
  type Kind,
} from "../../../language/values/kinds.ts";
import { type Constant, isEmpty, isInt } from "../../../language/values/value.ts";

/**
 * What a register holds. Scalars are bare: void is null, floats and narrow integers are numbers, wider integers are
 * bigints, and a string has one byte in each unit. A dyn tells its kind by its host type, so only an integer that is no
 * i64 needs a `Tagged`.
 */
export type Word = null | boolean | number | bigint | string | Tagged | Entity | Collection | Pointer;

export type Key = bigint | string;

/** A kind's place in `KINDS`, which is its tag. */
export const TAG = byKind(KINDS, (kind) => KINDS.indexOf(kind));

export const isNarrow = (kind: IntKind): boolean => KIND_TABLE[kind].bits <= 32;
export const needsTag = (type: string): type is Exclude<IntKind, "i64"> => type !== "i64" && isIntKind(type);

/** A literal as a typed register holds it. */
export function constantWord(constant: Constant): Word {
  if (isEmpty(constant)) return null;
  return isInt(constant) && isNarrow(constant.kind) ? Number(constant.value) : constant.value;
}

/** A scalar whose host type does not tell its kind: a dyn integer, a resource's number, or a class's name. */
export class Tagged {
  readonly tag: number;
  readonly bare: number | bigint | string;

  constructor(tag: number, bare: number | bigint | string) {
    this.tag = tag;
    this.bare = bare;
  }
}

/** A box or an object. */
export class Entity {
  readonly tag: number;
  readonly className: string;
  readonly payload: Word | undefined;

  constructor(tag: number, className: string, payload: Word | undefined) {
    this.tag = tag;
    this.className = className;
    this.payload = payload;
  }
}

/** A vec, dict or keyset: a map in insertion order. A vec's keys are its indexes. */
export class Collection {
  readonly tag: number;
  readonly entries: ReadonlyMap<Key, Word>;
  readonly depth: number;
  readonly weight: number;

  constructor(kind: ContainerKind, entries: ReadonlyMap<Key, Word>) {
    this.tag = TAG[kind];
    this.entries = entries;
    let deepest = 0;
    let weight = 1;
    for (const item of entries.values()) {
      weight += item instanceof Collection ? item.weight : 1;
      if (item instanceof Collection && item.depth > deepest) deepest = item.depth;
    }
    this.depth = deepest + 1;
    this.weight = weight;
  }
}

/** Each allocation is an array of its own, so the host frees what the program can no longer reach. */
export class Pointer {
  readonly slots: Word[];
  readonly index: number;

  constructor(slots: Word[], index: number) {
    this.slots = slots;
    this.index = index;
  }
}

export function tagOf(dyn: Word): number {
  if (typeof dyn === "bigint") return TAG.i64;
  if (typeof dyn === "number") return TAG.f64;
  if (typeof dyn === "string") return TAG.string;
  if (typeof dyn === "boolean") return TAG.bool;
  return dyn === null ? TAG.void : (dyn as Tagged | Entity | Collection).tag;
}

export function kindOf(dyn: Word): Kind {
  return KINDS[tagOf(dyn)] as Kind;
}
