import { Linker } from "../linker.ts";
import type { Body, Func, Note } from "../low/ir.ts";
import { RESERVE_STEP } from "../runtime/heap.ts";
import { DATA } from "../runtime/layout.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { cLibrary } from "./c-library.ts";
import { OPAQUE } from "./code-emitter.ts";
import { type Emitted, emitModule, PAGE_BYTES } from "./emit-module.ts";
import { type WasmModule, WebAssembly } from "./web-assembly.ts";

/** A memory never shrinks, so one that a program has grown past this is replaced. */
const KEPT_BYTES = 32 * 2 ** 20;

const identity = ({ params: [type = "i32"] }: Func): Body => ({
  locals: [type],
  statements: [{ op: "return", value: { op: "local", type, index: 0 } }],
});

/**
 * The runtime of one profile inside V8: a memory, globals, and the functions that batches import. Each is compiled
 * once, by the first batch to need it, into a further module.
 */
export class SharedRuntime {
  readonly runtime: Runtime;
  readonly #optimized: boolean;
  readonly #modules: Emitted<WasmModule>[] = [];
  readonly #notes: (Note | undefined)[] = [undefined];
  #dataEnd = DATA;
  #memory = new WebAssembly.Memory({ initial: 0 });
  #bytes = Buffer.alloc(0);
  #env: Record<string, unknown> = {};

  constructor(runtime: Runtime, optimized: boolean) {
    this.runtime = runtime;
    this.#optimized = optimized;
    this.#start();
  }

  /** For a batch, whose data and notes go after those of the runtime. */
  linker(): Linker {
    return new Linker(this.#dataEnd, this.#notes.length);
  }

  note(number: number): Note | undefined {
    return this.#notes[number];
  }

  bytes(): Buffer {
    return this.#bytes;
  }

  reserve(end: number): void {
    const missing = end + RESERVE_STEP - this.#memory.buffer.byteLength;
    if (missing <= 0) return;
    this.#memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.#bytes = Buffer.from(this.#memory.buffer);
  }

  /** Gives the batch's exports, and the address at which its heap can start. */
  load(batch: Emitted<WasmModule>, linker: Linker): { exports: Record<string, unknown>; heap: number } {
    const missing = batch.imported.filter((func) => !(func.name in this.#env));
    if (missing.length > 0) this.#extend(missing, linker);
    const heap = Math.max(linker.dataEnd, this.#dataEnd);
    this.reserve(heap + RESERVE_STEP);
    return { exports: this.#instantiate(batch), heap };
  }

  /** Lets go of the memory if a program has made it large. */
  trim(): void {
    if (this.#bytes.length > this.#dataEnd + KEPT_BYTES) this.#start();
  }

  #start(): void {
    this.#memory = new WebAssembly.Memory({ initial: 0 });
    this.#env = { memory: this.#memory, ...cLibrary(this) };
    this.reserve(this.#dataEnd);
    for (const module of this.#modules) Object.assign(this.#env, this.#instantiate(module));
  }

  /** The batch has already taken the next addresses and note numbers, so the new functions get those after. */
  #extend(missing: readonly Func[], batch: Linker): void {
    const firstNote = this.#notes.length + batch.notes.length;
    const linker = new Linker(batch.dataEnd, firstNote);
    for (const func of missing) linker.funcs.add(func);
    const bodyOf = (func: Func): Body | undefined => {
      if (func.name in this.#env) return undefined;
      return func.result && func === OPAQUE[func.result] ? identity(func) : this.runtime.bodyOf(func);
    };
    const plan = { linker, bodyOf, library: true, optimized: this.#optimized };
    const module = emitModule(plan, (made) => new WebAssembly.Module(made.emitBinary()));
    this.reserve(linker.dataEnd);
    Object.assign(this.#env, this.#instantiate(module));
    this.#modules.push(module);
    this.#dataEnd = linker.dataEnd;
    for (const [i, note] of linker.notes.entries()) this.#notes[firstNote + i] = note;
  }

  #instantiate({ output, globals }: Emitted<WasmModule>): Record<string, unknown> {
    for (const [name, value] of globals) this.#env[name] ??= new WebAssembly.Global({ value, mutable: true });
    return new WebAssembly.Instance(output, { env: this.#env }).exports;
  }
}
