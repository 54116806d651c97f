import { MAX_CONTAINER_DEPTH, MAX_CONTAINER_WEIGHT } from "../limits.ts";
import type { ContainerKind } from "../values/kinds.ts";
import { show } from "../values/show.ts";
import {
  type Bool,
  type Bytes,
  bool,
  type ClassName,
  type Container,
  type Instance,
  type Int,
  i64,
  isContainer,
  type Resource,
  string,
  type Value,
} from "../values/value.ts";
import { type Context, type Definition, Exhaustion, trap } from "./context.ts";

type Key = Int | Bytes;

/** Builds a container. A dict's `args` alternate key and item. */
export function makeContainer(kind: ContainerKind, args: readonly Value[]): Container {
  const entries = new Map<bigint | string, [Key, Value]>();
  const step = kind === "dict" ? 2 : 1;
  for (let i = 0; kind !== "vec" && i < args.length; i += step) {
    const key = args[i] as Value;
    if (key.kind !== "i64" && key.kind !== "string") {
      trap("TypeError", `a key of a ${kind} cannot be ${key.kind}; use an i64 or a string`);
    }
    entries.set(key.value, [key, args[i + step - 1] as Value]);
  }
  const keys = [...entries.values()].map(([key]) => key);
  const items = kind === "vec" ? args : [...entries.values()].map(([, item]) => item);
  const depth = 1 + items.reduce((most, item) => Math.max(most, isContainer(item) ? item.depth : 0), 0);
  const weight = 1 + items.reduce((sum, item) => sum + (isContainer(item) ? item.weight : 1), 0);
  if (depth > MAX_CONTAINER_DEPTH || weight > MAX_CONTAINER_WEIGHT) throw new Exhaustion("memory");
  return { kind, keys, items, depth, weight };
}

function find(container: Container, key: Key): Value | undefined {
  if (container.kind === "vec") return key.kind === "string" ? undefined : container.items[Number(key.value)];
  return container.items[container.keys.findIndex((other) => other.value === key.value)];
}

/** Goes through the left operand's items in order, and stops at the first that has no equal partner. */
function matches(
  operation: "==" | "===",
  partner: (a: Container, b: Container, i: number) => Value | undefined,
): Definition {
  return (a: Container, b: Container, context: Context) =>
    bool(
      a.kind === b.kind &&
        a.items.length === b.items.length &&
        a.items.every((item, i) => {
          const other = partner(a, b, i);
          return other !== undefined && (context.apply("truthy", context.apply(operation, item, other)) as Bool).value;
        }),
    );
}

function compareVecs(a: Container, b: Container, context: Context): Value {
  if (a.items.length !== b.items.length) return i64(a.items.length < b.items.length ? -1n : 1n);
  for (const [i, item] of a.items.entries()) {
    const order = context.apply("<=>", item, b.items[i]) as Int;
    if (order.value !== 0n) return order;
  }
  return i64(0n);
}

export const OBJECTS: Record<string, Definition> = {
  "instance.same": (a: Instance, b: Instance) => bool(a === b),
  "instance.compare": (a: Instance, b: Instance) => i64(a.className === b.className ? 0n : 1n),
  "box.is_bridge": (a: Instance) => bool(a.payload !== undefined),
  "box.truthy": (a: Instance, _: never, context: Context) =>
    a.payload
      ? context.apply("truthy", a.payload)
      : trap("TypeError", "this box holds nothing to test; write x != void"),
  "resource.id": (a: Resource) => i64(a.id),
  "class.name": (a: ClassName) => string(a.name),
  "container.is_nonempty": (a: Container) => bool(a.items.length > 0),
  "container.get": (a: Container, b: Key) =>
    find(a, b) ?? trap("RangeError", `the ${a.kind} has no item at ${show(b)}`),
  "container.equal": matches("==", (a, b, i) => (a.kind === "vec" ? b.items[i] : find(b, a.keys[i] as Key))),
  "container.identical": matches("===", (a, b, i) => (a.keys[i]?.value === b.keys[i]?.value ? b.items[i] : undefined)),
  "vec.compare": compareVecs,
};
