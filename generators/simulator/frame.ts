import type { Value } from "../../language/values/value.ts";
import { unfit } from "./unfit.ts";

/** A fixed-length array. A store replaces it, so that a copy of a frame shares nothing that changes. */
export interface Row {
  readonly kind: "array";
  readonly items: readonly Value[];
}

export type Held = Value | Row;

/** The variables of one call, innermost last. */
export class Frame {
  readonly names: string[];
  readonly values: Held[];

  constructor(names: string[] = [], values: Held[] = []) {
    this.names = names;
    this.values = values;
  }

  declare(name: string, value: Held): void {
    this.names.push(name);
    this.values.push(value);
  }

  get(name: string): Held {
    return this.values[this.names.lastIndexOf(name)] ?? unfit();
  }

  set(name: string, value: Held): void {
    this.values[this.names.lastIndexOf(name)] = value;
  }

  /** Forgets all but the first `size` variables. */
  truncate(size: number): void {
    while (this.names.length > size) {
      this.names.pop();
      this.values.pop();
    }
  }

  copy(): Frame {
    return new Frame(this.names.slice(), this.values.slice());
  }
}
