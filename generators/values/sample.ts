import * as numbers from "../../language/boundaries/numbers.ts";
import * as strings from "../../language/boundaries/strings.ts";
import { wrap } from "../../language/semantics/integers.ts";
import { makeContainer } from "../../language/semantics/objects.ts";
import {
  type ContainerKind,
  type IntKind,
  isContainerKind,
  isEmptyKind,
  isFloatKind,
  isIntKind,
  KIND_TABLE,
  type Kind,
  type NumberKind,
} from "../../language/values/kinds.ts";
import { bool, EMPTY_VALUES, float, type Instance, int, string, type Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import type { Random } from "../random.ts";

export const CLASSES = ["Foo", "Foo", "Bar"];

/** A small number of a kind that has them, in the kind's range. */
export function small(kind: NumberKind, value: number): Value {
  if (isFloatKind(kind)) return float(kind, value);
  return int(kind, BigInt(KIND_TABLE[kind].signed ? value : Math.abs(value)));
}

function plainInteger(random: Random, kind: IntKind): Value {
  return small(kind, random.chance(0.4) ? random.below(3) : random.between(-9, 9));
}

function edgeInteger(random: Random, kind: IntKind): Value {
  const roll = random.fraction();
  if (roll < 0.35) return int(kind, random.pick(numbers.OWN_LIMITS[kind]));
  if (roll < 0.65) return int(kind, random.pick(numbers.WIDTH_EDGES[kind]));
  if (roll < 0.82) return int(kind, random.pick(numbers.OTHER_EDGES[kind]));
  if (roll < 0.9) return wrap(kind, (1n << BigInt(random.below(KIND_TABLE[kind].bits))) - random.bits(1));
  return wrap(kind, random.bits(random.chance(0.5) ? 64 : random.between(8, 63)));
}

function edgeFloat(random: Random): number {
  const roll = random.fraction();
  if (roll < 0.42) return random.pick(numbers.SPECIAL_FLOATS);
  if (roll < 0.76) return random.pick(numbers.LIMIT_FLOATS);
  if (roll < 0.92) return random.pick(numbers.ODD_FLOATS);
  return (random.fraction() - 0.5) * 2 ** random.between(-20, 70);
}

function box(b: Builder, wildness: number): Instance {
  const usable = b.vocabulary.bridges;
  if (usable.length === 0 || b.random.chance(0.25)) return { kind: "box", className: plainClass(b) };
  const [className, payload] = b.random.pick(usable);
  return { kind: "box", className, payload: sample(b, payload, wildness / 2) };
}

/** A class that is no bridge and no name of a kind. */
function plainClass(b: Builder): string {
  let name = b.random.pick(CLASSES);
  while (b.profile.bridges.has(name) || b.profile.typeNames.has(name)) name += "_";
  return name;
}

function container(b: Builder, kind: ContainerKind, wildness: number): Value {
  const { random } = b;
  const keyKinds = b.vocabulary.kinds.filter((other) => other === "i64" || other === "string");
  const args: Value[] = [];
  for (let left = kind !== "vec" && keyKinds.length === 0 ? 0 : random.pick([0, 1, 1, 2, 2, 3]); left > 0; left--) {
    if (kind !== "vec") args.push(sample(b, random.pick(keyKinds), wildness / 4));
    if (kind === "keyset") continue;
    const itemKind = b.kind();
    // Each level is half as likely to nest again, which bounds the depth.
    if (!isContainerKind(itemKind)) args.push(sample(b, itemKind, wildness));
    else args.push(random.chance(wildness) ? container(b, itemKind, wildness / 2) : makeContainer(itemKind, []));
  }
  return makeContainer(kind, args);
}

/** A value of a kind. `wildness` is the chance of a boundary value instead of a plain one. */
export function sample(b: Builder, kind: Kind, wildness = b.style.wildness): Value {
  const { random } = b;
  const wild = random.chance(wildness);
  if (isIntKind(kind)) return wild ? edgeInteger(random, kind) : plainInteger(random, kind);
  if (isFloatKind(kind)) return float(kind, wild ? edgeFloat(random) : random.pick(numbers.PLAIN_FLOATS));
  if (isContainerKind(kind)) return container(b, kind, wildness);
  if (isEmptyKind(kind)) return EMPTY_VALUES[kind];
  switch (kind) {
    case "bool":
      return bool(random.chance(0.5));
    case "string":
      if (!wild) return string(random.pick(strings.PLAIN_STRINGS));
      if (random.chance(0.1))
        return string("".padEnd(random.pick(strings.STRING_LENGTHS) + random.below(3), "abcdefg"));
      return string(random.pick(random.chance(0.55) ? strings.NUMERIC_STRINGS : strings.ODD_STRINGS));
    case "box":
      return box(b, wildness);
    case "object":
      return { kind, className: plainClass(b) };
    case "class":
      return { kind, name: plainClass(b) };
    case "resource":
      return { kind, id: BigInt(random.below(wild ? 70 : 3)) };
  }
}
