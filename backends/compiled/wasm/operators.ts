import binaryen from "binaryen";
import { cached } from "../../../language/cached.ts";
import type { Arithmetic, Comparison, Type, Unary } from "../low/ir.ts";

const { Operations: CODES } = binaryen as unknown as { Operations: Readonly<Record<string, number>> };
const SUFFIX = { i32: "Int32", i64: "Int64", f64: "Float64" };

/** `shr_s` is `ShrS`. */
const capitalized = (operator: string): string => operator.replace(/(?:^|_)(.)/g, (_, first) => first.toUpperCase());

function nameOf(operator: Arithmetic | Comparison | Unary, from: Type, to: Type): string {
  const sign = operator.endsWith("_u") ? "U" : "S";
  if (operator.startsWith("truncate")) return `TruncSat${sign}Float64To${SUFFIX[to]}`;
  return `${capitalized(operator)}${SUFFIX[from]}${operator.startsWith("convert") ? "ToFloat64" : ""}`;
}

const byResult = () => ({
  i32: new Map<string, number>(),
  i64: new Map<string, number>(),
  f64: new Map<string, number>(),
});
const found = { i32: byResult(), i64: byResult(), f64: byResult() };

/** Binaryen's number for an operator with these types of operand and result. */
export function operatorCode(operator: Arithmetic | Comparison | Unary, from: Type, to: Type): number {
  const code = cached(found[from][to], operator, () => CODES[nameOf(operator, from, to)] as number);
  if (code === undefined) throw new Error(`WebAssembly has no ${operator} from ${from} to ${to}`);
  return code;
}
