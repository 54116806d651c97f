import type { Operation } from "../profile.ts";
import type { ProfileData, RuleData } from "../schema.ts";
import { calling, eachOperation, equality, ordering, orderingBy, type Terms, through } from "./relations.ts";

const SITES: Operation[] = ["assign", "argument", "result"];
const OPERATORS: Operation[] = ["+", "-", "*", "/", "%", "&", "|", "^", "<", "<=", ">", ">=", "==", "!="];
const INTS = { left: "i32", right: "i32" } as const;
const FLOATS = { left: "f64", right: "f64" } as const;
const MIXED = { left: "i32", right: "f64", either: true } as const;

function comparisons(kind: string, a: string, b: string): Terms {
  return through("bool.to_i32", { ...ordering(kind, a, b), ...equality(`${kind}.eq(${a}, ${b})`) });
}

const onDoubles = {
  ...calling("f64", "double", { "+": "add", "-": "sub", "*": "mul", "/": "div" }),
  ...comparisons("f64", "double(a)", "double(b)"),
};

const onIntegers = calling("i32", "integer", { "%": "rem_wrap", "&": "and", "|": "or", "^": "xor" });

const expressions: RuleData[] = [
  ...eachOperation("i32", INTS, {
    "+": "i32.add_wrap(a, b)",
    "-": "i32.sub_wrap(a, b)",
    "*": "i32.mul_wrap(a, b)",
    "/": onDoubles["/"],
    ...onIntegers,
    ...comparisons("i32", "a", "b"),
  }),
  ...eachOperation("f64", FLOATS, onDoubles),
  ...eachOperation("promote", MIXED, onDoubles),
  ...eachOperation("truncate", { left: "f64", right: ["i32", "f64"], either: true }, onIntegers),
  ...eachOperation(
    "string",
    { left: "string", right: "string" },
    {
      "+": "string.concat(a, b)",
      ...through("bool.to_i32", { ...orderingBy("string.compare(a, b)"), ...equality("string.eq(a, b)") }),
    },
  ),
  {
    id: "operator.string",
    op: OPERATORS,
    otherwise: true,
    error: "use two numbers, or two strings with + or a comparison",
  },
  { id: "truthy.i32", op: "truthy", left: "i32", value: "i32.is_nonzero(a)" },
  { id: "truthy.f64", op: "truthy", left: "f64", value: "f64.is_nonzero(a)" },
  { id: "truthy.string", op: "truthy", left: "string", error: 'compare it, as in x != ""' },
];

const sites: RuleData[] = [
  ...SITES.map((op): RuleData => ({ id: `${op}.widen`, op, left: "i32", right: "f64", value: "double(a)" })),
  ...[...SITES, "counter" as const, "subscript" as const].map(
    (op): RuleData => ({ id: `${op}.truncate`, op, left: "f64", right: "i32", value: "integer(a)" }),
  ),
  {
    id: "site.string",
    op: [...SITES, "counter", "subscript"],
    left: "string",
    either: true,
    pairs: "mixed",
    error: "strings and numbers never convert; give a value of type {right}",
  },
];

export const basic: ProfileData = {
  name: "basic",
  description: "Static: numbers are doubles unless marked, and convert in expressions, calls and assignments",
  typing: "static",
  kinds: ["i32", "f64", "string"],
  integerLiterals: ["f64"],
  defaultNumber: "f64",
  truth: "i32",
  arrays: true,
  conversions: {
    double: { i32: "i32.to_f64(x)", f64: "x" },
    integer: { i32: "x", f64: "f64.to_i32_or_min(x)" },
  },
  rules: [...expressions, ...sites],
};
