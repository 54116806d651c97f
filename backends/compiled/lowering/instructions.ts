import type { Instruction, InstructionOf, Local, Operand as TypedOperand } from "../../../language/ir/instructions.ts";
import { call, Dyn, giveValue, type Shape, type Value } from "../low/routine.ts";
import { type I32, type I64, i32, i64, linked, type Scalar } from "../low/scalars.ts";
import { copy, give, labelled, store, variable, when } from "../low/statements.ts";
import { addEntry, closeContainer, mergeKeys, openContainer } from "../runtime/containers.ts";
import { fail, notice, tick } from "../runtime/control.ts";
import { allocate } from "../runtime/heap.ts";
import { isInstanceOf, NO_PAYLOAD, newInstance } from "../runtime/instances.ts";
import { MEMORY_END } from "../runtime/layout.ts";
import { endLine, write } from "../runtime/output.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { fromBits, is, Known, type Operand, TAG, tagged, toDyn, toShape } from "../runtime/tags.ts";
import { passArguments } from "./calls.ts";
import type { Usage } from "./function-usage.ts";
import { type Locals, operandOfType, shapeOfType } from "./locals.ts";
import type { Callees } from "./lower.ts";

const SLOT_BYTES = 8;
/** How many instructions in a row may nest into one expression. */
const MAX_NESTED = 8;

export interface Surroundings {
  readonly runtime: Runtime;
  readonly callees: Callees;
  readonly usage: Usage;
  readonly locals: Locals;
  /** The depth that a function called from here has. */
  readonly innerDepth: I32;
  readonly result: Shape | "none";
}

/** Lowers the instructions of one function. Most become one call into the runtime. */
export class InstructionLowering {
  readonly #around: Surroundings;
  readonly #locals: Locals;
  readonly #exits = new Map<number, () => void>();

  constructor(around: Surroundings) {
    this.#around = around;
    this.#locals = around.locals;
  }

  list(instructions: readonly Instruction[]): void {
    let nested = 0;
    for (let i = 0; i < instructions.length; i++) {
      const instruction = instructions[i] as Instruction;
      const value = this.#lower(instruction);
      if (!value) continue;
      const { dst } = instruction as { dst: Local };
      nested = nested < MAX_NESTED && this.#around.usage.isOnlyFor(dst, instructions[i + 1]) ? nested + 1 : 0;
      this.#locals.write(dst, value, nested > 0);
    }
  }

