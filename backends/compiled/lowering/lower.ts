import type { Local, Module, Type, Func as TypedFunc } from "../../../language/ir/instructions.ts";
import type { Accepted } from "../../../language/program.ts";
import type { Linker } from "../linker.ts";
import type { Body, Func } from "../low/ir.ts";
import { call, defineFunc, type Shape, type Value } from "../low/routine.ts";
import { type I32, type I64, i32, i64, type Scalar } from "../low/scalars.ts";
import { enter } from "../runtime/control.ts";
import { reset } from "../runtime/heap.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { toBits } from "../runtime/tags.ts";
import { paramShapes, receiveArguments, signature } from "./calls.ts";
import { Usage } from "./function-usage.ts";
import { InstructionLowering } from "./instructions.ts";
import { Locals, shapeOfType } from "./locals.ts";
import { isOversized, splitFunction } from "./split-function.ts";

interface Callee {
  readonly func: Func;
  readonly params: readonly Shape[];
  readonly result: Shape | "none";
  readonly returns: Type | undefined;
}

/** The functions of one program, by their index in the typed IR. */
export class Callees {
  readonly #module: Module;
  readonly #runtime: Runtime;
  readonly #prefix: string;
  readonly #direct: Callee[] = [];
  readonly #indirect: Func[] = [];

  constructor(module: Module, runtime: Runtime, prefix: string) {
    this.#module = module;
    this.#runtime = runtime;
    this.#prefix = prefix;
  }

  direct(index: number): Callee {
    this.#direct[index] ??= this.#lower(index);
    return this.#direct[index];
  }

  /** A function as the table holds it. It always gives an i64, so a caller need not know if there is a result. */
  indirect(index: number): Func {
    const { func, params, result } = this.direct(index);
    this.#indirect[index] ??= defineFunc("program", `${func.name}.indirect`, signature(params), "i64", (args) => {
      const value = call(func, args, result);
      return value ? toBits(value as Scalar) : i64(0);
    });
    return this.#indirect[index];
  }

  #lower(index: number): Callee {
    const typed = this.#module.functions[index] as TypedFunc;
    const params = paramShapes(typed);
    const result = typed.result ? shapeOfType(typed.result) : "none";
    const usage = new Usage(typed);
    const define = ([depth, ...passed]: Value[]): void => {
      const locals = new Locals(usage, typed.locals.length);
      if (depth) enter(depth as I32);
      for (const [i, value] of receiveArguments(params, passed).entries()) locals.bind(typed.locals[i] as Local, value);
      const innerDepth = depth ? (depth as I32).add(1) : i32(1);
      new InstructionLowering({ runtime: this.#runtime, callees: this, usage, locals, innerDepth, result }).list(
        typed.body,
      );
    };
    // Names do not come from the source: binaryen never frees one, and a user's might not be valid.
    const name = index === 0 ? this.#prefix : `${this.#prefix}.f${index}`;
    const whole = defineFunc("program", name, index === 0 ? [] : signature(params), result, define);
    const build = (): Body => {
      const body = whole.build?.() as Body;
      return isOversized(body, usage, index > 0 && usage.makesCalls) ? splitFunction(whole, body) : body;
    };
    return { func: { ...whole, build }, params, result, returns: typed.result };
  }
}

/** `run(slot, heap, fuel)` is the one way into a module. The top levels fill the first slots of its table. */
export const RUN = defineFunc("program", "run", ["i32", "i32", "i64"], "none", ([slot, heap, fuel]) => {
  reset(heap as I32, fuel as I64);
  call((slot as I32).expr, [], "none");
});

/** Gives the linker `RUN` and the top level of each program. Bodies are lowered as an emitter reaches them. */
export function linkBatch(programs: readonly Accepted[], runtime: Runtime, linker: Linker): Linker {
  linker.funcs.add(RUN);
  for (const [i, { ir }] of programs.entries()) {
    const hooked = runtime.hooks.reduce((made, hook) => hook.typed?.(made) ?? made, ir);
    linker.numberOf(new Callees(hooked, runtime, `p${i}`).direct(0).func);
  }
  return linker;
}
