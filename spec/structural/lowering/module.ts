import type { Func, Module } from "../../ir.ts";
import type { Context } from "../context.ts";
import type { TopLevel } from "../items.ts";
import type { Routine } from "../typed.ts";
import { Emitter } from "./emitter.ts";
import { ancestorsOf, READY, SharedSlots } from "./shared.ts";
import { lowerValue } from "./values.ts";
import { i32, wordTypes } from "./words.ts";

/** Lowers a checked program to the general operations of the typed IR. */
export function lower(cx: Context, top: TopLevel): Module {
  const slots = new SharedSlots();
  for (const [global, { type }] of top.globals) slots.addGlobal(global, cx.catalog.slots(type));
  const functions = [...cx.routines.values()].map((routine) => lowerRoutine(new Emitter(cx, slots), routine));
  return { functions: [lowerTopLevel(new Emitter(cx, slots), top), ...functions] };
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

function lowerTopLevel(out: Emitter, { globals, statements }: TopLevel): Func {
  const { shared, slots } = out;
  const countReady = (count: number): void =>
    out.emit({ op: "store", address: shared, offset: READY, src: i32(count) });
  const body = out.nested(() => {
    if (globals.size > 0) countReady(0);
    for (const [global, { offset, order }] of slots.globals) {
      const value = globals.get(global);
      if (value) out.store({ base: shared, offset }, lowerValue(out, value), value.type);
      countReady(order + 1);
    }
    out.started = true;
    for (const statement of statements) lowerValue(out, statement);
  });
  // Only now is it known which vtables are needed, and so how many slots.
  const vtables = out.nested(() => fillVtables(out));
  out.emit({ op: "alloc", dst: shared, slots: slots.size });
  for (const instruction of [...vtables, ...body]) out.emit(instruction);
  return out.finish("main", 0, undefined);
}

function fillVtables(out: Emitter): void {
  const { cx, shared, slots } = out;
  // Asking for an ancestor's vtable adds it to the map, and so to this loop.
  for (const { offset, subject, trait } of slots.vtables.values()) {
    const methods = cx.impls.traits.get(subject)?.get(trait) ?? [];
    const entries = [
      ...methods.map((method) => out.functionPointer(cx.routine(method))),
      ...ancestorsOf(trait).map((ancestor) => out.pointerTo({ base: shared, offset: slots.vtable(subject, ancestor) })),
    ];
    for (const [i, src] of entries.entries()) out.emit({ op: "store", address: shared, offset: offset + i, src });
  }
}
