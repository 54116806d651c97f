import type { Arithmetic, Comparison, Type, Unary } from "../low/ir.ts";

export const TYPES = { i32: "i32", i64: "i64", f64: "double" } as const;

const floatBits = Buffer.alloc(8);

export function floatLiteral(value: number): string {
  floatBits.writeDoubleBE(value);
  return `0x${floatBits.toString("hex")}`;
}

/** Its instruction gives an i1. */
export const isComparison = (operator: Arithmetic | Comparison): boolean => /^(?:eq|ne|[lg][te])/.test(operator);

/** `div_s` is `sdiv`, and `lt_u` is `icmp ult`. None is marked `nsw`, `nuw` or `exact`, so none gives poison. */
function opcode(operator: Arithmetic | Comparison, type: Type): string {
  if (type === "f64") return isComparison(operator) ? `fcmp o${operator}` : `f${operator}`;
  const [name, sign = ""] = operator.split("_");
  if (name === "shr") return sign === "s" ? "ashr" : "lshr";
  return `${isComparison(operator) ? "icmp " : ""}${sign}${name}`;
}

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
  const right = operator.startsWith("sh") ? value(`and ${type} ${b}, ${type === "i32" ? 31 : 63}`) : b;
  return `${opcode(operator, type)} ${TYPES[type]} ${a}, ${right}`;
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
