import type { Func, Instruction, Local, Operand } from "../../../language/ir.ts";

/** Merging variables at joins may cost this much for each instruction, and `FREE_MERGES` more. */
const MERGES_PER_INSTRUCTION = 32;
const FREE_MERGES = 50_000;

/** An `if`, a block or a loop: its span of instructions, and its span of the survey's writes. */
interface Region {
  readonly start: number;
  end: number;
  readonly firstWrite: number;
  lastWrite: number;
  exits: number;
}

/** Finds the variables that each `if`, block and loop must merge, and whether that can be done in linear time. */
export class Survey {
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
  merged(instruction: Instruction): Local[] {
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

  #mention(operand: Operand | undefined): void {
    if (operand?.kind !== "local") return;
    if (this.#first[operand.id] === -1) this.#first[operand.id] = this.#clock;
    this.#last[operand.id] = this.#clock;
  }

  #visit(body: readonly Instruction[]): void {
    for (const instruction of body) {
      this.#clock++;
      const { op } = instruction;
      if (op !== "if" && op !== "block" && op !== "loop") {
        this.#visitSimple(instruction);
        continue;
      }
      const region = { start: this.#clock, end: 0, firstWrite: this.#writes.length, lastWrite: 0, exits: 2 };
      this.#regions.set(instruction, region);
      if (op === "if") {
        this.#mention(instruction.condition);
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

  #visitSimple(it: Instruction): void {
    switch (it.op) {
      case "primitive":
      case "dispatch":
      case "container":
        for (const arg of it.args) this.#mention(arg);
        return this.#note(it.dst);
      case "move":
      case "opaque":
      case "is":
        return this.#note(it.dst, it.src);
      case "print":
        for (const part of it.parts) if (typeof part !== "string") this.#mention(part);
        return;
      case "leave":
        (this.#labelled[it.label] as Region).exits++;
        return;
      case "call":
        for (const arg of it.args) this.#mention(arg);
        return this.#note(it.dst, typeof it.callee === "number" ? undefined : it.callee);
      case "return":
        return this.#mention(it.value);
      case "instance":
        return this.#note(it.dst, it.payload);
      case "resource":
        return this.#note(it.dst, it.id);
      case "load":
        return this.#note(it.dst, it.address);
      case "offset":
        return this.#note(it.dst, it.address, it.index);
      case "store":
        return this.#note(undefined, it.address, it.src);
      case "copy":
        return this.#note(undefined, it.to, it.from);
      case "class":
      case "alloc":
      case "function":
        return this.#note(it.dst);
    }
  }

  /** Notes an instruction that reads `a` and `b` and writes `dst`. */
  #note(dst: Local | undefined, a?: Operand, b?: Operand): void {
    this.#mention(a);
    this.#mention(b);
    this.#mention(dst);
    if (dst) this.#writes.push(dst);
  }
}