  /** Gives what the instruction writes to its `dst`. */
  #lower(instruction: Instruction): Operand | undefined {
    const { runtime, callees } = this.#around;
    switch (instruction.op) {
      case "move":
        return this.#read(instruction.src);
      case "opaque":
        return this.#opaque(instruction);
      case "primitive":
        return runtime.primitive(instruction.name, instruction.args.map(this.#read, this), i32(instruction.at));
      case "dispatch":
        return runtime.apply(instruction.operation, instruction.args.map(this.#read, this), i32(instruction.at));
      case "is":
        return new Known("bool", this.#is(instruction));
      case "instance": {
        const payload = instruction.payload ? this.#dyn(instruction.payload) : NO_PAYLOAD;
        return new Known(instruction.kind, newInstance(linked(instruction.className), payload));
      }
      case "container":
        return new Known(instruction.kind, this.#container(instruction));
      case "resource":
        return new Known("resource", this.#dyn(instruction.id).bits);
      case "class":
        return new Known("class", linked(instruction.name));
      case "alloc":
        return new Known("i32", allocate(Math.min(instruction.slots * SLOT_BYTES, MEMORY_END)));
      case "load": {
        const { dst, address, offset } = instruction;
        return operandOfType(this.#i32(address).load(shapeOfType(dst.type) as "i32", offset * SLOT_BYTES), dst.type);
      }
      case "offset": {
        const distance = this.#i32(instruction.index).mul(instruction.stride * SLOT_BYTES);
        return new Known("i32", this.#i32(instruction.address).add(distance));
      }
      case "function":
        return new Known("i32", linked(callees.indirect(instruction.callee)));
      case "call":
        return this.#call(instruction);
      default:
        this.#effect(instruction);
        return undefined;
    }
  }

  #effect(instruction: Exclude<Instruction, { dst: Local } | { op: "call" }>): void {
    switch (instruction.op) {
      case "store": {
        const { payload } = this.#read(instruction.src) as Known;
        return store(this.#i32(instruction.address), instruction.offset * SLOT_BYTES, payload);
      }
      case "copy":
        return copy(this.#i32(instruction.to), this.#i32(instruction.from), i32(instruction.slots * SLOT_BYTES));
      case "print":
        return this.#print(instruction);
      case "notice":
        return notice(instruction.rule, i32(instruction.at));
      case "fail":
        return fail(instruction.kind, instruction.message, i32(instruction.at));
      case "tick":
        return tick();
      case "if":
        return this.#branch(instruction);
      case "block":
      case "loop":
        if (instruction.op === "loop") this.#locals.join();
        return labelled(instruction.op, (leave) => {
          this.#exits.set(instruction.label, leave);
          this.#listThenJoin(instruction.body);
        });
      case "leave":
        return (this.#exits.get(instruction.label) as () => void)();
      case "return": {
        const { result } = this.#around;
        return instruction.value && result !== "none"
          ? giveValue(toShape(this.#read(instruction.value), result))
          : give();
      }
    }
  }

  #branch({ condition, consequent, alternate }: InstructionOf<"if">): void {
    const test = this.#i32(condition);
    if (test.expr.op === "const") this.list(test.expr.value ? consequent : alternate);
    else if (consequent.length === 0) when(test.not(), () => this.#listThenJoin(alternate));
    else
      when(
        test,
        () => this.#listThenJoin(consequent),
        () => this.#listThenJoin(alternate),
      );
  }

  #listThenJoin(instructions: readonly Instruction[]): void {
    this.list(instructions);
    this.#locals.join();
  }

  #read(operand: TypedOperand): Operand {
    return this.#locals.read(operand);
  }

  #dyn(operand: TypedOperand): Dyn {
    return toDyn(this.#read(operand));
  }

  #i32(operand: TypedOperand): I32 {
    return toShape(this.#read(operand), "i32") as I32;
  }

  #opaque({ dst, src }: InstructionOf<"opaque">): Operand {
    const value = toShape(this.#read(src), shapeOfType(dst.type));
    if (!this.#around.runtime.hidesOpaque) return operandOfType(value, dst.type);
    return value instanceof Dyn
      ? new Dyn(value.bits.opaque(), value.tag.opaque())
      : operandOfType(value.opaque(), dst.type);
  }

  #is({ src, kind, className }: InstructionOf<"is">): I32 {
    const value = this.#read(src);
    if (className !== undefined) return isInstanceOf(toDyn(value), TAG[kind], linked(className));
    return value instanceof Known ? i32(Number(value.kind === kind)) : is(value, kind);
  }

  #container({ kind, args, at }: InstructionOf<"container">): I32 {
    const step = kind === "dict" ? 2 : 1;
    const container = variable(openContainer(TAG[kind], args.length / step));
    for (let i = 0; i < args.length; i += step) {
      const key = kind === "vec" ? tagged("i64", i64(i)) : this.#dyn(args[i] as TypedOperand);
      addEntry(container, key, this.#dyn(args[i + step - 1] as TypedOperand));
    }
    if (kind !== "vec") mergeKeys(container, at);
    closeContainer(container);
    return container;
  }

  #print({ parts, end }: InstructionOf<"print">): void {
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i] as (typeof parts)[number];
      if (typeof part === "string") write(linked(part));
      else this.#around.runtime.printer.emit(end && i === parts.length - 1 ? "print" : "show", this.#read(part));
    }
    if (end && typeof parts.at(-1) !== "object") endLine();
  }

  #call({ dst, callee, args }: InstructionOf<"call">): Operand | undefined {
    const { callees, innerDepth } = this.#around;
    const operands = args.map(this.#read, this);
    if (typeof callee !== "number") {
      const values = passArguments(
        innerDepth,
        operands.map((operand) => (operand as Known).payload),
      );
      const bits = variable(call(this.#i32(callee).expr, values, "i64") as I64);
      return dst && operandOfType(fromBits(bits, shapeOfType(dst.type) as "i32"), dst.type);
    }
    const { func, params, result, returns } = callees.direct(callee);
    const values = operands.map((operand, i) => toShape(operand, params[i] as Shape));
    const value = call(func, passArguments(innerDepth, values), result) as Value;
    if (!returns) return undefined;
    if (!dst) variable(value instanceof Dyn ? value.bits : (value as Scalar));
    return dst && operandOfType(value, returns);
  }
}
