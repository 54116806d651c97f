import type { Instruction, Local, Module, Type } from "../../language/ir/instructions.ts";

export interface Scope {
  /** The instructions around this one, as they were. */
  readonly list: readonly Instruction[];
  readonly index: number;
  /** The labels of the loops that it is in, outermost first. */
  readonly loops: readonly number[];
  fresh(type: Type): Local;
}

/** Gives what stands in for an instruction, or nothing to keep it. What is nested in it is already rewritten. */
export type TypedRewrite = (instruction: Instruction, scope: Scope) => Instruction | Instruction[] | undefined;

/** Rewrites a module of the typed IR. `start` is called for each function, so a rewrite can remember what it has seen there. */
export function rewriteTyped(start: () => TypedRewrite): (module: Module) => Module {
  return ({ functions }) => ({
    functions: functions.map((func) => {
      const rewrite = start();
      const locals = [...func.locals];
      const fresh = (type: Type): Local => {
        const local: Local = { kind: "local", id: locals.length, type };
        locals.push(local);
        return local;
      };
      const nested = (instruction: Instruction, loops: readonly number[]): Instruction => {
        if (instruction.op === "block") return { ...instruction, body: each(instruction.body, loops) };
        if (instruction.op === "loop")
          return { ...instruction, body: each(instruction.body, [...loops, instruction.label]) };
        if (instruction.op !== "if") return instruction;
        return {
          ...instruction,
          consequent: each(instruction.consequent, loops),
          alternate: each(instruction.alternate, loops),
        };
      };
      const each = (list: readonly Instruction[], loops: readonly number[]): Instruction[] =>
        list.flatMap((instruction, index) => {
          const made = nested(instruction, loops);
          return rewrite(made, { list, index, loops, fresh }) ?? made;
        });
      return { ...func, locals, body: each(func.body, []) };
    }),
  });
}
