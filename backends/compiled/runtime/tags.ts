import { byKind, isFloatKind, isIntKind, KIND_TABLE, KINDS, type Kind } from "../../../language/values/kinds.ts";
import type { Type } from "../low/ir.ts";
import { Dyn, type Shape, type Value } from "../low/routine.ts";
import { F64, type I32, I64, i32, i64, type Scalar } from "../low/scalars.ts";

export const TAG = byKind(KINDS, (kind) => KINDS.indexOf(kind));

/** A resource is its id. A class is its name. Strings, instances and containers are addresses. */
const TYPES = byKind(KINDS, (kind): Type => {
  if (isFloatKind(kind)) return kind;
  return kind === "resource" || (isIntKind(kind) && KIND_TABLE[kind].bits > 32) ? "i64" : "i32";
});

export const typeOf = (kind: Kind): Type => TYPES[kind];

/** How a value of one of these kinds is passed. Mixes of instances or of containers need no tag. */
export function shapeOf(kinds: readonly Kind[]): Shape {
  if (kinds.length === 1) return typeOf(kinds[0] as Kind);
  return kinds.length === 0 || kinds.includes("i64") ? "dyn" : "i32";
}

/** A value whose kind is known while compiling, and which so needs no tag. */
export class Known {
  readonly kind: Kind;
  readonly payload: Scalar;

  constructor(kind: Kind, payload: Scalar) {
    this.kind = kind;
    this.payload = payload;
  }
}

export type Operand = Known | Dyn;

const FLOAT_BITS = new DataView(new ArrayBuffer(8));

export function toBits(payload: Scalar): I64 {
  if (payload instanceof I64) return payload;
  const { expr } = payload;
  if (expr.op !== "const") return payload instanceof F64 ? payload.bits() : (payload as I32).toI64("u");
  if (expr.type === "i32") return i64((expr.value as number) >>> 0);
  FLOAT_BITS.setFloat64(0, expr.value as number);
  return i64(FLOAT_BITS.getBigInt64(0));
}

export function fromBits(bits: I64, type: Type): Scalar {
  if (type === "i64") return bits;
  return type === "f64" ? bits.asFloat() : bits.toI32();
}

export const tagged = (kind: Kind, payload: Scalar): Dyn => new Dyn(toBits(payload), i32(TAG[kind]));

export const is = (value: Dyn, kind: Kind): I32 => value.tag.eq(TAG[kind]);

export function toDyn(operand: Operand): Dyn {
  return operand instanceof Dyn ? operand : tagged(operand.kind, operand.payload);
}

/** Adds or drops the tag. The caller knows that the value has a kind that suits the shape. */
export function toShape(operand: Operand, shape: Shape): Value {
  if (shape === "dyn") return toDyn(operand);
  return operand instanceof Dyn ? fromBits(operand.bits, shape) : operand.payload;
}

/** What a function gave that gives one of these kinds. */
export function operandOf(value: Value, kinds: readonly Kind[]): Operand {
  return value instanceof Dyn ? value : new Known(kinds[0] as Kind, value);
}
