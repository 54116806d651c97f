import type { Context } from "../checker/context.ts";
import type { Field, ItemOf } from "../tree.ts";
import type { Routine } from "../typed.ts";
import type { Callable, Trait, Type } from "../types.ts";

/** The second word of a result, as an IR function gives only one. */
export const SPARE_RESULT = 0;
/** How many globals have been initialised. */
export const READY = 1;

/** A vtable holds its trait's own methods, and then the address of the vtable of each of these. */
export function ancestorsOf(trait: Trait): Trait[] {
  return [...trait.implied].filter((other) => other !== trait && !other.marker);
}

/** A vtable's methods, by their places in the module, and then its ancestors' offsets. */
interface Vtable {
  readonly offset: number;
  readonly methods: readonly number[];
  readonly ancestors: readonly number[];
}

/**
 * What the functions of a module share. The IR has no globals, so the top level allocates one row of slots, and every
 * function takes its address first. Only the routines and vtables that something asks for get a place.
 */
export class Linkage {
  size = 2;
  readonly globals = new Map<ItemOf<"global">, { readonly offset: number; readonly order: number }>();
  readonly vtables = new Map<string, Vtable>();
  readonly routines = new Map<Routine, number>();
  readonly #cx: Context;

  constructor(cx: Context) {
    this.#cx = cx;
  }

  addGlobal(global: ItemOf<"global">, slots: number): void {
    this.globals.set(global, { offset: this.size, order: this.globals.size });
    this.size += slots;
  }

  /** The place in the module of a function, closure or default. */
  callee(node: Callable | Field): number {
    const routine = this.#cx.routine(node);
    if (!this.routines.has(routine)) this.routines.set(routine, this.routines.size + 1);
    return this.routines.get(routine) as number;
  }

  /** The slot at which a vtable starts. */
  vtable(subject: Type, trait: Trait): number {
    const key = `${subject.id} ${trait.name}`;
    const known = this.vtables.get(key);
    if (known) return known.offset;
    const ancestors = ancestorsOf(trait).map((ancestor) => this.vtable(subject, ancestor));
    const methods = (this.#cx.impls.traits.get(subject)?.get(trait) ?? []).map((method) => this.callee(method));
    const offset = this.size;
    this.vtables.set(key, { offset, methods, ancestors });
    this.size += methods.length + ancestors.length;
    return offset;
  }
}
