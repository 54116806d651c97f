import type { Arithmetic, Comparison, Expr, Static, Type, Unary } from "./ir.ts";

export type Literal = number | bigint;

/**
 * An expression of the low-level IR, with methods that build larger ones. It is evaluated anew wherever it is used,
 * so the result of a call goes through `variable` before it is used twice.
 */
export abstract class Scalar {
  readonly expr: Expr;

  constructor(expr: Expr) {
    this.expr = expr;
  }

  protected operand(value: this | Literal): Expr {
    return typeof value === "object" ? value.expr : constant(this.expr.type, value).expr;
  }

  protected arithmetic(operator: Arithmetic, b: this | Literal): this {
    return scalar({ op: "binary", type: this.expr.type, operator, a: this.expr, b: this.operand(b) }) as Scalar as this;
  }

  protected comparison(operator: Comparison, b: this | Literal): I32 {
    return new I32({ op: "binary", type: "i32", operator, a: this.expr, b: this.operand(b) });
  }

  protected unary<T extends Type>(operator: Unary, type: T): Scalars[T] {
    return scalar({ op: "unary", type, operator, a: this.expr }) as Scalars[T];
  }

  add(b: this | Literal): this {
    return this.arithmetic("add", b);
  }
  sub(b: this | Literal): this {
    return this.arithmetic("sub", b);
  }
  mul(b: this | Literal): this {
    return this.arithmetic("mul", b);
  }
  eq(b: this | Literal): I32 {
    return this.comparison("eq", b);
  }
  ne(b: this | Literal): I32 {
    return this.comparison("ne", b);
  }
  opaque(): this {
    return scalar({ op: "opaque", type: this.expr.type, a: this.expr }) as Scalar as this;
  }
}

/** Whether an integer is read as signed or unsigned. Signed is the default. */
export type Sign = "s" | "u";

export abstract class Integer extends Scalar {
  div(b: this | Literal, sign: Sign = "s"): this {
    return this.arithmetic(`div_${sign}`, b);
  }
  rem(b: this | Literal, sign: Sign = "s"): this {
    return this.arithmetic(`rem_${sign}`, b);
  }
  and(b: this | Literal): this {
    return this.arithmetic("and", b);
  }
  or(b: this | Literal): this {
    return this.arithmetic("or", b);
  }
  xor(b: this | Literal): this {
    return this.arithmetic("xor", b);
  }
  shl(b: this | Literal): this {
    return this.arithmetic("shl", b);
  }
  shr(b: this | Literal, sign: Sign = "s"): this {
    return this.arithmetic(`shr_${sign}`, b);
  }
  lt(b: this | Literal, sign: Sign = "s"): I32 {
    return this.comparison(sign === "s" ? "lt_s" : "lt_u", b);
  }
  le(b: this | Literal, sign: Sign = "s"): I32 {
    return this.comparison(sign === "s" ? "le_s" : "le_u", b);
  }
  gt(b: this | Literal, sign: Sign = "s"): I32 {
    return this.comparison(`gt_${sign}`, b);
  }
  ge(b: this | Literal, sign: Sign = "s"): I32 {
    return this.comparison(`ge_${sign}`, b);
  }
  negated(): this {
    return (constant(this.expr.type, 0) as Scalar as this).sub(this);
  }
  toF64(sign: Sign = "s"): F64 {
    return this.unary(`convert_${sign}`, "f64");
  }
  abstract toI32(): I32;
  abstract toI64(sign?: Sign): I64;
}

/** Also a condition, and an address. */
export class I32 extends Integer {
  override toI32(): I32 {
    return this;
  }
  override toI64(sign: Sign = "s"): I64 {
    return this.unary(sign === "s" ? "extend_s" : "extend_u", "i64");
  }
  not(): I32 {
    return this.eq(0);
  }
  between(low: number, high: number): I32 {
    return this.sub(low).le(high - low, "u");
  }
  load<T extends Type>(type: T, offset = 0): Scalars[T] {
    return scalar({ op: "load", type, address: this.expr, offset, byte: false }) as Scalars[T];
  }
  byte(offset = 0): I32 {
    return new I32({ op: "load", type: "i32", address: this.expr, offset, byte: true });
  }
  /** `a` if this holds, else `b`. Both are evaluated. */
  pick<T extends Scalar>(a: T, b: T | Literal): T {
    const { type } = a.expr;
    const other = typeof b === "object" ? b : constant(type, b);
    return scalar({ op: "select", type, a: a.expr, b: other.expr, condition: this.expr }) as Scalar as T;
  }
}

export class I64 extends Integer {
  override toI32(): I32 {
    return this.unary("wrap", "i32");
  }
  override toI64(): I64 {
    return this;
  }
  asFloat(): F64 {
    return this.unary("reinterpret", "f64");
  }
}

export class F64 extends Scalar {
  div(b: this | Literal): this {
    return this.arithmetic("div", b);
  }
  lt(b: this | Literal): I32 {
    return this.comparison("lt", b);
  }
  le(b: this | Literal): I32 {
    return this.comparison("le", b);
  }
  gt(b: this | Literal): I32 {
    return this.comparison("gt", b);
  }
  ge(b: this | Literal): I32 {
    return this.comparison("ge", b);
  }
  isNaN(): I32 {
    return this.ne(this);
  }
  negated(): F64 {
    return this.unary("neg", "f64");
  }
  abs(): F64 {
    return this.unary("abs", "f64");
  }
  trunc(): F64 {
    return this.unary("trunc", "f64");
  }
  /** Truncates and saturates. NaN gives 0. */
  toInteger<T extends "i32" | "i64">(type: T, sign: Sign = "s"): Scalars[T] {
    return this.unary(`truncate_${sign}`, type);
  }
  bits(): I64 {
    return this.unary("reinterpret", "i64");
  }
}

export interface Scalars {
  i32: I32;
  i64: I64;
  f64: F64;
}

export function scalar(expr: Expr): Scalars[Type] {
  if (expr.type === "i32") return new I32(expr);
  return expr.type === "i64" ? new I64(expr) : new F64(expr);
}

/** An integer is taken modulo the size of its type. */
export function constant<T extends Type>(type: T, literal: Literal): Scalars[T] {
  let value = literal;
  if (type === "i64") value = BigInt.asIntN(64, typeof literal === "bigint" ? literal : BigInt(literal));
  else value = type === "i32" ? Number(literal) | 0 : Number(literal);
  return scalar({ op: "const", type, value }) as Scalars[T];
}

export const i32 = (value: number): I32 => new I32({ op: "const", type: "i32", value: value | 0 });
export const i64 = (value: Literal): I64 => constant("i64", value);
export const f64 = (value: number): F64 => constant("f64", value);

/** The number that the linker gives to a string, some notes or a function. */
export const linked = (of: Static): I32 => new I32({ op: "static", type: "i32", of });

/** A variable that the whole runtime shares. */
export function global<T extends Type>(name: string, type: T): Scalars[T] {
  return scalar({ op: "global", type, name }) as Scalars[T];
}
