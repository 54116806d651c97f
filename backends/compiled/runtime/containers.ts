import { MAX_CONTAINER_DEPTH, MAX_CONTAINER_WEIGHT } from "../../../language/limits.ts";
import { Dyn, routine } from "../low/routine.ts";
import { type I32, type I64, i32, i64 } from "../low/scalars.ts";
import { copy, give, giveIf, increase, repeatWhile, set, store, times, variable, when } from "../low/statements.ts";
import { exhaustIf, failIf } from "./control.ts";
import type { Definition, Definitions, Site } from "./definition.ts";
import { allocate, allocateObject, release } from "./heap.ts";
import { order } from "./numbers.ts";
import { byteAt, lengthOf, sameBytes } from "./strings.ts";
import { is, TAG, toShape } from "./tags.ts";

/** A head, then the entries. A vec's keys are its indexes, and a keyset's are its items. */
const HEAD = { tag: 0, count: 4, depth: 8, weight: 12, bytes: 16 };
const ENTRY = { keyTag: 0, itemTag: 4, keyBits: 8, itemBits: 16, bytes: 24 };

const tagOf = (container: I32): I32 => container.load("i32", HEAD.tag);
export const countOf = (container: I32): I32 => container.load("i32", HEAD.count);
export const entryAt = (container: I32, index: I32): I32 => container.add(index.mul(ENTRY.bytes)).add(HEAD.bytes);
export const keyOf = (entry: I32): Dyn => new Dyn(entry.load("i64", ENTRY.keyBits), entry.load("i32", ENTRY.keyTag));
export const itemOf = (entry: I32): Dyn => new Dyn(entry.load("i64", ENTRY.itemBits), entry.load("i32", ENTRY.itemTag));

const sameKey = routine("key.same", ["dyn", "dyn"], "i32", (a, b) => {
  giveIf(a.tag.ne(b.tag), 0);
  giveIf(is(a, "i64"), a.bits.eq(b.bits));
  return sameBytes(a.bits.toI32(), b.bits.toI32());
});

const hashKey = routine("key.hash", ["dyn"], "i32", (key) => {
  const hash = variable(key.bits);
  when(is(key, "string"), () => {
    const text = variable(key.bits.toI32());
    set(hash, 0);
    times(lengthOf(text), (i) => set(hash, hash.mul(257).add(byteAt(text, i).toI64())));
  });
  return hash.xor(hash.shr(32, "u")).mul(0x9e3779b97f4a7c15n).shr(32, "u").toI32();
});

/** Nothing else may allocate until the container is closed. */
export const openContainer = routine("container.open", ["i32", "i32"], "i32", (tag, capacity) => {
  const container = variable(allocateObject(capacity.mul(ENTRY.bytes).add(HEAD.bytes)));
  store(container, HEAD.tag, tag);
  store(container, HEAD.count, i32(0));
  return container;
});

export const addEntry = routine("container.add", ["i32", "dyn", "dyn"], "none", (container, key, item) => {
  const entry = variable(entryAt(container, countOf(container)));
  store(entry, ENTRY.keyTag, key.tag);
  store(entry, ENTRY.keyBits, key.bits);
  store(entry, ENTRY.itemTag, item.tag);
  store(entry, ENTRY.itemBits, item.bits);
  store(container, HEAD.count, countOf(container).add(1));
});

