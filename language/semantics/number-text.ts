import { showFloat } from "../values/show.ts";
import { type Bool, type Float, string } from "../values/value.ts";
import type { Definition } from "./context.ts";

const PRECISION = 14;

/** The significant digits, with no trailing zeros, and the power of ten of the first. Ties go to even, as in C. */
function round(magnitude: number): { digits: string; exponent: number } {
  const exact = magnitude.toExponential(100);
  const tieAfterEven = /^\d\.\d{12}[02468]50*e/.test(exact);
  const [mantissa = "", exponent] = (tieAfterEven ? exact : magnitude.toExponential(PRECISION - 1)).split("e");
  return { digits: mantissa.replace(".", "").slice(0, PRECISION).replace(/0+$/, ""), exponent: Number(exponent) };
}

/** C's `%.14g` of a finite float that is not zero, leaving the spelling of the exponent form to the caller. */
function general(
  value: number,
  scientific: (first: string, rest: string, sign: string, power: string) => string,
): string {
  const { digits, exponent } = round(Math.abs(value));
  const sign = value < 0 ? "-" : "";
  if (exponent < -4 || exponent >= PRECISION) {
    return sign + scientific(digits.charAt(0), digits.slice(1), exponent < 0 ? "-" : "+", String(Math.abs(exponent)));
  }
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  const fraction = digits.slice(exponent + 1);
  return sign + digits.slice(0, exponent + 1).padEnd(exponent + 1, "0") + (fraction && `.${fraction}`);
}

function asPhp(value: number): string {
  if (Number.isNaN(value)) return "NAN";
  if (!Number.isFinite(value)) return value < 0 ? "-INF" : "INF";
  return value === 0 ? "0" : general(value, (first, rest, sign, power) => `${first}.${rest || "0"}E${sign}${power}`);
}

function asLua(value: number): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value < 0 ? "-inf" : "inf";
  const text =
    value === 0
      ? showFloat(value)
      : general(value, (first, rest, sign, power) => `${first}${rest && `.${rest}`}e${sign}${power.padStart(2, "0")}`);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

export const NUMBER_TEXT: Record<string, Definition> = {
  "f64.to_string": (a: Float) => string(showFloat(a.value)),
  "f64.to_string_php": (a: Float) => string(asPhp(a.value)),
  "f64.to_string_lua": (a: Float) => string(asLua(a.value)),
  "bool.to_string": (a: Bool) => string(String(a.value)),
  "bool.to_string_php": (a: Bool) => string(a.value ? "1" : ""),
};
