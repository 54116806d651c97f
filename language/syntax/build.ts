import type { BinaryOperator, LogicalOperator, PrefixOperator, UpdateOperator } from "../operators.ts";
import type { ContainerKind } from "../values/kinds.ts";
import type { Constant } from "../values/value.ts";
import type {
  BareInteger,
  Block,
  BuiltinName,
  Expr,
  Index,
  NodeOf,
  NodeType,
  Param,
  Stmt,
  StmtOf,
  TypeName,
  Variable,
} from "./tree.ts";

/** Constructors for trees that have no source yet, and so no positions. */
const at = 0;

/** Any node, of any profile. The constructors below are shorter, and keep to the constructs of a plain one. */
export const make = <Type extends NodeType>(type: Type, fields: Omit<NodeOf<Type>, "type" | "at">): NodeOf<Type> =>
  ({ type, at, ...fields }) as NodeOf<Type>;

export const literal = (value: Constant): Expr => ({ type: "literal", at, value });
export const classOf = (name: string): Expr => ({ type: "class", at, name });
export const variable = (name: string): Variable => ({ type: "variable", at, name });
export const named = (name: string): TypeName => ({ type: "named-type", at, name });
export const call = (name: string, args: readonly Expr[]): Expr => ({ type: "call", at, name, args });
export const builtin = (name: BuiltinName, operand: Expr): Expr => ({ type: "builtin", at, name, operand });
export const opaque = (operand: Expr): Expr => builtin("opaque", operand);
export const cast = (operand: Expr, kind: string): Expr => ({ type: "cast", at, operand, target: named(kind) });
export const index = (target: Expr, key: Expr): Index => ({ type: "index", at, target, index: key });
export const array = (items: readonly Expr[]): Expr => ({ type: "array", at, items });

export function bareInteger(value: bigint): BareInteger {
  return { type: "integer", at, magnitude: value < 0n ? -value : value, negative: value < 0n };
}

export function arrayType(length: number, element: TypeName): TypeName {
  return { type: "array-type", at, length, element };
}

export function unary(operator: PrefixOperator, operand: Expr): Expr {
  return { type: "unary", at, operator, operand };
}

export function binary(operator: BinaryOperator, left: Expr, right: Expr): Expr {
  return { type: "binary", at, operator, left, right };
}

export function logical(operator: LogicalOperator, left: Expr, right: Expr): Expr {
  return { type: "logical", at, operator, left, right };
}

export function update(operator: UpdateOperator, prefix: boolean, target: Variable): Expr {
  return { type: "update", at, operator, prefix, target };
}

export function interpolation(texts: readonly string[], holes: readonly Expr[]): Expr {
  return { type: "interpolation", at, texts, holes };
}

export function typeTest(method: "is" | "as", operand: Expr, name: string): Expr {
  return { type: "type-test", at, method, operand, name };
}

export function instance(className: string, args: readonly Expr[]): Expr {
  return { type: "new", at, className, args };
}

export const BREAK: Stmt = { type: "break", at };
export const CONTINUE: Stmt = { type: "continue", at };
export const printOf = (value: Expr): Stmt => ({ type: "print", at, value });
export const discard = (value: Expr): Stmt => ({ type: "expression", at, value });
export const returnOf = (value?: Expr): Stmt => (value ? { type: "return", at, value } : { type: "return", at });
export const whileOf = (condition: Expr, body: Block): Stmt => ({ type: "while", at, condition, body });

export function letOf(name: string, value: Expr, annotation?: TypeName): Stmt {
  return annotation ? { type: "let", at, name, annotation, value } : { type: "let", at, name, value };
}

export function assign(target: Variable | Index, value: Expr, operator?: BinaryOperator): Stmt {
  return operator ? { type: "assign", at, target, operator, value } : { type: "assign", at, target, value };
}

export function ifOf(condition: Expr, consequent: Block, alternate?: Block): Stmt {
  return alternate ? { type: "if", at, condition, consequent, alternate } : { type: "if", at, condition, consequent };
}

export function forOf(name: string, from: Expr, to: Expr, body: Block): Stmt {
  return { type: "for", at, name, from, to, body };
}

export function switchOf(subject: Expr, arms: readonly (readonly [Expr, Block])[], fallback?: Block): Stmt {
  const cases = arms.map(([value, body]) => ({ type: "case" as const, at, value, body }));
  return fallback ? { type: "switch", at, subject, cases, fallback } : { type: "switch", at, subject, cases };
}

export function param(name: string, annotation?: TypeName): Param {
  return annotation ? { type: "param", at, name, annotation } : { type: "param", at, name };
}

export function fn(name: string, params: readonly Param[], result: TypeName | undefined, body: Block): StmtOf<"fn"> {
  return result ? { type: "fn", at, name, params, result, body } : { type: "fn", at, name, params, body };
}

/** A dict's `items` alternate key and item. */
export function container(kind: ContainerKind, items: readonly Expr[]): Expr {
  return { type: "container", at, kind, items };
}
