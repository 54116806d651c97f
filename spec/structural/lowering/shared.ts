import type { ItemOf } from "../../syntax/structural/tree.ts";
import type { Trait, Type } from "../types.ts";

/** The second word of a result, as an IR function gives only one. */
export const SPARE_RESULT = 0;
/** How many globals have been initialised. */
export const READY = 1;

/** A vtable holds its trait's own methods, and then the address of the vtable of each of these. */
export function ancestorsOf(trait: Trait): Trait[] {
  return [...trait.implied].filter((other) => other !== trait && !other.marker);
}

/** The IR has no globals, so the top level allocates one row of slots and every function takes its address first. */
export class SharedSlots {
  size = 2;
  readonly globals = new Map<ItemOf<"global">, { readonly offset: number; readonly order: number }>();
  readonly vtables = new Map<string, { readonly offset: number; readonly subject: Type; readonly trait: Trait }>();

  addGlobal(global: ItemOf<"global">, slots: number): void {
    this.globals.set(global, { offset: this.size, order: this.globals.size });
    this.size += slots;
  }

  /** Where a vtable starts. The top level fills in those that anything has asked for. */
  vtable(subject: Type, trait: Trait): number {
    const key = `${subject.id} ${trait.name}`;
    const known = this.vtables.get(key);
    if (known) return known.offset;
    const offset = this.size;
    this.vtables.set(key, { offset, subject, trait });
    this.size += trait.declaration.methods.length + ancestorsOf(trait).length;
    return offset;
  }
}
