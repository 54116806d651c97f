import type { Func, Instruction, Local, Type, Operand as TypedOperand } from "../../../spec/ir.ts";
import type { Kind } from "../../../spec/values/kinds.ts";
import { Dyn, type Shape, type Value } from "../low/routine.ts";
import type { Scalar } from "../low/scalars.ts";
import { declare, set, variable } from "../low/statements.ts";
import { literal } from "../runtime/runtime.ts";
import { Known, type Operand, toShape, typeOf } from "../runtime/tags.ts";

/** Addresses and functions are never printed or tagged, so they pass for i32s. */
export const kindOf = (type: Exclude<Type, "dyn">): Kind => (type === "ptr" || type === "fn" ? "i32" : type);
export const shapeOfType = (type: Type): Shape => (type === "dyn" ? type : typeOf(kindOf(type)));

export function operandOfType(value: Value, type: Type): Operand {
  return type === "dyn" ? (value as Dyn) : new Known(kindOf(type), value as Scalar);
}

export interface Census {
  /** How many instructions write each local. */
  readonly writes: Uint32Array;
  readonly instructions: number;
  readonly nesting: number;
  readonly makesCalls: boolean;
}

export function censusOf({ locals, params, body }: Func): Census {
  const census = {
    writes: new Uint32Array(locals.length).fill(1, 0, params),
    instructions: 0,
    nesting: 0,
    makesCalls: false,
  };
  const visit = (list: readonly Instruction[], depth: number): void => {
    census.instructions += list.length;
    census.nesting = Math.max(census.nesting, depth);
    for (const instruction of list) {
      if ("dst" in instruction && instruction.dst) (census.writes[instruction.dst.id] as number)++;
      if ("args" in instruction && instruction.args.length > 2) census.instructions += instruction.args.length;
      census.makesCalls ||= instruction.op === "call";
      if (instruction.op === "block" || instruction.op === "loop") visit(instruction.body, depth + 1);
      else if (instruction.op === "if") {
        visit(instruction.consequent, depth + 1);
        visit(instruction.alternate, depth + 1);
      }
    }
  };
  visit(body, 0);
  return census;
}

/**
 * Where the locals of one function live. One that is written once keeps the kind that it was given, and needs no
 * tag if that is known. Another has a tag, though its kind is remembered until control flow next joins.
 */
export class Locals {
  readonly #writes: Uint32Array;
  readonly #homes: (Operand | undefined)[];
  readonly #kinds = new Map<number, Kind>();

  constructor(writes: Uint32Array) {
    this.#writes = writes;
    this.#homes = new Array(writes.length);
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

  write(local: Local, operand: Operand): void {
    const once = this.#writes[local.id] === 1 && !this.#homes[local.id];
    if (once && local.type === "dyn" && operand instanceof Known) {
      this.#homes[local.id] = new Known(operand.kind, kept(operand.payload));
      return;
    }
    const value = toShape(operand, shapeOfType(local.type));
    if (once) {
      this.bind(local, value instanceof Dyn ? value.kept() : kept(value));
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

function kept(value: Scalar): Scalar {
  return value.expr.op === "const" || value.expr.op === "static" ? value : variable(value);
}
