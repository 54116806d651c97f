import type { Local, Type, Operand as TypedOperand } from "../../../language/ir/instructions.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { Dyn, type Shape, type Value } from "../low/routine.ts";
import type { Scalar } from "../low/scalars.ts";
import { declare, set, variable } from "../low/statements.ts";
import { literal } from "../runtime/runtime.ts";
import { Known, type Operand, toShape, typeOf } from "../runtime/tags.ts";

import type { Usage } from "./function-usage.ts";

/** Addresses and functions are never printed or tagged, so they pass for i32s. */
const kindOf = (type: Exclude<Type, "dyn">): Kind => (type === "ptr" || type === "fn" ? "i32" : type);
export const shapeOfType = (type: Type): Shape => (type === "dyn" ? type : typeOf(kindOf(type)));

export function operandOfType(value: Value, type: Type): Operand {
  return type === "dyn" ? (value as Dyn) : new Known(kindOf(type), value as Scalar);
}

/**
 * Where the locals of one function live. One that is written once keeps the kind that it was given, and needs no
 * tag if that is known. Another has a tag, though its kind is remembered until control flow next joins.
 */
export class Locals {
  readonly #usage: Usage;
  readonly #homes: (Operand | undefined)[];
  readonly #kinds = new Map<number, Kind>();

  constructor(usage: Usage, count: number) {
    this.#usage = usage;
    this.#homes = new Array(count);
  }

  bind(local: Local, value: Value): void {
    this.#homes[local.id] = operandOfType(value, local.type);
  }

  /** Call this wherever control can arrive from more than one place. */
  join(): void {
    if (this.#kinds.size > 0) this.#kinds.clear();
  }

  read(operand: TypedOperand): Operand {
    if (operand.kind !== "local") return literal(operand);
    const home = this.#home(operand);
    const kind = this.#kinds.get(operand.id);
    return kind ? new Known(kind, toShape(home, typeOf(kind)) as Scalar) : home;
  }

  /** If `pending`, the local is about to be read for the only time, and the operand can be evaluated then. */
  write(local: Local, operand: Operand, pending: boolean): void {
    const once = this.#usage.isWrittenOnce(local) && !this.#homes[local.id];
    if (once && local.type === "dyn" && operand instanceof Known) {
      this.#homes[local.id] = pending ? operand : new Known(operand.kind, kept(operand.payload));
      return;
    }
    const value = toShape(operand, shapeOfType(local.type));
    if (once) {
      if (pending) this.bind(local, value);
      else this.bind(local, value instanceof Dyn ? new Dyn(kept(value.bits), kept(value.tag)) : kept(value));
      return;
    }
    const home = this.#home(local);
    if (home instanceof Known) set(home.payload, value as Scalar);
    else {
      set(home.bits, (value as Dyn).bits);
      set(home.tag, (value as Dyn).tag);
      if (operand instanceof Known) this.#kinds.set(local.id, operand.kind);
      else this.#kinds.delete(local.id);
    }
  }

  #home(local: Local): Operand {
    if (!this.#homes[local.id]) {
      const shape = shapeOfType(local.type);
      this.bind(local, shape === "dyn" ? new Dyn(declare("i64"), declare("i32")) : declare(shape));
    }
    return this.#homes[local.id] as Operand;
  }
}

function kept<T extends Scalar>(value: T): T {
  return value.expr.op === "const" || value.expr.op === "static" ? value : variable(value);
}
