import type { Instruction, Local, Operand } from "./instructions.ts";

/** An operand, or what may stand in the place of one: text to print, a function's index, or nothing. */
type Input = Operand | string | number | undefined;

export const isLocal = (input: Input): input is Local => typeof input === "object" && input.kind === "local";

/** The local that an instruction writes. */
export const dstOf = (instruction: Instruction | undefined): Local | undefined =>
  (instruction as { dst?: Local } | undefined)?.dst;

/** What an instruction reads, leaving out the instructions nested in it. */
export function inputsOf(instruction: Instruction): readonly Input[] {
  switch (instruction.op) {
    case "primitive":
    case "dispatch":
    case "container":
      return instruction.args;
    case "print":
      return instruction.parts;
    case "move":
    case "opaque":
    case "is":
      return [instruction.src];
    case "if":
      return [instruction.condition];
    case "call":
      return [instruction.callee, ...instruction.args];
    case "return":
      return [instruction.value];
    case "instance":
      return [instruction.payload];
    case "resource":
      return [instruction.id];
    case "load":
      return [instruction.address];
    case "store":
      return [instruction.address, instruction.src];
    case "copy":
      return [instruction.to, instruction.from];
    case "offset":
      return [instruction.address, instruction.index];
    case "class":
    case "alloc":
    case "function":
    case "notice":
    case "fail":
    case "tick":
    case "block":
    case "loop":
    case "leave":
      return [];
  }
}
