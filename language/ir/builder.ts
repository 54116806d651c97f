import { PRIMITIVES, type PrimitiveName } from "../primitives.ts";
import type { Term } from "../profiles/profile.ts";
import type { Position } from "../syntax/source.ts";
import type { Func, Instruction, Local, Operand, Type } from "./instructions.ts";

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

  copy(src: Operand, type: Type): Local {
    const dst = this.local(type);
    this.emit({ op: "move", dst, src });
    return dst;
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
    const dst = this.local(PRIMITIVES[name].result[0] as Type);
    this.emit({ op: "primitive", dst, name, args, at });
    return dst;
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

  finish(name: string, params: number, result: Type | undefined): Func {
    return { name, params, locals: this.#locals, result, body: this.#body };
  }
}
