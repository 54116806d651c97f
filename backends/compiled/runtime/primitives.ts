import { PRIMITIVES, type PrimitiveName } from "../../../language/primitives.ts";
import type { Body, Func } from "../low/ir.ts";
import { rewrite } from "../low/rewrite.ts";
import { call, defineFunc, type Shape, type Value } from "../low/routine.ts";
import type { I32 } from "../low/scalars.ts";
import { CONTAINERS } from "./containers.ts";
import type { Definition, Definitions, Site } from "./definition.ts";
import { FLOAT_TEXT } from "./float-text.ts";
import { FLOATS } from "./floats.ts";
import { INSTANCES } from "./instances.ts";
import { INTEGERS } from "./integers.ts";
import { NUMBERS } from "./numbers.ts";
import { NUMERIC_STRINGS } from "./numeric-strings.ts";
import { STRINGS } from "./strings.ts";
import { type Operand, operandOf, shapeOf, toShape } from "./tags.ts";

const DEFINITIONS: Definitions = {
  ...INTEGERS,
  ...FLOATS,
  ...NUMBERS,
  ...FLOAT_TEXT,
  ...STRINGS,
  ...NUMERIC_STRINGS,
  ...INSTANCES,
  ...CONTAINERS,
};

/** Builds the expression that applies a primitive. It evaluates each operand once, in order. */
export type Primitive = (operands: readonly Operand[], at: I32) => Operand;

/** Whether the body is one expression that reads each parameter once, in order, and so can stand for a call. */
function isFormula({ statements }: Body, func: Func): boolean {
  const reads: number[] = [];
  let callsHost = false;
  rewrite(statements, {
    expr(expr) {
      if (expr.op === "local") reads.push(expr.index);
      // Linking a batch to the host costs V8 a wrapper each time, so only the shared runtime does it.
      callsHost ||= expr.op === "call" && "origin" in expr.callee && expr.callee.origin === "host";
      return expr;
    },
  });
  return statements.length === 1 && !callsHost && reads.join() === [...func.params.keys()].join();
}

export function primitive(name: PrimitiveName, siteAt: (at: I32) => Site, replaced: Definitions): Primitive {
  const { params, result, fails, applies } = PRIMITIVES[name];
  const definition = (replaced[name] ?? DEFINITIONS[name]) as Definition as (...args: (Value | Site)[]) => Value;
  const shapes = params.map(shapeOf);
  const resultShape = shapeOf(result);
  const located = fails.length + applies.length > 0;
  const define = (args: Value[]): Value =>
    definition(...args.slice(0, shapes.length), siteAt(args[shapes.length] as I32));
  const func = defineFunc("operation", name, located ? [...shapes, "i32"] : shapes, resultShape, define);
  const inline = isFormula(func.build?.() as Body, func);
  return (operands, at) => {
    const args = operands.map((operand, i) => toShape(operand, shapes[i] as Shape));
    if (located) args.push(at);
    return operandOf(inline ? define(args) : (call(func, args, resultShape) as Value), result);
  };
}
