import { MAX_CALL_DEPTH, MAX_NOTICES } from "../../../language/limits.ts";
import type { ErrorKind } from "../../../language/outcome.ts";
import { routine } from "../low/routine.ts";
import { global, type I32, i32, linked } from "../low/scalars.ts";
import { increase, store, variable, when } from "../low/statements.ts";
import { HOST } from "./host.ts";
import { HEADER, NOTICE_BYTES, NOTICES } from "./layout.ts";

export const FUEL = global("fuel", "i64");

/** Ends the program. Nothing can catch an error, so no call is followed by a check. */
export const halt = routine("halt", ["i32", "i32"], "never", (note, at) => {
  store(i32(0), HEADER.note, note);
  store(i32(0), HEADER.at, at);
  HOST.halt();
});

export function fail(kind: ErrorKind, message: string, at: I32): void {
  halt(linked([{ kind, message }]), at);
}

export function failIf(condition: I32, kind: ErrorKind, message: string, at: I32): void {
  when(condition, () => fail(kind, message, at));
}

export function exhaustIf(condition: I32, resource: string): void {
  when(condition, () => halt(linked([{ exhausted: resource }]), 0));
}

export const tick = routine("tick", [], "none", () => {
  exhaustIf(FUEL.le(0), "fuel");
  increase(FUEL, -1);
});

/** Starts a function. The depth is a parameter of every function, so returning has nothing to undo. */
export const enter = routine("enter", ["i32"], "none", (depth) => {
  tick();
  exhaustIf(depth.gt(MAX_CALL_DEPTH), "depth");
});

const addNotice = routine("notice", ["i32", "i32"], "none", (note, at) => {
  const used = variable(i32(0).load("i32", HEADER.noticeBytes));
  exhaustIf(used.ge(MAX_NOTICES * NOTICE_BYTES), "notices");
  store(used, NOTICES, note);
  store(used, NOTICES + 4, at);
  store(i32(0), HEADER.noticeBytes, used.add(NOTICE_BYTES));
});

export function notice(rule: string, at: I32): void {
  addNotice(linked([{ rule }]), at);
}
