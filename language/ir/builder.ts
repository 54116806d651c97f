import { PRIMITIVES, type PrimitiveName } from "../primitives.ts";
import type { Term } from "../profiles/profile.ts";
import type { Position } from "../syntax/source.ts";
import { type IntKind, isSignedKind } from "../values/kinds.ts";
import { int } from "../values/value.ts";
import type { Func, Instruction, Local, Operand, Type } from "./instructions.ts";

export const i32 = (value: number): Operand => int("i32", BigInt(value));

/** Collects one function of the typed IR. */
export class Builder {
  readonly #locals: Local[] = [];
  #body: Instruction[] = [];
  #labels = 0;

  /** The id that the next local will have. */
  get nextLocal(): number {
    return this.#locals.length;
  }

  local(type: Type): Local {
    const local: Local = { kind: "local", id: this.#locals.length, type };
    this.#locals.push(local);
    return local;
  }

  label(): number {
    return this.#labels++;
  }

  emit(instruction: Instruction): void {
    this.#body.push(instruction);
  }

  /** The instructions that `build` emits, as a list of their own. */
  nested(build: () => void): Instruction[] {
    const outer = this.#body;
    const inner: Instruction[] = [];
    this.#body = inner;
    build();
    this.#body = outer;
    return inner;
  }

  /** A new local, and the instruction that writes it. */
  define(type: Type, writing: (dst: Local) => Instruction): Local {
    const dst = this.local(type);
    this.emit(writing(dst));
    return dst;
  }

  copy(src: Operand, type: Type): Local {
    return this.define(type, (dst) => ({ op: "move", dst, src }));
  }

  alloc(slots: number): Local {
    return this.define("ptr", (dst) => ({ op: "alloc", dst, slots }));
  }

  /** New memory that holds what these slots do. */
  clone(from: Local, slots: number): Local {
    const to = this.alloc(slots);
    this.emit({ op: "copy", to, from, slots });
    return to;
  }

  indexed(address: Local, index: Operand, stride: number): Local {
    return this.define("ptr", (dst) => ({ op: "offset", dst, address, index, stride }));
  }

  loadWord(type: Type, address: Local, offset = 0): Local {
    return this.define(type, (dst) => ({ op: "load", dst, address, offset }));
  }

  /** A local that holds `src` and nothing else uses: `src` itself if it was made since `mark`, else a copy. */
  own(src: Operand, type: Type, mark: number): Local {
    return src.kind === "local" && src.id >= mark && src.type === type ? src : this.copy(src, type);
  }

  /** Stores `src` in `dst`. If the last instruction made `src`, a temporary since `mark`, it writes `dst` instead. */
  assign(dst: Local, src: Operand, mark: number): void {
    const last = this.#body.at(-1);
    const direct = last && "dst" in last && last.dst === src && src.id >= mark && src.type === dst.type;
    if (direct) Object.assign(last, { dst });
    else this.emit({ op: "move", dst, src });
  }

  primitive(name: PrimitiveName, args: readonly Operand[], at: Position): Local {
    return this.define(PRIMITIVES[name].result[0] as Type, (dst) => ({ op: "primitive", dst, name, args, at }));
  }

  /** Spells out a static rule's conversions and primitive. */
  term(term: Term, operands: readonly Operand[], at: Position): Operand {
    if (term.type === "operand") return operands[term.index] as Operand;
    if (term.type === "constant") return term.value;
    const args = term.args.map((arg) => this.term(arg, operands, at));
    return this.primitive(term.name, args, at);
  }

  when(condition: Operand, instruction: Instruction): void {
    this.emit({ op: "if", condition, consequent: [instruction], alternate: [] });
  }

  unless(condition: Operand, instruction: Instruction): void {
    this.emit({ op: "if", condition, consequent: [], alternate: [instruction] });
  }

  /** Emits `body` once for each index below `length`. It spends no fuel. */
  count(length: Operand, body: (index: Local) => void, at: Position = 0): void {
    const index = this.copy(i32(0), "i32");
    const label = this.label();
    const turn = this.nested(() => {
      this.unless(this.primitive("i32.lt", [index, length], at), { op: "leave", label });
      body(index);
      this.emit({ op: "primitive", dst: index, name: "i32.add_wrap", args: [index, i32(1)], at });
    });
    this.emit({ op: "loop", label, body: turn });
  }

  /** An index of this kind as an i32. It fails unless the index is one of an array whose length is the i32 `length`. */
  checkedIndex(index: Operand, kind: IntKind, length: Operand, message: string, at: Position): Operand {
    const outside: Instruction = { op: "fail", kind: "RangeError", message, at };
    const limit = kind === "i32" ? length : this.primitive(`i32.wrap_${kind}`, [length], at);
    if (isSignedKind(kind)) this.when(this.primitive(`${kind}.lt`, [index, int(kind, 0n)], at), outside);
    this.unless(this.primitive(`${kind}.lt`, [index, limit], at), outside);
    return kind === "i32" ? index : this.primitive(`${kind}.wrap_i32`, [index], at);
  }

  finish(name: string, params: number, result: Type | undefined): Func {
    return { name, params, locals: this.#locals, result, body: this.#body };
  }
}
