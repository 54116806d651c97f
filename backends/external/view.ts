import type { Outcome } from "../../language/outcome.ts";
import { INSTANCE_KINDS, isFloatKind, isInstanceKind, NUMBER_KINDS } from "../../language/values/kinds.ts";
import { showFloat } from "../../language/values/show.ts";
import type { Limits } from "./limits-schema.ts";

const MAPPED_KINDS = [...NUMBER_KINDS, ...INSTANCE_KINDS];

/** A value in a canonical line. Strings are matched only to be stepped over. */
const VALUE = new RegExp(String.raw`"[^"\\]*(?:\\.[^"\\]*)*"|\b(${MAPPED_KINDS.join("|")}) ([^\s,()\]]+)`, "g");

/** Rewrites each number and instance in a canonical line, inside containers too. */
export function mapValues(line: string, change: (kind: string, text: string) => string): string {
  return line.replace(VALUE, (whole, kind?: string, text = "") => (kind ? change(kind, text) : whole));
}

/** What a view takes away, in a report's words. */
export const hiddenBy = ({ hides = [], digits }: Limits): string[] => [
  ...new Set(hides),
  ...(digits === undefined ? [] : [`digits past ${digits}`]),
];

/** Reduces an outcome to what a target can show. Applying it twice changes nothing more. */
export function viewWithin({ hides = [], digits }: Limits): (outcome: Outcome) => Outcome {
  if (hides.length === 0 && digits === undefined) return (outcome) => outcome;
  const kindless = hides.includes("number-kind");

  function showNumber(exact: number): string {
    const rounded = digits === undefined || exact === 0 ? exact : Number(exact.toPrecision(digits));
    const value = Number.isFinite(rounded) ? rounded : exact;
    if (value === 0) return hides.includes("negative-zero") ? "0" : showFloat(value);
    // In full, so that a float equals exactly one integer.
    return kindless && Number.isInteger(value) && Math.abs(value) <= 2 ** 64 ? String(BigInt(value)) : String(value);
  }

  function showValue(kind: string, text: string): string {
    if (isInstanceKind(kind)) return `${kind} ${hides.includes("class") ? "_" : text}`;
    const isFloat = isFloatKind(kind) || (kindless && digits !== undefined);
    return `${kindless ? "number" : kind} ${isFloat ? showNumber(Number(text)) : text}`;
  }

  return (outcome) => ({
    ...outcome,
    output: outcome.output.map((line) => mapValues(line, showValue)),
    ...(outcome.error && hides.includes("error-kind") && { error: { ...outcome.error, kind: "TypeError" } }),
  });
}
