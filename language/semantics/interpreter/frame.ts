import type { Kind } from "../../values/kinds.ts";
import type { Value } from "../../values/value.ts";

/** An array of a static profile. Rules never see one. */
export interface ArrayValue {
  readonly kind: "array";
  readonly element: Kind;
  readonly items: Value[];
}

export type Datum = Value | ArrayValue;

/** Searching this many names is quicker than keeping an index of them. */
const MOST_SEARCHED = 400;

/** The variables of one call, innermost last. */
export class Frame {
  readonly names: string[];
  readonly values: Datum[];
  /** Where each name was last declared, which may have gone out of scope since. */
  #places: Map<string, number> | undefined;

  constructor(names: string[] = [], values: Datum[] = []) {
    this.names = names;
    this.values = values;
  }

  declare(name: string, value: Datum): void {
    this.#places?.set(name, this.names.length);
    this.names.push(name);
    this.values.push(value);
  }

  get(name: string): Datum | undefined {
    return this.values[this.#placeOf(name)];
  }

  set(name: string, value: Datum): void {
    this.values[this.#placeOf(name)] = value;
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

  #placeOf(name: string): number {
    const { names } = this;
    if (names.length > MOST_SEARCHED) this.#places ??= new Map(names.map((each, place) => [each, place]));
    const place = this.#places?.get(name);
    return place !== undefined && names[place] === name ? place : names.lastIndexOf(name);
  }
}
