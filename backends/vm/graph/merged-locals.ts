import type { Func, Instruction, Local } from "../../../language/ir/instructions.ts";
import { dstOf, inputsOf, isLocal } from "../../../language/ir/traverse.ts";

/** Merging variables at joins may cost this much for each instruction, and `FREE_MERGES` more. */
const MERGES_PER_INSTRUCTION = 32;
const FREE_MERGES = 50_000;

/** An `if`, a block or a loop: its span of instructions, and its span of the function's writes. */
interface Region {
  readonly start: number;
  end: number;
  readonly firstWrite: number;
  lastWrite: number;
  exits: number;
}

/** Finds the variables that each `if`, block and loop must merge, and whether that can be done in linear time. */
export class MergedLocals {
  readonly #regions = new Map<Instruction, Region>();
  readonly #labelled: Region[] = [];
  readonly #writes: Local[] = [];
  readonly #first: number[];
  readonly #last: number[];
  readonly #listedFor: number[];
  #clock = 0;
  #merges = 0;

  constructor(func: Func) {
    this.#first = func.locals.map(({ id }) => (id < func.params ? 0 : -1));
    this.#last = this.#first.slice();
    this.#listedFor = this.#first.slice();
    this.#visit(func.body);
  }

  get affordable(): boolean {
    return this.#merges <= FREE_MERGES + MERGES_PER_INSTRUCTION * this.#clock;
  }

  /** The locals that a region writes and that are also used outside it. Ask once for each region. */
  of(instruction: Instruction): Local[] {
    const { start, end, firstWrite, lastWrite } = this.#regions.get(instruction) as Region;
    const locals: Local[] = [];
    for (let i = firstWrite; i < lastWrite; i++) {
      const local = this.#writes[i] as Local;
      const { id } = local;
      const escapes = (this.#first[id] as number) <= start || (this.#last[id] as number) > end;
      if (escapes && this.#listedFor[id] !== start) locals.push(local);
      this.#listedFor[id] = start;
    }
    return locals;
  }

  #mention({ id }: Local): void {
    if (this.#first[id] === -1) this.#first[id] = this.#clock;
    this.#last[id] = this.#clock;
  }

  #visit(body: readonly Instruction[]): void {
    for (const instruction of body) {
      this.#clock++;
      const { op } = instruction;
      for (const input of inputsOf(instruction)) if (isLocal(input)) this.#mention(input);
      const dst = dstOf(instruction);
      if (dst) {
        this.#mention(dst);
        this.#writes.push(dst);
      } else if (op === "leave") (this.#labelled[instruction.label] as Region).exits++;
      if (op !== "if" && op !== "block" && op !== "loop") continue;
      const region = { start: this.#clock, end: 0, firstWrite: this.#writes.length, lastWrite: 0, exits: 2 };
      this.#regions.set(instruction, region);
      if (op === "if") {
        this.#visit(instruction.consequent);
        this.#visit(instruction.alternate);
      } else {
        this.#labelled[instruction.label] = region;
        this.#visit(instruction.body);
      }
      region.end = this.#clock;
      region.lastWrite = this.#writes.length;
      const writes = region.lastWrite - region.firstWrite;
      this.#merges += writes + Math.min(writes, this.#first.length) * region.exits;
    }
  }
}
