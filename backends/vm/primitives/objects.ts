import { MAX_CONTAINER_DEPTH, MAX_CONTAINER_WEIGHT } from "../../../language/limits.ts";
import type { ContainerKind } from "../../../language/values/kinds.ts";
import { exhaust, type Handlers, type Host, raise } from "../runtime/host.ts";
import { renderBytes } from "../runtime/render.ts";
import { Collection, type Entity, type Key, kindOf, type Tagged, type Word } from "../runtime/word.ts";

/** Builds a container from the first `count` of `words`. For a dict they alternate key and item. */
export function collect(kind: ContainerKind, words: readonly Word[], count: number): Collection {
  const entries = new Map<Key, Word>();
  for (let i = 0; i < count; i++) {
    const key = kind === "vec" ? BigInt(i) : (words[i] as Word);
    if (typeof key !== "bigint" && typeof key !== "string") {
      raise("TypeError", `${kindOf(key)} is no key for a ${kind}; use an i64 or a string`);
    }
    entries.set(key, words[kind === "dict" ? ++i : i] as Word);
  }
  const collection = new Collection(kind, entries);
  if (collection.depth > MAX_CONTAINER_DEPTH || collection.weight > MAX_CONTAINER_WEIGHT) exhaust("memory");
  return collection;
}

function matches(a: Collection, b: Collection, operation: "==" | "===", host: Host): boolean {
  if (a.tag !== b.tag || a.entries.size !== b.entries.size) return false;
  const keysInOrder = operation === "===" ? b.entries.keys() : undefined;
  for (const [key, item] of a.entries) {
    const other = b.entries.get(key);
    if (other === undefined || (keysInOrder && keysInOrder.next().value !== key)) return false;
    if (!host.apply("truthy", host.apply(operation, item, other), null)) return false;
  }
  return true;
}

function vecOrder(a: Collection, b: Collection, host: Host): Word {
  let order: Word = BigInt(Math.sign(a.entries.size - b.entries.size));
  for (let i = 0n; order === 0n && i < a.entries.size; i++) {
    order = host.apply("<=>", a.entries.get(i) as Word, b.entries.get(i) as Word);
  }
  return order;
}

export const OBJECTS: Handlers = {
  "instance.same": (a: Entity, b: Entity) => a === b,
  "instance.compare": (a: Entity, b: Entity) => BigInt(a.className !== b.className),
  "box.is_bridge": (a: Entity) => a.payload !== undefined,
  "box.truthy": (a: Entity, _: never, host: Host) => {
    if (a.payload === undefined) raise("TypeError", `a ${a.className} has no value to test; write x != void`);
    return host.apply("truthy", a.payload, null);
  },
  "resource.id": (a: Tagged) => a.bare,
  "class.name": (a: Tagged) => a.bare,
  "container.is_nonempty": (a: Collection) => a.entries.size > 0,
  "container.get": (a: Collection, key: Key) => {
    const item = a.entries.get(key);
    if (item !== undefined) return item;
    const shown = typeof key === "string" ? renderBytes(key.slice(0, 40)) : key;
    return raise("RangeError", `${shown} is not in the ${kindOf(a)}`);
  },
  "container.equal": (a: Collection, b: Collection, host: Host) => matches(a, b, "==", host),
  "container.identical": (a: Collection, b: Collection, host: Host) => matches(a, b, "===", host),
  "vec.compare": vecOrder,
};
