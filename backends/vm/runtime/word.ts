import { type ContainerKind, KINDS, type Kind } from "../../../language/values/kinds.ts";

/**
 * What a register holds. Scalars are bare: void is null, i32, u32 and f64 are numbers, i64 and u64 are bigints, and a
 * string has one byte in each unit. A dyn tells its kind by its host type, so only i32, u32 and u64 need a `Tagged`.
 */
export type Word = null | boolean | number | bigint | string | Tagged | Entity | Collection | Pointer;

export type Key = bigint | string;

/** A kind's place in `KINDS`, which is its tag. */
export const TAG = Object.fromEntries(KINDS.map((kind, tag) => [kind, tag])) as Readonly<Record<Kind, number>>;

export function needsTag(type: string): type is "i32" | "u32" | "u64" {
  return type === "i32" || type === "u32" || type === "u64";
}

/** A scalar whose host type does not tell its kind: a dyn i32, u32 or u64, a resource's number, or a class's name. */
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
