import { INT_KINDS, NUMBER_KINDS, type NumberKind } from "../../values/kinds.ts";
import type { Operation } from "../profile.ts";
import type { ProfileData, RuleData } from "../schema.ts";
import { eachOperation, equality, ordering } from "./relations.ts";

const OPERATORS: Operation[] = ["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!="];

/** Mixed operands promote to whichever kind comes later in i32, u32, i64, u64, f64. */
const narrowerThan = (kind: NumberKind): NumberKind[] => NUMBER_KINDS.slice(0, NUMBER_KINDS.indexOf(kind));

function operators(kind: NumberKind, a: string, b: string): Partial<Record<Operation, string>> {
  const call = (name: string): string => `${kind}.${name}(${a}, ${b})`;
  const overflow = { i32: "_checked", i64: "_checked", u32: "_wrap", u64: "_wrap", f64: "" }[kind];
  const byZero = kind === "f64" ? "_checked" : "";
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
function casts(
  from: readonly NumberKind[],
  to: readonly NumberKind[],
  verb: "to" | "wrap",
): ProfileData["conversions"] {
  const entries = (target: NumberKind): string[][] =>
    from.map((kind) => [kind, kind === target ? "x" : `${kind}.${verb}_${target}(x)`]);
  return Object.fromEntries(to.map((target) => [`as_${target}`, Object.fromEntries(entries(target))]));
}

function rulesOf(kind: NumberKind): RuleData[] {
  const narrower = narrowerThan(kind);
  const promoted = operators(kind, `as_${kind}(a)`, `as_${kind}(b)`);
  return [
    ...eachOperation(kind, { left: kind, right: kind }, operators(kind, "a", "b")),
    ...(narrower.length > 0
      ? eachOperation(`promote-${kind}`, { left: narrower, right: kind, either: true }, promoted)
      : []),
    ...NUMBER_KINDS.filter((from) => from !== kind).map(
      (from): RuleData => ({ id: `as.${from}-${kind}`, op: "as", left: from, right: kind, value: `as_${kind}(a)` }),
    ),
  ];
}

export const orus: ProfileData = {
  name: "orus",
  description: "Static: mixed numbers promote along i32, u32, i64, u64, f64, and a cast that loses the value fails",
  typing: "static",
  kinds: ["bool", ...NUMBER_KINDS],
  integerLiterals: ["i32", "i64", "u64"],
  counters: ["i32", "i64", "u64", "u32"],
  castWarnings: true,
  conversions: casts(NUMBER_KINDS, NUMBER_KINDS, "to"),
  rules: [
    ...NUMBER_KINDS.flatMap(rulesOf),
    ...eachOperation("bool", { left: "bool", right: "bool" }, equality("bool.eq(a, b)")),
    { id: "operator.bool", op: OPERATORS, otherwise: true, error: "a bool is not a number; use if to choose a number" },
    { id: "truthy.number", op: "truthy", left: [...NUMBER_KINDS], error: "compare it, as in x != 0" },
    {
      id: "site.needs-cast",
      op: ["assign", "argument", "result", "counter"],
      left: [...NUMBER_KINDS],
      right: [...NUMBER_KINDS],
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
  rules: NUMBER_KINDS.slice(1).map((kind) => ({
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
  conversions: casts(INT_KINDS, INT_KINDS, "wrap"),
};
