import { i32 } from "../../ir/builder.ts";
import type { Func, Module } from "../../ir/instructions.ts";
import type { Context } from "../checker/context.ts";
import type { TopLevel } from "../checker/items.ts";
import type { Routine, Typed } from "../typed.ts";
import { Emitter } from "./emitter.ts";
import { Linkage, READY } from "./linkage.ts";
import { lowerValue } from "./values.ts";
import { wordTypes } from "./words.ts";

/** Lowers a checked program to the general operations of the typed IR. */
export function lower(cx: Context, top: TopLevel): Module {
  const linkage = new Linkage(cx);
  for (const [global, { type }] of top.globals) linkage.addGlobal(global, cx.catalog.slots(type));
  const main = new Emitter(cx, linkage);
  const body = main.nested(() => lowerTopLevel(main, top));
  const functions: Func[] = [];
  // Lowering a routine adds those that it uses to the map, and so to this loop.
  for (const routine of linkage.routines.keys()) functions.push(lowerRoutine(new Emitter(cx, linkage), routine));
  // Only now is it known which vtables are needed, and so how many slots.
  main.emit({ op: "alloc", dst: main.shared, slots: linkage.size });
  fillVtables(main);
  for (const instruction of body) main.emit(instruction);
  return { functions: [main.finish("main", 0, undefined), ...functions] };
}

function lowerRoutine(out: Emitter, { name, params, captures, body }: Routine): Func {
  const environment = captures.length > 0 ? out.local("ptr") : undefined;
  const incoming = params.map((variable) => [variable, out.locals(variable.type)] as const);
  const count = out.nextLocal;
  for (const [i, variable] of captures.entries())
    if (environment) out.homes.set(variable, { base: out.loadWord("ptr", environment, i), offset: 0 });
  for (const [variable, words] of incoming) out.declare(variable, words);
  // Every path through the body of a function's join ends in an exit, which returns.
  if (body.op === "join" && body.body.op === "exit") lowerValue(out, body.body);
  else out.return(lowerValue(out, body));
  return out.finish(name, count, wordTypes(out.cx.catalog, body.type)[0]);
}

function lowerTopLevel(out: Emitter, { globals, statements }: TopLevel): void {
  const { shared, linkage } = out;
  const countReady = (count: number): void =>
    out.emit({ op: "store", address: shared, offset: READY, src: i32(count) });
  if (globals.size > 0) countReady(0);
  for (const [global, { offset, order }] of linkage.globals) {
    const value = globals.get(global) as Typed;
    out.store({ base: shared, offset }, lowerValue(out, value), value.type);
    countReady(order + 1);
  }
  out.started = true;
  for (const statement of statements) lowerValue(out, statement);
}

function fillVtables(out: Emitter): void {
  const { shared, linkage } = out;
  for (const { offset, methods, ancestors } of linkage.vtables.values()) {
    const entries = [
      ...methods.map((callee) => out.functionPointer(callee)),
      ...ancestors.map((start) => out.pointerTo({ base: shared, offset: start })),
    ];
    for (const [i, src] of entries.entries()) out.emit({ op: "store", address: shared, offset: offset + i, src });
  }
}
