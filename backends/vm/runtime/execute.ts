import { MAX_CALL_DEPTH } from "../../../language/limits.ts";
import type { Outcome } from "../../../language/outcome.ts";
import { FIRST_COMPUTED, OP, OPERATORS, type Operator, WIDTH } from "../bytecode/operators.ts";
import type { Routine } from "../bytecode/unit.ts";
import { exhaust, Halt, type Handler } from "./host.ts";
import type { Machine } from "./machine.ts";
import type { Word } from "./word.ts";

interface Caller {
  readonly routine: Routine;
  readonly base: number;
  readonly resumeAt: number;
  readonly result: number;
}

function growTo(stack: Word[], size: number): void {
  while (stack.length < size) stack.push(null);
}

/** Each frame is a window on one stack: its registers, then its spill slots. Calls never use the host's stack. */
function interpret(machine: Machine, startingFuel: number): void {
  const { handlers, args } = machine;
  const { code, constants, routines } = machine.unit;
  const stack: Word[] = [];
  const callers: Caller[] = [];
  let routine = routines[0] as Routine;
  let fuel = startingFuel;
  let base = 0;
  let pc = 0;
  growTo(stack, routine.registers + routine.slots);

  for (;;) {
    const at = pc * WIDTH;
    machine.pc = pc++;
    const opcode = code[at] as number;
    const dst = base + (code[at + 1] as number);
    const x = stack[base + (code[at + 2] as number)] as Word;
    const y = code[at + 3] as number;
    if (opcode >= FIRST_COMPUTED) {
      stack[dst] = (handlers[opcode] as Handler)(x, stack[base + y] as Word, machine);
      continue;
    }
    const op = OPERATORS[opcode] as Operator;
    const immediate = code[at + 4] as number;
    switch (op) {
      case OP.LOAD_CONST:
        stack[dst] = constants[immediate] as Word;
        break;
      case OP.MOVE:
      case OP.OPAQUE:
        stack[dst] = x;
        break;
      case OP.JUMP:
        pc = immediate;
        break;
      case OP.JUMP_IF:
        if (x) pc = immediate;
        break;
      case OP.JUMP_UNLESS:
        if (!x) pc = immediate;
        break;
      case OP.TICK:
        if (--fuel < 0) exhaust("fuel");
        break;
      case OP.RELOAD:
        stack[dst] = stack[base + routine.registers + immediate] as Word;
        break;
      case OP.SPILL:
        stack[base + routine.registers + immediate] = x;
        break;
      case OP.ARG:
        args[machine.argCount++] = x;
        break;
      case OP.PARAM:
        stack[dst] = args[immediate] as Word;
        break;
      case OP.CALL:
      case OP.CALL_INDIRECT:
        if (--fuel < 0) exhaust("fuel");
        if (callers.length === MAX_CALL_DEPTH) exhaust("call depth");
        callers.push({ routine, base, resumeAt: pc, result: dst });
        base += routine.registers + routine.slots;
        routine = routines[op === OP.CALL ? immediate : (x as number)] as Routine;
        growTo(stack, base + routine.registers + routine.slots);
        machine.argCount = 0;
        pc = routine.entry;
        break;
      case OP.RETURN:
      case OP.RETURN_VOID: {
        const caller = callers.pop();
        if (!caller) return;
        stack[caller.result] = op === OP.RETURN ? x : null;
        ({ routine, base, resumeAt: pc } = caller);
        break;
      }
      default: {
        const result = machine.perform(op, x, op.reads > 1 ? (stack[base + y] as Word) : null, y, immediate);
        if (op.writes) stack[dst] = result;
      }
    }
  }
}

/** Runs a machine to its end. An exception that is no `Halt` is a bug of the VM, and is passed on. */
export function execute(machine: Machine, fuel: number): Outcome {
  const { output, notices } = machine;
  try {
    interpret(machine, fuel);
    return { status: "ok", output, notices };
  } catch (halt) {
    if (!(halt instanceof Halt)) throw halt;
    if (!halt.kind) return { status: "exhausted", output, notices, detail: halt.reason };
    return { status: "error", output, error: { kind: halt.kind, at: machine.where(), message: halt.reason }, notices };
  }
}
