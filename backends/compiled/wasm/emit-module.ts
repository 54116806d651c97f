import binaryen from "binaryen";
import type { Linker } from "../linker.ts";
import type { Body, Func, Type } from "../low/ir.ts";
import { RUN } from "../lowering/lower.ts";
import { RESERVE_STEP } from "../runtime/heap.ts";
import { TYPES } from "./binaryen-api.ts";
import { CodeEmitter, TABLE, tupleOf } from "./code-emitter.ts";

export const PAGE_BYTES = 65_536;

const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt } = binaryen.Features;
const FEATURES = BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt;

export interface Plan {
  /** Already holds the functions to start from. */
  readonly linker: Linker;
  /** Nothing for a function that is to be imported. */
  bodyOf(func: Func): Body | undefined;
  /** It exports every function that it defines, and not just `RUN`. */
  readonly library?: boolean;
  readonly optimized: boolean;
  /** It has its own memory and globals, rather than those that all modules of a profile share. */
  readonly standalone?: boolean;
}

export interface Emitted<T> {
  readonly output: T;
  readonly imported: readonly Func[];
  readonly globals: ReadonlyMap<string, Type>;
}

/** What `-O3` sets, and two limits on inlining. They are global in binaryen, so they are put back afterwards. */
const SETTINGS = [
  ["OptimizeLevel", 3],
  ["ShrinkLevel", 0],
  // Otherwise a function that makes a call, as every checked operation does, is never inlined.
  ["AlwaysInlineMaxSize", 24],
  // Otherwise the pieces of a large function are joined again.
  ["OneCallerInlineMaxSize", 300],
] as const;

function optimize(module: binaryen.Module): void {
  const before = SETTINGS.map(([name]) => [name, binaryen[`get${name}`]()] as const);
  for (const [name, value] of SETTINGS) binaryen[`set${name}`](value);
  try {
    module.optimize();
  } finally {
    for (const [name, value] of before) binaryen[`set${name}`](value);
  }
}

/** Lowering and emitting each run faster for keeping the processor's caches to themselves for a while. */
const LOWERED_AHEAD = 32;

/** Each function that the linker reaches, those that are added on the way included. */
function* loweredAhead({ linker, bodyOf }: Plan): Generator<[Func, Body | undefined]> {
  const ahead: [Func, Body | undefined][] = [];
  let seen = 0;
  for (const func of linker.funcs) {
    ahead.push([func, bodyOf(func)]);
    if (++seen === linker.funcs.size || ahead.length === LOWERED_AHEAD) yield* ahead.splice(0);
  }
}

/** Builds a module of everything that the plan's linker reaches, and gives what `write` makes of it. */
export function emitModule<T>(plan: Plan, write: (module: binaryen.Module) => T): Emitted<T> {
  const { linker, standalone } = plan;
  const module = new binaryen.Module();
  try {
    module.setFeatures(FEATURES);
    // Loads and stores look the memory up as they are made, but its data is known only afterwards.
    module.setMemory(0, -1);
    const code = new CodeEmitter(module, linker);
    const imported: Func[] = [];
    for (const [func, body] of loweredAhead(plan)) {
      const { name, params, result } = func;
      if (body) code.define(func, body);
      else module.addFunctionImport(name, "env", name, tupleOf(params), TYPES[result ?? "none"]);
      if (!body) imported.push(func);
      else if (plan.library || func === RUN) module.addFunctionExport(name, name);
    }
    for (const [name, type] of code.globals) {
      if (standalone) module.addGlobal(name, TYPES[type], true, module[type].const(0 as never));
      else module.addGlobalImport(name, "env", name, TYPES[type], true);
    }
    if (linker.table.length > 0) {
      const names = linker.table.map((func) => func.name);
      module.addTable(TABLE, names.length, names.length);
      module.addActiveElementSegment(TABLE, "functions", names, module.i32.const(0));
    }
    const data = { offset: module.i32.const(linker.dataStart), data: linker.data() };
    const pages = standalone ? Math.ceil((linker.dataEnd + 2 * RESERVE_STEP) / PAGE_BYTES) : 0;
    module.setMemory(pages, -1, standalone ? "memory" : null, [data]);
    if (!standalone) module.addMemoryImport("0", "env", "memory");
    if (plan.optimized) optimize(module);
    return { output: write(module), imported, globals: code.globals };
  } finally {
    module.dispose();
  }
}
