import type { Arithmetic, Comparison, Type, Unary } from "../low/ir.ts";

export const TYPES = { i32: "i32", i64: "i64", f64: "double" } as const;

const floatBits = Buffer.alloc(8);

export function floatLiteral(value: number): string {
  floatBits.writeDoubleBE(value);
  return `0x${floatBits.toString("hex")}`;
}

const ON_FLOATS: Readonly<Partial<Record<Arithmetic | Comparison, string>>> = {
  add: "fadd",
  sub: "fsub",
  mul: "fmul",
  div: "fdiv",
  lt: "fcmp olt",
  le: "fcmp ole",
  gt: "fcmp ogt",
  ge: "fcmp oge",
};

/** The others have LLVM's names. None is marked `nsw`, `nuw` or `exact`, so none gives poison. */
const ON_INTEGERS: Readonly<Partial<Record<Arithmetic | Comparison, string>>> = {
  div_s: "sdiv",
  div_u: "udiv",
  rem_s: "srem",
  rem_u: "urem",
  shr_s: "ashr",
  shr_u: "lshr",
  eq: "icmp eq",
  ne: "icmp ne",
  lt_s: "icmp slt",
  lt_u: "icmp ult",
  le_s: "icmp sle",
  le_u: "icmp ule",
  gt_s: "icmp sgt",
  gt_u: "icmp ugt",
  ge_s: "icmp sge",
  ge_u: "icmp uge",
};

/** Its instruction gives an i1. */
export const isComparison = (operator: Arithmetic | Comparison): boolean => /^(?:eq|ne|[lg][te])/.test(operator);

/** `value` adds an instruction that must come first, and names its result. */
export function binaryInstruction(
  operator: Arithmetic | Comparison,
  type: Type,
  a: string,
  b: string,
  value: (instruction: string) => string,
): string {
  // LLVM 14's x86 code generator can fold `oeq` or `une` of a constant NaN to 255, so each is made of two orderings.
  if (type === "f64" && (operator === "eq" || operator === "ne")) {
    const [join, below, above] = operator === "eq" ? ["and", "ole", "oge"] : ["or", "ult", "ugt"];
    return `${join} i1 ${value(`fcmp ${below} double ${a}, ${b}`)}, ${value(`fcmp ${above} double ${a}, ${b}`)}`;
  }
  if (type === "f64") return `${ON_FLOATS[operator]} double ${a}, ${b}`;
  const right = operator.startsWith("sh") ? value(`and ${type} ${b}, ${type === "i32" ? 31 : 63}`) : b;
  return `${ON_INTEGERS[operator] ?? operator} ${type} ${a}, ${right}`;
}

const CASTS: Readonly<Partial<Record<Unary, string>>> = {
  wrap: "trunc",
  reinterpret: "bitcast",
  extend_s: "sext",
  extend_u: "zext",
  convert_s: "sitofp",
  convert_u: "uitofp",
};

export function unaryInstruction(operator: Unary, from: Type, to: Type, a: string): string {
  if (operator === "neg") return `fneg double ${a}`;
  if (operator === "abs") return `call double @llvm.fabs.f64(double ${a})`;
  if (operator === "trunc") return `call double @llvm.trunc.f64(double ${a})`;
  if (operator === "truncate_s") return `call ${to} @llvm.fptosi.sat.${to}.f64(double ${a})`;
  if (operator === "truncate_u") return `call ${to} @llvm.fptoui.sat.${to}.f64(double ${a})`;
  return `${CASTS[operator]} ${TYPES[from]} ${a} to ${TYPES[to]}`;
}
