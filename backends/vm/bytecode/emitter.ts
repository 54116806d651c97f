import { cached } from "../../../language/cached.ts";
import type { Label, Node } from "../graph/node.ts";
import type { Word } from "../runtime/word.ts";
import type { Frame } from "./allocate.ts";
import { OP, type Operator, WIDTH } from "./operators.ts";
import { type Move, sequenceMoves } from "./sequence-moves.ts";
import type { Routine, Unit } from "./unit.ts";

const NEGATIVE_ZERO = Symbol("-0");

export const EMITTER_PARTS = {
  /** Constants with equal keys share an entry of the pool. */
  poolKey: (constant: Word): unknown => (constant === 0 && 1 / constant < 0 ? NEGATIVE_ZERO : constant),
  /** The scratch register for an operand that is a constant or has been spilled. */
  scratchFor: (_node: Node, operand: number): number => operand,
};

/** Turns allocated graphs into bytecode. */
export class Emitter {
  readonly #parts: typeof EMITTER_PARTS;
  readonly #code: number[] = [];
  readonly #positions: number[] = [];
  readonly #constants: Word[] = [];
  readonly #pool = new Map<unknown, number>();
  readonly #routines: Routine[] = [];
  readonly #jumps: { readonly field: number; readonly label: Label }[] = [];

  constructor(parts: typeof EMITTER_PARTS) {
    this.#parts = parts;
  }

  addRoutine(name: string, code: readonly Node[], { registers, slots }: Frame): void {
    this.#routines.push({ name, entry: this.#positions.length, registers, slots });
    for (let i = 0; i < code.length; i++) {
      const node = code[i] as Node;
      const { op, label } = node;
      if (op === OP.LABEL) (label as Label).address = this.#positions.length;
      else if (op === OP.MOVE) this.#copy(node.home.location, node.args[0] as Node);
      else if (op === OP.JUMP) {
        if (node.args.length > 0) this.#pass(node.args, (label as Label).params);
        if (!fallsInto(code, i, label as Label)) this.#instruction(node);
      } else if (op !== OP.LOAD_CONST) this.#instruction(node);
    }
  }

  finish(): Unit {
    for (const { field, label } of this.#jumps) this.#code[field] = label.address;
    return { code: this.#code, constants: this.#constants, positions: this.#positions, routines: this.#routines };
  }

  #write(op: Operator, dst: number, x: number, y: number, immediate: number, at = -1): void {
    this.#code.push(op.code, dst, x, y, immediate);
    this.#positions.push(at);
  }

  #intern(constant: Word): number {
    return cached(this.#pool, this.#parts.poolKey(constant), () => this.#constants.push(constant) - 1);
  }

  #move(to: number, from: number): void {
    if (to === from) return;
    const through = from >= 0 ? from : Math.max(to, 0);
    if (from < 0) this.#write(OP.RELOAD, through, 0, 0, ~from);
    if (to < 0) this.#write(OP.SPILL, 0, through, 0, ~to);
    else if (from >= 0) this.#write(OP.MOVE, to, from, 0, 0);
  }

  #copy(to: number, value: Node): void {
    const from = value.isConstant ? Math.max(to, 0) : value.location;
    if (value.isConstant) this.#write(OP.LOAD_CONST, from, 0, 0, this.#intern(value.value));
    this.#move(to, from);
  }

  #inRegister(node: Node, operand: number): number {
    const value = node.args[operand] as Node;
    if (!value.isConstant && value.location >= 0) return value.location;
    const scratch = operand < node.op.reads ? this.#parts.scratchFor(node, operand) : 0;
    this.#copy(scratch, value);
    return scratch;
  }

  #pass(args: readonly Node[], params: readonly Node[]): void {
    const moves: Move[] = [];
    for (let i = 0; i < args.length; i++) {
      const arg = args[i] as Node;
      const to = (params[i] as Node).location;
      if (!arg.isConstant && arg.location !== to) moves.push({ to, from: arg.location });
    }
    for (const { to, from } of sequenceMoves(moves, 1)) this.#move(to, from);
    for (let i = 0; i < args.length; i++) {
      if ((args[i] as Node).isConstant) this.#copy((params[i] as Node).location, args[i] as Node);
    }
  }

  #instruction(node: Node): void {
    const { op, args, label } = node;
    if (op.takesList)
      for (let i = op.reads; i < args.length; i++) this.#write(OP.ARG, 0, this.#inRegister(node, i), 0, 0);
    const x = op.reads > 0 ? this.#inRegister(node, 0) : 0;
    const y = op.reads > 1 ? this.#inRegister(node, 1) : node.flag;
    let immediate = 0;
    if (label) this.#jumps.push({ field: this.#code.length + WIDTH - 1, label });
    else if (op.immediate) immediate = op.immediate === "constant" ? this.#intern(node.value) : (node.value as number);
    const dst = op.writes ? node.home.location : 0;
    this.#write(op, Math.max(dst, 0), x, y, immediate, node.at);
    if (dst < 0) this.#move(dst, 0);
  }
}

/** Whether the jump at `index` may be left out: its label is next, or next after an empty arm that goes there too. */
function fallsInto(code: readonly Node[], index: number, label: Label): boolean {
  if (index + 1 < code.length && code[index + 1]?.label === label) return true;
  if (index + 3 >= code.length || code[index + 3]?.label !== label) return false;
  const other = code[index + 2] as Node;
  return other.op === OP.JUMP && other.label === label && other.args.length === 0;
}
