import { Rejection } from "../../check/rejection.ts";
import type { Position } from "../../syntax/source.ts";
import { startOf } from "../../syntax/tree.ts";
import { isIntKind } from "../../values/kinds.ts";
import type { Expr, ExprOf } from "../tree.ts";
import { borrow, type Place, placeOf, read, type Typed } from "../typed.ts";
import { isText, NEVER, SCALARS, showType, type TypeOf } from "../types.ts";
import type { Context } from "./context.ts";
import { coerce, infer } from "./sites.ts";

const temporary = (value: Typed, mutable = true): Place => ({ of: "temporary", type: value.type, mutable, value });

/** The place that an expression names. Any other expression is put in a new one. */
export function placeAt(cx: Context, expr: Expr): Place {
  switch (expr.type) {
    case "variable": {
      const meaning = cx.names.meanings.get(expr);
      if (!meaning || meaning.type === "fn") return temporary(infer(cx, expr), false);
      if (meaning.type !== "global") return placeOf(meaning);
      const type = cx.annotated(meaning.annotation);
      return { of: "global", type, mutable: !meaning.constant, global: meaning, at: expr.at };
    }
    case "deref": {
      const pointer = infer(cx, expr.operand);
      const { type } = pointer;
      if (type.kind === "pointer" && type.sigil !== "[^]" && !isText(type)) return target(cx, pointer, type);
      const hint = isText(type) ? "a str cannot stand alone" : "* needs a & or ^";
      throw new Rejection("operand", expr.at, `cannot dereference ${showType(type)}; ${hint}`);
    }
    case "field":
      return field(cx, lookThrough(cx, placeAt(cx, expr.target)), expr);
    case "index":
      return element(cx, lookThrough(cx, placeAt(cx, expr.target)), expr);
    default:
      return temporary(infer(cx, expr));
  }
}

function target(cx: Context, pointer: Typed, { sigil, mutable, target }: TypeOf<"pointer">): Place {
  return { of: "target", type: sigil === "[^]" ? cx.catalog.slice(target) : target, mutable, pointer };
}

/** Follows built-in references and pointers, to their end or until `found` says so. */
export function lookThrough(cx: Context, start: Place, found?: (place: Place) => boolean): Place {
  let place = start;
  while (place.type.kind === "pointer" && !isText(place.type) && !found?.(place))
    place = target(cx, read(place), place.type);
  return place;
}

function field(cx: Context, base: Place, { field: name, at }: ExprOf<"field">): Place {
  const { type, mutable } = base;
  if ("element" in type && name === "len") return temporary({ op: "length", type: SCALARS.i32, place: base }, false);
  const offset = (index: number): number => cx.catalog.layout(type).offsets[index] as number;
  const item = type.kind === "tuple" && type.items[Number(name)];
  if (item) return { of: "field", type: item, mutable, base, offset: offset(Number(name)) };
  if (type.kind !== "declared" || type.declaration.type === "enum")
    throw new Rejection("field", at, `${showType(type)} has no field ${name}`);
  const index = cx.names.member(type.declaration, name, at);
  const member = cx.catalog.field(type, index);
  if (type.declaration.type === "struct") return { of: "field", type: member, mutable, base, offset: offset(index) };
  // A copy: a reference into the union could outlive the field that it points at.
  return temporary(read({ of: "field", type: member, mutable, base, offset: 1, active: { tag: index, at } }), false);
}

function elementsOf({ type }: Place, at: Position, use: string): TypeOf<"array" | "slice"> {
  if ("element" in type) return type;
  throw new Rejection("operand", at, `cannot ${use} ${showType(type)}; only an array or slice has elements`);
}

function element(cx: Context, base: Place, { index: subscript, at }: ExprOf<"index">): Place {
  const { element: type } = elementsOf(base, at, "index");
  let index = infer(cx, subscript);
  if (index.type === NEVER) index = coerce(cx, index, { name: "argument", type: SCALARS.i32 }, at);
  if (index.type.kind !== "scalar" || !isIntKind(index.type.name))
    throw new Rejection("operand", startOf(subscript), `an index must be an integer, not ${showType(index.type)}`);
  return { of: "element", type, mutable: base.mutable, base, index, at };
}

export function requireMutable(place: Place, at: Position, use: string): void {
  if (place.mutable) return;
  const why =
    "it is behind a reference or pointer that lacks mut, or is a const, a function, a length or a union's field";
  throw new Rejection("mutability", at, `cannot ${use} this ${showType(place.type)}: ${why}`);
}

export function borrowing(cx: Context, expr: ExprOf<"borrow">): Typed {
  const many = expr.sigil === "[^]";
  const named = placeAt(cx, expr.operand);
  const place = many ? lookThrough(cx, named) : named;
  const pointee = many ? elementsOf(place, expr.at, "point into").element : place.type;
  // A function's name is a value, so borrowing it borrows a temporary.
  const item = place.of === "temporary" && place.value.op === "closure";
  if (expr.mutable && !item) requireMutable(place, expr.at, "mutably borrow");
  return borrow(place, cx.catalog.sized(cx.catalog.pointer(expr, pointee), expr.at));
}
