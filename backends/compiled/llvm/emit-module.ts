import type { Linker } from "../linker.ts";
import type { Body, Func, Type } from "../low/ir.ts";
import { sizeOf } from "../low/rewrite.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { driver, HOST_FUNCTIONS } from "./driver.ts";
import { FunctionEmitter } from "./function-emitter.ts";
import { TYPES } from "./instructions.ts";

/** Optimizing the rest of the runtime again for each batch would cost more than the batch. */
const MAX_OPTIMIZED_SIZE = 400;
/** LLVM would inline more, and take several times as long. */
const MAX_INLINED_SIZE = 60;

function attributesOf(func: Func, body: Body): string {
  if (func.origin === "program") return "nounwind";
  if (func.origin === "piece") return "nounwind noinline";
  if (func.halts) return "nounwind noreturn noinline cold";
  const size = func.origin === "operation" ? sizeOf(body) : Number.POSITIVE_INFINITY;
  if (size <= MAX_INLINED_SIZE) return "nounwind";
  return size <= MAX_OPTIMIZED_SIZE ? "nounwind noinline" : "nounwind noinline optnone";
}

function slotOf({ name, params, result }: Func): string {
  return `i8* bitcast (${result ? TYPES[result] : "void"} (${params.map((type) => TYPES[type]).join(", ")})* @${name} to i8*)`;
}

/** A whole module for a linked batch: its programs, the runtime that they reach, and a `main` that runs them. */
export function emitModule(linker: Linker, runtime: Runtime, fuel: number): string {
  const programs = linker.table.length;
  const scope = { linker, globals: new Map<string, Type>() };
  const functions: string[] = [];
  for (const func of linker.funcs) {
    if (func.origin === "host") continue;
    const body = runtime.bodyOf(func);
    functions.push(new FunctionEmitter(scope).emit(func, body, attributesOf(func, body)));
  }
  return [
    ...functions,
    ...[...scope.globals].map(([name, type]) => `@${name} = internal global ${TYPES[type]} zeroinitializer`),
    HOST_FUNCTIONS,
    driver({ programs, fuel, slots: linker.table.map(slotOf), data: linker.data(), dataStart: linker.dataStart }),
  ].join("\n");
}
