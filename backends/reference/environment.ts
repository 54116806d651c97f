import type { FunctionDeclaration } from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Value } from "../../language/values/value.ts";
import type { Machine } from "./machine.ts";

/** An array of a static profile. Rules never see one. */
export interface ArrayValue {
  readonly kind: "array";
  readonly element: Kind;
  readonly items: Value[];
}

export type Datum = Value | ArrayValue;

export interface Slot {
  value: Datum;
}

/** One call of a function, or the top level. */
export interface Frame {
  readonly machine: Machine;
  readonly functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly callee: FunctionDeclaration | undefined;
  returned: Datum;
}

/** The variables of one block. */
export class Environment {
  readonly frame: Frame;
  readonly machine: Machine;
  readonly #outer: Environment | undefined;
  #slots: Map<string, Slot> | undefined;

  constructor(frame: Frame, outer?: Environment) {
    this.frame = frame;
    this.machine = frame.machine;
    this.#outer = outer;
  }

  inner(): Environment {
    return new Environment(this.frame, this);
  }

  declare(name: string, value: Datum): void {
    this.#slots ??= new Map();
    this.#slots.set(name, { value });
  }

  slot(name: string): Slot {
    for (let block: Environment | undefined = this; block; block = block.#outer) {
      const slot = block.#slots?.get(name);
      if (slot) return slot;
    }
    throw new Error(`the checker let the unknown variable ${name} through`);
  }
}
