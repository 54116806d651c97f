import type { ProfileData, RuleData } from "../schema.ts";
import { eachOperation, equality, ordering, orderingBy } from "./relations.ts";

const INTS = { left: "i64", right: "i64" } as const;
const FLOATS = { left: "f64", right: "f64" } as const;
const MIXED = { left: "i64", right: "f64", either: true } as const;
const STRINGS = { left: "string", right: "string" } as const;

const truthiness: RuleData[] = [
  { id: "truthy.bool", op: "truthy", left: "bool", value: "a" },
  { id: "truthy.i64", op: "truthy", left: "i64", value: "i64.is_nonzero(a)" },
  { id: "truthy.f64", op: "truthy", left: "f64", value: "f64.is_nonzero(a)" },
  { id: "truthy.string", op: "truthy", left: "string", value: "string.is_nonempty(a)" },
  { id: "truthy.bridge", op: "truthy", left: "box", when: "box.is_bridge(a)", value: "box.truthy(a)" },
  { id: "truthy.box", op: "truthy", left: "box", error: 'write x != void, or x.is("T")' },
  { id: "truthy.void", op: "truthy", left: "void", error: "write x != void to test for a value" },
];

const equalities: RuleData[] = [
  ...eachOperation("void", { left: "void", right: "void" }, { "==": "true", "!=": "false" }),
  ...eachOperation("bool", { left: "bool", right: "bool" }, equality("bool.eq(a, b)")),
  ...eachOperation("i64", INTS, equality("i64.eq(a, b)")),
  ...eachOperation("f64", FLOATS, equality("f64.eq(a, b)")),
  ...eachOperation("number", MIXED, equality("number.eq_exact(a, b)")),
  ...eachOperation("string", STRINGS, equality("string.eq(a, b)")),
  ...eachOperation("box", { left: "box", right: "box" }, equality("instance.same(a, b)")),
  ...eachOperation("mixed", { otherwise: true }, { "==": "false", "!=": "true" }),
];

const addition: RuleData[] = [
  { id: "add.i64", op: "+", ...INTS, value: "i64.add_wrap(a, b)" },
  { id: "add.f64", op: "+", ...FLOATS, value: "f64.add(a, b)" },
  { id: "add.promote", op: "+", ...MIXED, value: "f64.add(float(a), float(b))" },
  { id: "add.string", op: "+", ...STRINGS, value: "string.concat(a, b)" },
  {
    id: "add.stringify",
    op: "+",
    left: "string",
    either: true,
    pairs: "mixed",
    error: "write str(x) to make text of the other operand",
  },
  { id: "add.invalid", op: "+", otherwise: true, error: "add two numbers, or join text made with str(x)" },
];

const UNPROMOTED = "write x + 0.0 to make a float of the integer";

const sameKindOnly: RuleData[] = [
  ...eachOperation("i64", INTS, {
    "-": "i64.sub_wrap(a, b)",
    "*": "i64.mul_wrap(a, b)",
    "/": "i64.div(a, b)",
    "%": "i64.rem(a, b)",
    ...ordering("i64"),
  }),
  ...eachOperation("f64", FLOATS, {
    "-": "f64.sub(a, b)",
    "*": "f64.mul(a, b)",
    "/": "f64.div_checked(a, b)",
    "%": "f64.rem(a, b)",
    ...ordering("f64"),
  }),
  ...eachOperation("string", STRINGS, orderingBy("string.compare(a, b)")),
  { id: "arithmetic.unpromoted", op: ["-", "*", "/", "%"], ...MIXED, error: UNPROMOTED },
  { id: "order.unpromoted", op: ["<", "<=", ">", ">="], ...MIXED, error: UNPROMOTED },
  {
    id: "arithmetic.invalid",
    op: ["-", "*", "/", "%"],
    otherwise: true,
    error: 'use two integers or two floats; x.is("Integer") tells which',
  },
  {
    id: "order.invalid",
    op: ["<", "<=", ">", ">="],
    otherwise: true,
    error: "use two integers, two floats, or two strings made with str(x)",
  },
];

export const nyash: ProfileData = {
  name: "nyash",
  description: "Dynamic and fail-fast: void and boxes have no truth, and only + promotes an integer to a float",
  typing: "dynamic",
  kinds: ["void", "bool", "i64", "f64", "string", "box"],
  bridges: { BoolBox: "bool", IntegerBox: "i64", StringBox: "string" },
  typeNames: { Void: "void", Bool: "bool", Integer: "i64", Float: "f64", String: "string" },
  conversions: {
    float: { i64: "i64.to_f64(x)", f64: "x" },
    text: { void: "'void'", bool: "bool.to_string(x)", i64: "i64.to_string(x)", f64: "f64.to_string(x)", string: "x" },
  },
  rules: [
    ...truthiness,
    ...equalities,
    ...addition,
    ...sameKindOnly,
    { id: "str.primitive", op: "str", otherwise: true, value: "text(a)" },
    { id: "str.box", op: "str", left: "box", error: 'only a primitive has text; test it with x.is("T")' },
  ],
};

export const nyashMigration: ProfileData = {
  name: "nyash:migration",
  description: "nyash, but comparing a bool with a number is a TypeError instead of false",
  extends: "nyash",
  rules: [
    {
      id: "equality.bool-number",
      op: ["==", "!="],
      left: "bool",
      right: ["i64", "f64"],
      either: true,
      error: "write bool(x) to make a bool of the number",
    },
  ],
};
