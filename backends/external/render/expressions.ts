import { bareValue, fitLiteral } from "../../../language/check/literals.ts";
import { type BinaryOperator, prefixOperation } from "../../../language/operators.ts";
import type { Expr, ExprOf } from "../../../language/syntax/tree.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { string } from "../../../language/values/value.ts";
import { Inexpressible } from "../dialect.ts";
import type { Context } from "./context.ts";
import { writeLiteral } from "./literals.ts";

export function writeBinary(context: Context, operator: BinaryOperator, a: string, b: string, left?: Kind): string {
  context.words.need(`op:${operator}`);
  return context.words.write("expressions", operator, { a, b }, left);
}

/** An expression at a site, which a dialect may wrap in a check or a conversion. */
export function writeAt(context: Context, site: "condition" | "bound" | "subscript", expr: Expr): string {
  const a = writeExpression(context, expr);
  return context.words.has("expressions", site)
    ? context.words.write("expressions", site, { a }, context.kindOf(expr))
    : a;
}

export function writeList(context: Context, items: readonly Expr[]): string {
  return items.map((item) => writeExpression(context, item)).join(", ");
}

export function writePlace(context: Context, place: ExprOf<"variable" | "index">): string {
  if (place.type === "index") return writeExpression(context, place);
  const name = context.variables.find(place.name) as string;
  if (context.arrays.has(name)) throw new Inexpressible("an array as a value");
  return name;
}

function writeInterpolation(context: Context, { texts, holes }: ExprOf<"interpolation">): string {
  const { words } = context;
  words.need("construct:interpolation");
  const parts = texts.flatMap((text, i) => [
    ...(text !== "" || i === 0 ? [writeLiteral(words, string(text))] : []),
    ...(holes[i] ? [writeExpression(context, holes[i])] : []),
  ]);
  if (words.has("expressions", "interpolation"))
    return words.write("expressions", "interpolation", { parts: parts.join(", ") });
  return parts.reduce((a, b) => writeBinary(context, ".", a, b, "string"));
}

function writeContainer(context: Context, { kind, items }: ExprOf<"container">): string {
  const { words } = context;
  words.need(`kind:${kind}`);
  const texts = items.map((item) => writeExpression(context, item));
  const entry = (a: string, i: number): string[] =>
    i % 2 === 0 ? [words.write("expressions", "entry", { a, b: texts[i + 1] as string })] : [];
  return words.write("expressions", kind, { items: (kind === "dict" ? texts.flatMap(entry) : texts).join(", ") });
}

function writeInstance(context: Context, { className, args }: ExprOf<"new">): string {
  const { words, profile } = context;
  words.need(profile.kinds.includes("box") ? "kind:box" : "kind:object");
  if (args.length > 0) {
    words.need("construct:bridge");
    return words.write("expressions", "bridge", { class: className, args: writeList(context, args) });
  }
  context.classes.add(className);
  return words.write("expressions", "new", { class: className });
}

function writeBuiltin(context: Context, { name, operand }: ExprOf<"builtin">): string {
  const { words } = context;
  if (name !== "opaque")
    words.need(name === "str" ? "op:str" : name === "bool" ? "construct:bool-call" : "kind:resource");
  const a = name === "bool" ? writeAt(context, "condition", operand) : writeExpression(context, operand);
  return words.write("expressions", name, { a }, context.kindOf(operand));
}

export function writeExpression(context: Context, expr: Expr): string {
  const { words } = context;
  const write = (operand: Expr): string => writeExpression(context, operand);
  switch (expr.type) {
    case "literal":
      return writeLiteral(words, expr.value);
    case "integer": {
      const kind = context.kindOf(expr);
      const bare = bareValue(expr, context.profile);
      const value = kind && kind !== bare?.kind ? fitLiteral(expr, kind) : bare;
      if (!value) throw new Inexpressible("an integer that no kind holds");
      return writeLiteral(words, value, true);
    }
    case "variable": {
      // Operands evaluate left to right, but many targets read a plain variable as late as they can.
      const a = writePlace(context, expr);
      return context.updated.has(expr.name) ? words.write("expressions", "opaque", { a }, context.kindOf(expr)) : a;
    }
    case "index": {
      const isArray = context.profile.typing === "static";
      words.need(isArray ? "construct:array" : "op:[]");
      const a =
        isArray && expr.target.type === "variable" ? context.variables.find(expr.target.name) : write(expr.target);
      return words.write("expressions", "[]", { a: a as string, b: writeAt(context, "subscript", expr.index) });
    }
    case "unary": {
      const name = expr.operator === "!" ? "!" : prefixOperation(expr.operator);
      words.need(name === "!" ? "construct:logic" : `op:${name}`);
      const a = name === "!" ? writeAt(context, "condition", expr.operand) : write(expr.operand);
      return words.write("expressions", name, { a }, context.kindOf(expr.operand));
    }
    case "update": {
      words.need(`op:${expr.operator}`);
      const key = expr.prefix ? (`${expr.operator}a` as const) : (`a${expr.operator}` as const);
      return words.write("expressions", key, { a: writePlace(context, expr.target) }, context.kindOf(expr));
    }
    case "binary":
      return writeBinary(context, expr.operator, write(expr.left), write(expr.right), context.kindOf(expr.left));
    case "logical": {
      words.need("construct:logic");
      const holes = { a: writeAt(context, "condition", expr.left), b: writeAt(context, "condition", expr.right) };
      return words.write("expressions", expr.operator, holes);
    }
    case "cast":
      words.need("op:as");
      return words.write("expressions", "as", { a: write(expr.operand) }, context.kindOf(expr));
    case "builtin":
      return writeBuiltin(context, expr);
    case "call": {
      const name = context.functions.get(expr.name)?.name as string;
      return words.write("expressions", "call", { name, args: writeList(context, expr.args) }, context.kindOf(expr));
    }
    case "interpolation":
      return writeInterpolation(context, expr);
    case "new":
      return writeInstance(context, expr);
    case "class":
      words.need("kind:class");
      context.classes.add(expr.name);
      return words.write("expressions", "class", { class: expr.name });
    case "container":
      return writeContainer(context, expr);
    case "type-test": {
      words.need("construct:type-test");
      const holes = { a: write(expr.operand), name: writeLiteral(words, string(expr.name)) };
      return words.write("expressions", expr.method === "is" ? "is" : "as-type", holes);
    }
    default:
      throw new Inexpressible(`the expression "${expr.type}" here`);
  }
}
