import type { Linker } from "../linker.ts";
import type { Body, Func, Type } from "../low/ir.ts";
import { sizeOf } from "../low/rewrite.ts";
import type { Runtime } from "../runtime/runtime.ts";
import { driver, HOST_FUNCTIONS } from "./driver.ts";
import { FunctionEmitter } from "./function-emitter.ts";
import { TYPES } from "./instructions.ts";

/** A runtime function up to this size may be inlined. Optimizing the larger ones again for each batch is not worth it. */
const MAX_INLINED_SIZE = 60;

function attributesOf(func: Func, body: Body): string {
  if (func.halts) return "nounwind noreturn noinline cold";
  if (func.origin === "piece") return "nounwind noinline";
  return func.origin === "runtime" && sizeOf(body) > MAX_INLINED_SIZE ? "nounwind noinline optnone" : "nounwind";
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
