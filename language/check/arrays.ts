import type { Builder } from "../ir/builder.ts";
import type { Instruction, Local, Operand } from "../ir/instructions.ts";
import type { Position } from "../syntax/source.ts";
import { int } from "../values/value.ts";
import type { ArrayType } from "./types.ts";

// An array is a pointer to one slot for each element.

const i32 = (value: number): Operand => int("i32", BigInt(value));

export function allocate(builder: Builder, { length }: ArrayType): Local {
  const dst = builder.local("ptr");
  builder.emit({ op: "alloc", dst, slots: length });
  return dst;
}

export function duplicate(builder: Builder, from: Local, type: ArrayType): Local {
  const to = allocate(builder, type);
  builder.emit({ op: "copy", to, from, slots: type.length });
  return to;
}

function offset(builder: Builder, address: Local, index: Operand): Local {
  const dst = builder.local("ptr");
  builder.emit({ op: "offset", dst, address, index, stride: 1 });
  return dst;
}

export function elementAddress(
  builder: Builder,
  array: Local,
  { length }: ArrayType,
  index: Operand,
  at: Position,
): Local {
  const fail: Instruction = { op: "fail", kind: "RangeError", message: `the index is outside 0..${length}`, at };
  builder.when(builder.primitive("i32.lt", [index, i32(0)], at), fail);
  builder.unless(builder.primitive("i32.lt", [index, i32(length)], at), fail);
  return offset(builder, array, index);
}

export function load(builder: Builder, address: Local, { element }: ArrayType): Local {
  const dst = builder.local(element);
  builder.emit({ op: "load", dst, address, offset: 0 });
  return dst;
}

/** A loop, so that the code does not grow with the array. It spends no fuel. */
export function printArray(builder: Builder, array: Local, type: ArrayType, at: Position): void {
  const label = builder.label();
  const index = builder.copy(i32(0), "i32");
  builder.emit({ op: "print", parts: ["array ["], end: false });
  const body = builder.nested(() => {
    builder.unless(builder.primitive("i32.lt", [index, i32(type.length)], at), { op: "leave", label });
    builder.when(builder.primitive("i32.is_nonzero", [index], at), { op: "print", parts: [", "], end: false });
    builder.emit({ op: "print", parts: [load(builder, offset(builder, array, index), type)], end: false });
    builder.emit({ op: "primitive", dst: index, name: "i32.add_wrap", args: [index, i32(1)], at });
  });
  builder.emit({ op: "loop", label, body });
  builder.emit({ op: "print", parts: ["]"], end: true });
}
