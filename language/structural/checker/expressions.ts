import { int } from "../../values/value.ts";
import type { Expr, ExprOf } from "../tree.ts";
import { read, type Typed } from "../typed.ts";
import { INTEGER, SCALARS, type ScalarName, STR } from "../types.ts";
import { call, closure, functionType, methodCall } from "./calls.ts";
import { array, comprehension, record, repeat, tuple, variant } from "./constructors.ts";
import type { Context } from "./context.ts";
import { conditional, jump, loop } from "./control.ts";
import { match } from "./match.ts";
import { binary, cast, logical, unary } from "./operators.ts";
import { borrowing, placeAt } from "./places.ts";
import type { Want } from "./sites.ts";
import { block } from "./statements.ts";

/** Types an expression. `want` only propagates: the caller coerces the result, and settles a bare integer. */
export function expression(cx: Context, expr: Expr, want: Want): Typed {
  const site = want === "unused" ? undefined : want;
  switch (expr.type) {
    case "literal": {
      const { value } = expr;
      const type = value.kind === "string" ? cx.catalog.reference(STR, false) : SCALARS[value.kind as ScalarName];
      return { op: "constant", type, value };
    }
    case "integer":
      return { op: "integer", type: INTEGER, value: expr.negative ? -expr.magnitude : expr.magnitude };
    case "char":
      return { op: "constant", type: SCALARS.char, value: int("u32", BigInt(expr.code)) };
    case "variable": {
      const meaning = cx.names.meanings.get(expr);
      return meaning?.type === "fn" ? { op: "closure", type: functionType(cx, meaning), captures: [] } : load(cx, expr);
    }
    case "deref":
    case "field":
    case "index":
      return load(cx, expr);
    case "borrow":
      return borrowing(cx, expr);
    case "unary":
      return unary(cx, expr);
    case "binary":
      return binary(cx, expr);
    case "logical":
      return logical(cx, expr);
    case "cast":
      return cast(cx, expr);
    case "builtin": {
      const value = expression(cx, expr.operand, site);
      return { op: "opaque", type: value.type, value };
    }
    case "apply":
      return call(cx, expr);
    case "method-call":
      return methodCall(cx, expr);
    case "closure":
      return closure(cx, expr);
    case "tuple":
      return tuple(cx, expr, site);
    case "array":
      return array(cx, expr, site);
    case "repeat":
      return repeat(cx, expr, site);
    case "comprehension":
      return comprehension(cx, expr, site);
    case "record":
      return record(cx, expr);
    case "variant":
      return variant(cx, expr);
    case "block":
      return block(cx, expr.body, want);
    case "if":
      return conditional(cx, expr, want);
    case "match":
      return match(cx, expr, want);
    case "loop":
    case "while":
    case "for":
      return loop(cx, expr, want);
    case "break":
    case "continue":
    case "return":
    case "yield":
      return jump(cx, expr);
  }
}

function load(cx: Context, expr: ExprOf<"variable" | "deref" | "field" | "index">): Typed {
  const place = placeAt(cx, expr);
  cx.catalog.sized(place.type, expr.at);
  return read(place);
}
