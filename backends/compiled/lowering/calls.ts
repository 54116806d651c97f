import type { Func as TypedFunc } from "../../../language/ir/instructions.ts";
import { Dyn, type Shape, type Value } from "../low/routine.ts";
import type { I32 } from "../low/scalars.ts";
import { store, variable } from "../low/statements.ts";
import { returnFrame, takeFrame } from "../runtime/heap.ts";
import { shapeOfType } from "./locals.ts";

// The calling convention: the depth, then the arguments. A long list goes through memory, as engines limit its length.

const MAX_DIRECT = 32;
const ARGUMENT_BYTES = 16;
const TAG_OFFSET = 8;

export const paramShapes = (func: TypedFunc): Shape[] =>
  func.locals.slice(0, func.params).map((local) => shapeOfType(local.type));

export function signature(shapes: readonly Shape[]): Shape[] {
  return shapes.length > MAX_DIRECT ? ["i32", "i32"] : ["i32", ...shapes];
}

export function passArguments(depth: I32, args: readonly Value[]): Value[] {
  if (args.length <= MAX_DIRECT) return [depth, ...args];
  const area = variable(takeFrame(args.length * ARGUMENT_BYTES));
  for (const [i, arg] of args.entries()) {
    store(area, i * ARGUMENT_BYTES, arg instanceof Dyn ? arg.bits : arg);
    if (arg instanceof Dyn) store(area, i * ARGUMENT_BYTES + TAG_OFFSET, arg.tag);
  }
  return [depth, area];
}

/** `passed` is what follows the depth. */
export function receiveArguments(shapes: readonly Shape[], passed: Value[]): Value[] {
  if (shapes.length <= MAX_DIRECT) return passed;
  const area = passed[0] as I32;
  const args = shapes.map((shape, i) => {
    const offset = i * ARGUMENT_BYTES;
    if (shape !== "dyn") return variable(area.load(shape, offset));
    return new Dyn(area.load("i64", offset), area.load("i32", offset + TAG_OFFSET)).kept();
  });
  returnFrame(area);
  return args;
}
