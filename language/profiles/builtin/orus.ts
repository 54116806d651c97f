import { isFloatKind, isIntKind, isSignedKind, type NumberKind } from "../../values/kinds.ts";
import type { Operation } from "../profile.ts";
import type { ProfileData, RuleData } from "../schema.ts";
import { eachOperation, equality, ordering, type Terms } from "./relations.ts";

const OPERATORS: Operation[] = ["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!="];

/** Mixed operands promote to whichever kind comes later. */
const NUMBERS: NumberKind[] = ["i32", "u32", "i64", "u64", "f64"];
const narrowerThan = (kind: NumberKind): NumberKind[] => NUMBERS.slice(0, NUMBERS.indexOf(kind));

function operators(kind: NumberKind, a: string, b: string): Terms {
  const call = (name: string): string => `${kind}.${name}(${a}, ${b})`;
  const overflow = isFloatKind(kind) ? "" : isSignedKind(kind) ? "_checked" : "_wrap";
  const byZero = isFloatKind(kind) ? "_checked" : "";
  return {
    "+": call(`add${overflow}`),
    "-": call(`sub${overflow}`),
    "*": call(`mul${overflow}`),
    "/": call(`div${byZero}`),
    "%": call(`rem${byZero}`),
    ...ordering(kind, a, b),
    ...equality(call("eq")),
  };
}

/** One conversion for each target kind, which both `as` and promotion use. */
function casts(kinds: readonly NumberKind[], verb: "to" | "wrap"): ProfileData["conversions"] {
  const entries = (target: NumberKind): string[][] =>
    kinds.map((kind) => [kind, kind === target ? "x" : `${kind}.${verb}_${target}(x)`]);
  return Object.fromEntries(kinds.map((target) => [`as_${target}`, Object.fromEntries(entries(target))]));
}

function rulesOf(kind: NumberKind): RuleData[] {
  const narrower = narrowerThan(kind);
  const promoted = operators(kind, `as_${kind}(a)`, `as_${kind}(b)`);
  return [
    ...eachOperation(kind, { left: kind, right: kind }, operators(kind, "a", "b")),
    ...(narrower.length > 0
      ? eachOperation(`promote-${kind}`, { left: narrower, right: kind, either: true }, promoted)
      : []),
    ...NUMBERS.filter((from) => from !== kind).map(
      (from): RuleData => ({ id: `as.${from}-${kind}`, op: "as", left: from, right: kind, value: `as_${kind}(a)` }),
    ),
  ];
}

export const orus: ProfileData = {
  name: "orus",
  description: "Static: mixed numbers promote along i32, u32, i64, u64, f64, and a cast that loses the value fails",
  typing: "static",
  kinds: ["bool", ...NUMBERS],
  integerLiterals: ["i32", "i64", "u64"],
  counters: ["i32", "i64", "u64", "u32"],
  castWarnings: true,
  conversions: casts(NUMBERS, "to"),
  rules: [
    ...NUMBERS.flatMap(rulesOf),
    ...eachOperation("bool", { left: "bool", right: "bool" }, equality("bool.eq(a, b)")),
    { id: "operator.bool", op: OPERATORS, otherwise: true, error: "a bool is not a number; use if to choose a number" },
    { id: "truthy.number", op: "truthy", left: NUMBERS, error: "compare it, as in x != 0" },
    {
      id: "site.needs-cast",
      op: ["assign", "argument", "result", "counter"],
      left: NUMBERS,
      right: NUMBERS,
      pairs: "mixed",
      error: "write (x as {right})",
    },
    {
      id: "site.bool",
      op: ["as", "assign", "argument", "result", "counter"],
      left: "bool",
      either: true,
      pairs: "mixed",
      error: "a bool is not a number; use if, or x != 0",
    },
  ],
};

export const orusStrict: ProfileData = {
  name: "orus:strict",
  description: "orus, but mixed operands are rejected until a cast is written",
  extends: "orus",
  rules: NUMBERS.slice(1).map((kind) => ({
    id: `strict.needs-${kind}`,
    op: OPERATORS,
    left: narrowerThan(kind),
    right: kind,
    either: true,
    error: `cast the narrower operand: (x as ${kind})`,
  })),
};

export const orusWrapping: ProfileData = {
  name: "orus:wrapping",
  description: "orus, but a cast between integers wraps instead of failing",
  extends: "orus",
  conversions: casts(NUMBERS.filter(isIntKind), "wrap"),
};
