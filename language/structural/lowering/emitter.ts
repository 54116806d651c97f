import { Builder, i32 } from "../../ir/builder.ts";
import type { Local, Operand } from "../../ir/instructions.ts";
import type { Context } from "../checker/context.ts";
import type { Applied, Target, Variable } from "../typed.ts";
import { NEVER, type Type } from "../types.ts";
import { type Linkage, SPARE_RESULT } from "./linkage.ts";
import { isAggregate, type Words, wordTypes } from "./words.ts";

/** Slots in memory. `extra` is the length or vtable of an unsized value. */
export interface Address {
  readonly base: Local;
  readonly offset: number;
  readonly extra?: Operand;
}

/** Where a value is kept: in memory, or in locals if nothing takes its address. */
export type Home = Address | { readonly words: Words };

/** Builds one IR function, and knows how values move between locals, memory and calls. */
export class Emitter extends Builder {
  readonly cx: Context;
  readonly linkage: Linkage;
  /** The address of the shared slots. */
  readonly shared: Local = this.local("ptr");
  readonly homes = new Map<Variable, Home>();
  /** For each open join, its label and the locals that receive its value. */
  readonly joins = new Map<Target, { readonly label: number; readonly result: readonly Local[] }>();
  /** Whether every global is known to be initialised here. */
  started = false;

  constructor(cx: Context, linkage: Linkage) {
    super();
    this.cx = cx;
    this.linkage = linkage;
  }

  /** New locals for a value. */
  locals(type: Type): Local[] {
    return wordTypes(this.cx.catalog, type).map((word) => this.local(word));
  }

  /** Copies a value into locals of its own. */
  duplicate(words: Words, type: Type): Local[] {
    return this.move(this.locals(type), words);
  }

  move<T extends Words>(locals: T, words: Words): T {
    for (const [i, dst] of locals.entries()) this.emit({ op: "move", dst: dst as Local, src: words[i] as Operand });
    return locals;
  }

  allocate(slots: number): Address {
    return { base: this.alloc(slots), offset: 0 };
  }

  /** The address as one word. */
  pointerTo({ base, offset }: Address): Local {
    return offset === 0 ? base : this.indexed(base, i32(offset), 1);
  }

  load(from: Address, type: Type): Words {
    const { catalog } = this.cx;
    if (!isAggregate(type))
      return wordTypes(catalog, type).map((word, i) => this.loadWord(word, from.base, from.offset + i));
    return [this.clone(this.pointerTo(from), catalog.slots(type))];
  }

  store(to: Address, words: Words, type: Type): void {
    if (isAggregate(type))
      this.emit({ op: "copy", to: this.pointerTo(to), from: words[0] as Local, slots: this.cx.catalog.slots(type) });
    else
      for (const [i, src] of words.entries()) this.emit({ op: "store", address: to.base, offset: to.offset + i, src });
  }

  /** Memory that holds this value. An aggregate has its own already. */
  spill(words: Words, type: Type): Address {
    if (isAggregate(type)) return { base: words[0] as Local, offset: 0 };
    const address = this.allocate(this.cx.catalog.slots(type));
    this.store(address, words, type);
    return address;
  }

  declare(variable: Variable, words: Words): void {
    const { type, boxed, assigned } = variable;
    if (boxed || isAggregate(type)) this.homes.set(variable, this.spill(words, type));
    else this.homes.set(variable, { words: assigned ? this.duplicate(words, type) : words });
  }

  apply({ term, notice, at }: Applied, operands: Words): Operand {
    if (notice) this.emit({ op: "notice", rule: notice, at });
    return this.term(term, operands, at);
  }

  functionPointer(callee: number): Local {
    return this.define("fn", (dst) => ({ op: "function", dst, callee }));
  }

  call(callee: number | Local, args: Words, result: Type): Words {
    const [first, second] = wordTypes(this.cx.catalog, result);
    const dst = first && this.local(first);
    this.emit({ op: "call", dst, callee, args: [this.shared, ...args] });
    if (result === NEVER) this.unreachable();
    if (!dst) return [];
    return second ? [dst, this.loadWord(second, this.shared, SPARE_RESULT)] : [dst];
  }

  return([value, second]: Words): void {
    if (second) this.emit({ op: "store", address: this.shared, offset: SPARE_RESULT, src: second });
    this.emit({ op: "return", value });
  }

  /** Ends a path that no run can take, so that the IR shows as much. */
  unreachable(): void {
    this.emit({ op: "fail", kind: "TypeError", message: "a value of type ! exists", at: 0 });
  }
}