/** Checks the keys and merges those that repeat, through a hash table of entries that lasts for this call only. */
export const mergeKeys = routine("container.merge", ["i32", "i32"], "none", (container, at) => {
  const count = variable(countOf(container));
  const buckets = variable(count.mul(2).add(1));
  const table = variable(allocate(buckets.mul(4)));
  const bucket = (index: I32): I32 => table.add(index.mul(4));
  times(buckets, (i) => store(bucket(i), 0, i32(0)));
  const kept = variable(i32(0));
  times(count, (i) => {
    const entry = variable(entryAt(container, i));
    const key = keyOf(entry).kept();
    const invalid = is(key, "i64").or(is(key, "string")).not();
    failIf(invalid, "TypeError", "this kind cannot be a key; use an i64 or a string", at);
    const probe = variable(hashKey(key).rem(buckets, "u"));
    const home = bucket(probe).load("i32");
    repeatWhile(home, (leave) => {
      when(sameKey(keyOf(home), key), leave);
      set(probe, probe.add(1).rem(buckets, "u"));
    });
    when(home.not(), () => {
      store(bucket(probe), 0, entryAt(container, kept));
      increase(kept);
    });
    copy(home, entry, i32(ENTRY.bytes));
  });
  store(container, HEAD.count, kept);
  release(entryAt(container, kept), count.sub(kept).mul(ENTRY.bytes));
});

export const closeContainer = routine("container.close", ["i32"], "none", (container) => {
  const depth = variable(i32(0));
  const weight = variable(i32(1));
  times(countOf(container), (i) => {
    const item = itemOf(entryAt(container, i)).kept();
    const inner = item.bits.toI32();
    const addInner = (): void => {
      increase(weight, inner.load("i32", HEAD.weight));
      when(inner.load("i32", HEAD.depth).gt(depth), () => set(depth, inner.load("i32", HEAD.depth)));
    };
    when(is(item, "vec").or(is(item, "dict")).or(is(item, "keyset")), addInner, () => increase(weight));
    exhaustIf(depth.ge(MAX_CONTAINER_DEPTH).or(weight.gt(MAX_CONTAINER_WEIGHT)), "memory");
  });
  store(container, HEAD.depth, depth.add(1));
  store(container, HEAD.weight, weight);
});

/** The entry with this key, or 0. */
const find = routine("container.find", ["i32", "dyn"], "i32", (container, key) => {
  when(tagOf(container).eq(TAG.vec), () => {
    const inside = is(key, "i64").and(key.bits.lt(countOf(container).toI64(), "u"));
    give(inside.pick(entryAt(container, key.bits.toI32()), 0));
  });
  times(countOf(container), (i) => {
    const entry = variable(entryAt(container, i));
    giveIf(sameKey(keyOf(entry), key), entry);
  });
  return i32(0);
});

/** `partner` gives the entry of `b` to compare with the one of `a` that has this key and index, or 0. */
function matches(operation: "==" | "===", partner: (b: I32, key: Dyn, index: I32) => I32): Definition {
  return (a: I32, b: I32, site: Site) => {
    giveIf(tagOf(a).ne(tagOf(b)), 0);
    giveIf(countOf(a).ne(countOf(b)), 0);
    times(countOf(a), (i) => {
      const entry = variable(entryAt(a, i));
      const other = variable(partner(b, keyOf(entry), i));
      giveIf(other.not(), 0);
      const equal = site.apply("truthy", site.apply(operation, itemOf(entry), itemOf(other)));
      giveIf((toShape(equal, "i32") as I32).not(), 0);
    });
    return i32(1);
  };
}

export const CONTAINERS: Definitions = {
  "container.is_nonempty": (a: I32) => countOf(a).ne(0),
  "container.get": (a: I32, key: Dyn, { at }: Site) => {
    const entry = variable(find(a, key));
    failIf(entry.not(), "RangeError", "the container has no such item", at);
    return itemOf(entry);
  },
  "container.equal": matches("==", (b, key) => find(b, key)),
  "container.identical": matches("===", (b, key, i) => sameKey(keyOf(entryAt(b, i)), key).pick(entryAt(b, i), 0)),
  "vec.compare": (a: I32, b: I32, site: Site) => {
    giveIf(countOf(a).ne(countOf(b)), order(countOf(a).lt(countOf(b)), countOf(a).gt(countOf(b))));
    times(countOf(a), (i) => {
      const items = site.apply("<=>", itemOf(entryAt(a, i)), itemOf(entryAt(b, i)));
      const result = variable(toShape(items, "i64") as I64);
      giveIf(result.ne(0), result);
    });
    return i64(0);
  },
};
