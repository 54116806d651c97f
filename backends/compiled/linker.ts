import { cached } from "../../language/cached.ts";
import type { Func, Note, Static } from "./low/ir.ts";
import { STRING_BYTES } from "./runtime/layout.ts";

/** Gathers what one module refers to while it is emitted, and numbers its strings, notes and table slots. */
export class Linker {
  /** Every function that has been reached, in order. It grows while an emitter walks it. */
  readonly funcs = new Set<Func>();
  readonly table: Func[] = [];
  readonly notes: (Note | undefined)[] = [];
  readonly dataStart: number;
  dataEnd: number;
  readonly #firstNote: number;
  readonly #numbers = new Map<Static, number>();

  /** No note may have the number 0, which stands for none. */
  constructor(dataStart: number, firstNote: number) {
    this.dataStart = dataStart;
    this.dataEnd = dataStart;
    this.#firstNote = firstNote;
  }

  numberOf(item: Static): number {
    return cached(this.#numbers, item, () => this.#place(item));
  }

  note(number: number): Note | undefined {
    return this.notes[number - this.#firstNote];
  }

  /** The bytes that belong at `dataStart`. */
  data(): Buffer {
    const bytes = Buffer.alloc(this.dataEnd - this.dataStart);
    for (const [item, address] of this.#numbers) {
      if (typeof item === "string")
        bytes.write(item, bytes.writeInt32LE(item.length, address - this.dataStart), "latin1");
    }
    return bytes;
  }

  #place(item: Static): number {
    if (typeof item === "string") {
      const address = this.dataEnd;
      this.dataEnd += (STRING_BYTES + item.length + 7) & -8;
      return address;
    }
    if (!("origin" in item)) return this.#firstNote + this.notes.push(...item) - item.length;
    this.funcs.add(item);
    return this.table.push(item) - 1;
  }
}
