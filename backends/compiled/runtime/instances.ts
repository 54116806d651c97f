import { Dyn, routine } from "../low/routine.ts";
import { type I32, type I64, i32, i64 } from "../low/scalars.ts";
import { giveIf, store, variable } from "../low/statements.ts";
import { failIf } from "./control.ts";
import type { Definitions, Site } from "./definition.ts";
import { allocateObject } from "./heap.ts";
import { sameBytes } from "./strings.ts";
import { toShape } from "./tags.ts";

const INSTANCE = { className: 0, tag: 4, bits: 8, bytes: 16 };
const NO_TAG = -1;

export const NO_PAYLOAD = new Dyn(i64(0), i32(NO_TAG));

export const classOf = (instance: I32): I32 => instance.load("i32", INSTANCE.className);
export const hasPayload = (instance: I32): I32 => instance.load("i32", INSTANCE.tag).ne(NO_TAG);
export const payloadOf = (instance: I32): Dyn =>
  new Dyn(instance.load("i64", INSTANCE.bits), instance.load("i32", INSTANCE.tag));

export const newInstance = routine("instance.new", ["i32", "dyn"], "i32", (className, payload) => {
  const instance = variable(allocateObject(INSTANCE.bytes));
  store(instance, INSTANCE.className, className);
  store(instance, INSTANCE.tag, payload.tag);
  store(instance, INSTANCE.bits, payload.bits);
  return instance;
});

export const isInstanceOf = routine("instance.is", ["dyn", "i32", "i32"], "i32", (value, tag, className) => {
  giveIf(value.tag.ne(tag), 0);
  return sameBytes(classOf(value.bits.toI32()), className);
});

export const INSTANCES: Definitions = {
  "instance.same": (a: I32, b: I32) => a.eq(b),
  "instance.compare": (a: I32, b: I32) => sameBytes(classOf(a), classOf(b)).not().toI64(),
  "box.is_bridge": hasPayload,
  "box.truthy": (a: I32, site: Site) => {
    failIf(hasPayload(a).not(), "TypeError", "this box holds nothing to test; write x != void", site.at);
    return toShape(site.apply("truthy", payloadOf(a)), "i32");
  },
  "resource.id": (a: I64) => a,
  "class.name": (a: I32) => a,
};
