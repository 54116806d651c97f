import type { Func, Instruction, Local } from "../../../language/ir/instructions.ts";
import { dstOf, inputsOf, isLocal } from "../../../language/ir/traverse.ts";

/** What lowering needs to know of a whole function before it starts. */
export class Usage {
  /** Instructions and their operands. */
  size = 0;
  nesting = 0;
  makesCalls = false;
  readonly #writes: number[];
  readonly #reads: number[];

  constructor({ locals, params, body }: Func) {
    this.#writes = locals.map(({ id }) => (id < params ? 1 : 0));
    this.#reads = locals.map(() => 0);
    this.#visit(body, 0);
  }

  isWrittenOnce({ id }: Local): boolean {
    return this.#writes[id] === 1;
  }

  /** Whether `reader` alone uses the local, once, and before it does anything else. */
  isOnlyFor(local: Local, reader: Instruction | undefined): boolean {
    if (!reader || this.#reads[local.id] !== 1) return false;
    switch (reader.op) {
      case "print":
        return reader.parts[0] === local;
      case "dispatch":
      case "primitive":
      case "if":
      case "return":
      case "move":
      case "opaque":
        return inputsOf(reader).includes(local);
      default:
        return false;
    }
  }

  #visit(list: readonly Instruction[], depth: number): void {
    this.nesting = Math.max(this.nesting, depth);
    for (const instruction of list) {
      const operands = inputsOf(instruction);
      this.size += 1 + operands.length;
      for (const operand of operands) if (isLocal(operand)) (this.#reads[operand.id] as number)++;
      const dst = dstOf(instruction);
      if (dst) (this.#writes[dst.id] as number)++;
      const { op } = instruction;
      if (op === "call") this.makesCalls = true;
      else if (op === "block" || op === "loop") this.#visit(instruction.body, depth + 1);
      else if (op === "if") {
        this.#visit(instruction.consequent, depth + 1);
        this.#visit(instruction.alternate, depth + 1);
      }
    }
  }
}
