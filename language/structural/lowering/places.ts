import { i32 } from "../../ir/builder.ts";
import type { Local, Operand } from "../../ir/instructions.ts";
import type { IntKind } from "../../values/kinds.ts";
import type { Place } from "../typed.ts";
import { NEVER, type Type, type TypeOf } from "../types.ts";
import type { Address, Emitter, Home } from "./emitter.ts";
import { READY } from "./linkage.ts";
import { lowerValue } from "./values.ts";
import type { Words } from "./words.ts";

type PlaceOf<Of extends Place["of"]> = Extract<Place, { of: Of }>;

export const targetOf = ([base, extra]: Words): Address => ({ base: base as Local, offset: 0, extra });

/** The length of the array or slice at an address. */
export const lengthOf = ({ extra }: Address, type: Type): Operand =>
  type.kind === "array" ? i32(type.length) : (extra as Operand);

/** Evaluates a place, with its checks. Only a variable can be outside memory. */
export function locate(out: Emitter, place: Place): Home {
  return place.of === "variable" ? (out.homes.get(place.variable) as Home) : addressOf(out, place);
}

export function addressOf(out: Emitter, place: Place): Address {
  switch (place.of) {
    case "variable":
      return out.homes.get(place.variable) as Address;
    case "global":
      return globalAddress(out, place);
    case "temporary":
      return out.spill(lowerValue(out, place.value), place.type);
    case "target":
      return targetOf(lowerValue(out, place.pointer));
    case "field": {
      const { base, offset, extra } = addressOf(out, place.base);
      if (place.active) {
        const { tag, at } = place.active;
        const holds = out.primitive("i32.eq", [out.loadWord("i32", base, offset), i32(tag)], at);
        out.unless(holds, { op: "fail", kind: "TypeError", message: "the union holds another field", at });
      }
      return { base, offset: offset + place.offset, extra: out.cx.catalog.layout(place.type).tail && extra };
    }
    case "element":
      return elementAddress(out, place);
  }
}

function globalAddress(out: Emitter, { global, at }: PlaceOf<"global">): Address {
  const { offset, order } = out.linkage.globals.get(global) as { offset: number; order: number };
  if (!out.started) {
    const ready = out.primitive("i32.lt", [i32(order), out.loadWord("i32", out.shared, READY)], at);
    out.unless(ready, { op: "fail", kind: "RangeError", message: `${global.name} is not initialised yet`, at });
  }
  return { base: out.shared, offset };
}

function elementAddress(out: Emitter, { base, index, type, at }: PlaceOf<"element">): Address {
  const array = addressOf(out, base);
  const length = lengthOf(array, base.type);
  const [position] = lowerValue(out, index) as [Operand];
  const kind = (index.type as TypeOf<"scalar">).name as IntKind;
  const narrow = out.checkedIndex(position, kind, length, "the index is out of range", at);
  return { base: out.indexed(array.base, narrow, out.cx.catalog.slots(type)), offset: array.offset };
}

export function readFrom(out: Emitter, home: Home, place: Place): Words {
  if (place.type === NEVER) out.unreachable();
  if (!("words" in home)) return out.load(home, place.type);
  // A later operand may assign to the variable before this one is used.
  return place.of === "variable" && place.variable.assigned ? out.duplicate(home.words, place.type) : home.words;
}
