import { prefixOperation } from "../../../language/operators.ts";
import type { Operation } from "../../../language/profiles/profile.ts";
import type { Expr, ExprOf } from "../../../language/structural/tree.ts";
import { SCALARS, type Type } from "../../../language/structural/types.ts";
import type { Position } from "../../../language/syntax/source.ts";
import { startOf } from "../../../language/syntax/tree.ts";
import { holds, isIntKind, isNumberKind } from "../../../language/values/kinds.ts";
import { bool, type Constant, int, VOID } from "../../../language/values/value.ts";
import { apply, callMethod, enclose } from "./calls.ts";
import { coerce } from "./coerce.ts";
import { construct } from "./constructors.ts";
import { choose, match, repeat } from "./control.ts";
import type { Datum } from "./data.ts";
import { type Expected, type Frame, Jump } from "./frame.ts";
import { borrow, locate } from "./places.ts";
import { runBlock } from "./statements.ts";

/** Evaluates an expression. `expected` only propagates: whoever takes the value coerces it. */
export function evaluate(expr: Expr, expected: Expected, frame: Frame): Datum | Jump {
  const type = expected === "unused" ? undefined : expected;
  switch (expr.type) {
    case "literal":
    case "integer": {
      const read = frame.machine.read(expr);
      if (read.type === "literal") return read.value;
      return { kind: "bare", value: read.negative ? -read.magnitude : read.magnitude };
    }
    case "char":
      return { kind: "char", value: BigInt(expr.code) };
    case "variable":
    case "deref":
    case "field":
    case "index":
      return frame.read(locate(expr, frame).cell);
    case "borrow":
      return borrow(expr, frame);
    case "unary": {
      const operand = settled(expr.operand, frame);
      if (expr.operator === "!") return bool(!truthy(operand, expr.at, frame));
      return operate(prefixOperation(expr.operator), operand, undefined, expr.at, frame);
    }
    case "binary":
      return operate(expr.operator, settled(expr.left, frame), settled(expr.right, frame), expr.at, frame);
    case "logical":
      return bool(
        holdsTrue(expr.left, frame) === (expr.operator === "&&")
          ? holdsTrue(expr.right, frame)
          : expr.operator === "||",
      );
    case "cast":
      return cast(expr, frame);
    case "builtin":
      return evaluate(expr.operand, type, frame);
    case "apply":
      return apply(expr, frame);
    case "method-call":
      return callMethod(expr, frame);
    case "closure":
      return enclose(expr, frame);
    case "block":
      return runBlock(expr.body, expected, frame);
    case "if":
      return choose(expr, expected, frame);
    case "match":
      return match(expr, expected, frame);
    case "loop":
    case "while":
    case "for":
      return repeat(expr, expected, frame);
    case "continue":
      return new Jump(expr.type, VOID);
    case "break":
    case "return":
    case "yield":
      return new Jump(expr.type, expr.value ? operand(expr.value, frame.jumps[expr.type], frame) : VOID);
    default:
      return construct(expr, type, frame);
  }
}

/** The value of a part of a larger expression, which a jump abandons. */
export function operand(expr: Expr, expected: Expected, frame: Frame): Datum {
  const value = evaluate(expr, expected, frame);
  if (value.kind === "jump") throw value;
  return value;
}

/** The value that a site of this type receives. */
export function receive(expr: Expr, type: Type, frame: Frame): Datum {
  return coerce(operand(expr, type, frame), type, frame);
}

/** The value of an expression with no expected type. */
export function settled(expr: Expr, frame: Frame): Datum {
  const value = operand(expr, undefined, frame);
  return value.kind === "bare" ? coerce(value, SCALARS.i32, frame) : value;
}

const scalar = (value: Datum): Constant => (value.kind === "char" ? int("u32", value.value) : (value as Constant));

export function operate(
  operation: Operation,
  left: Datum,
  right: Datum | undefined,
  at: Position,
  frame: Frame,
): Datum {
  if (left.kind === "string" && right?.kind === "string")
    return bool((left.value === right.value) === (operation === "=="));
  return frame.machine.rulesAt(at).apply(operation, scalar(left), right && scalar(right)) as Constant;
}

export function truthy(value: Datum, at: Position, frame: Frame): boolean {
  return value.kind === "bool" ? value.value : frame.machine.rulesAt(at).truthy(scalar(value));
}

export const holdsTrue = (expr: Expr, frame: Frame): boolean => truthy(settled(expr, frame), startOf(expr), frame);

function cast(expr: ExprOf<"cast">, frame: Frame): Datum {
  const type = frame.typeAt(expr.target);
  if (type.kind !== "scalar" || !isNumberKind(type.name)) return receive(expr.operand, type, frame);
  const kind = type.name;
  let value = operand(expr.operand, undefined, frame);
  if (value.kind === "bare") value = int(isIntKind(kind) && holds(kind, value.value) ? kind : "i32", value.value);
  return value.kind === kind ? value : (frame.machine.rulesAt(expr.at).convert("as", scalar(value), kind) as Constant);
}
