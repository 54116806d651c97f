import { Rejection } from "../../check/rejection.ts";
import { startOf } from "../../syntax/tree.ts";
import { int } from "../../values/value.ts";
import type { ExprOf, ItemOf } from "../tree.ts";
import { NOTHING, type Part, type Typed } from "../typed.ts";
import { SCALARS, type Type, type TypeOf } from "../types.ts";
import { argumentsOf } from "./calls.ts";
import type { Context } from "./context.ts";
import { expression } from "./expressions.ts";
import { Join } from "./join.ts";
import { atSite, infer, type Site } from "./sites.ts";
import { branch } from "./statements.ts";

export const tagOf = (index: number): Typed => ({
  op: "constant",
  type: SCALARS.i32,
  value: int("i32", BigInt(index)),
});

/** Values one after another, from slot 0. */
function inRow(cx: Context, type: Type, values: readonly Typed[]): Typed {
  let next = 0;
  const parts = values.map((value): Part => {
    const offset = next;
    next += cx.catalog.slots(value.type);
    return { offset, value };
  });
  return { op: "aggregate", type, parts };
}

export function tuple(cx: Context, expr: ExprOf<"tuple">, site: Site | undefined): Typed {
  if (expr.items.length === 0) return NOTHING;
  const wanted = site?.type.kind === "tuple" && site.type.items.length === expr.items.length ? site.type.items : [];
  const values = expr.items.map((item, i) => {
    const type = wanted[i];
    return site && type ? atSite(cx, item, { name: site.name, type }) : infer(cx, item);
  });
  return inRow(cx, cx.note(expr, cx.catalog.tuple(values.map(({ type }) => type))), values);
}

const elementSite = (site: Site | undefined): Site | undefined =>
  site?.type.kind === "array" ? { name: site.name, type: site.type.element } : undefined;

export function array(cx: Context, expr: ExprOf<"array">, site: Site | undefined): Typed {
  const join = new Join(cx, "array elements", elementSite(site));
  const elements = expr.items.map((item) => join.add(expression(cx, item, join.want), startOf(item)));
  const type = cx.note(expr, cx.catalog.array(elements.length, join.close()));
  const values = elements.map(({ value }) => value);
  return inRow(cx, type, values);
}

export function repeat(cx: Context, expr: ExprOf<"repeat">, site: Site | undefined): Typed {
  const element = elementSite(site);
  const value = element ? atSite(cx, expr.value, element) : infer(cx, expr.value);
  return { op: "repeat", type: cx.note(expr, cx.catalog.array(expr.length, value.type)), value, length: expr.length };
}

export function comprehension(cx: Context, expr: ExprOf<"comprehension">, site: Site | undefined): Typed {
  const join = new Join(cx, "comprehension", elementSite(site));
  const counter = cx.variable(expr);
  counter.type = SCALARS.i32;
  const value = join.around(cx.within({ yield: join }, () => branch(cx, join, expr.body, expr.at)));
  const length = Math.max(0, expr.to - expr.from);
  const type = cx.note(expr, cx.catalog.array(length, value.type));
  return { op: "comprehension", type, counter, from: expr.from, length, value };
}

export function record(cx: Context, expr: ExprOf<"record">): Typed {
  const { name, args, fields, at } = expr;
  const named = cx.catalog.resolve({ type: "named-type", at, name, args }, cx.typeScope);
  const type = cx.note(expr, named as TypeOf<"declared">);
  const declaration = type.declaration as ItemOf<"struct" | "union">;
  const given = new Map<number, Typed>();
  for (const field of fields) {
    const index = cx.names.member(declaration, field.field, field.at);
    const site = { name: `${declaration.type} field`, type: cx.catalog.field(type, index) } as const;
    given.set(index, atSite(cx, field.value, site));
  }
  if (declaration.type === "union") {
    const [only] = given;
    if (only && given.size === 1) return inRow(cx, type, [tagOf(only[0]), only[1]]);
    throw new Rejection("field", at, `the union ${name} takes exactly one field, not ${given.size}`);
  }
  for (const [index, field] of declaration.fields.entries()) {
    if (given.has(index)) continue;
    if (!field.value) throw new Rejection("field", at, `${name} needs its field ${field.name}, which has no default`);
    given.set(index, { op: "call", type: cx.catalog.field(type, index), callee: field, args: [] });
  }
  const { offsets } = cx.catalog.layout(type);
  return { op: "aggregate", type, parts: [...given].map(([i, value]) => ({ offset: offsets[i] as number, value })) };
}

export function variant(cx: Context, expr: ExprOf<"variant">): Typed {
  const { name, at } = expr;
  const type = cx.note(expr, cx.catalog.declared(cx.names.data.get(name) as ItemOf<"enum">, []));
  const tag = cx.names.member(type.declaration, expr.variant, at);
  const fields = cx.catalog.members(type)[tag] as readonly Type[];
  return inRow(cx, type, [tagOf(tag), ...argumentsOf(cx, expr, fields, "variant field")]);
}
