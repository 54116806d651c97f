import type { DialectData } from "../dialect-schema.ts";
import { compound, infix } from "./operators.ts";

const ARITHMETIC = ["+", "-", "*", "/", "%"] as const;

/** Orus at b99090faf8a6. Its literals are unreliable at the ends of their ranges, so those values are computed. */
export const orus: DialectData = {
  name: "orus",
  extension: ".orus",
  profile: "orus",
  lacks: ["construct:many-variables"],
  helpers: Object.fromEntries(
    ["bool", "i32", "u32", "i64", "u64", "f64"].map((kind) => [
      `opaque_${kind}`,
      [`fn opaque_${kind}(x: ${kind}) -> ${kind}:`, "    return x"],
    ]),
  ),
  program: ["{functions}", "{body}"],
  immutableParameters: true,
  literals: {
    true: "true",
    false: "false",
    i32: "{value}i32",
    u32: "{value}u32",
    i64: "{value}i64",
    u64: "{value}u64",
    "i32-min": "-2147483647i32 - 1i32",
    "i64-min": "-9223372036854775807i64 - 1i64",
    "u64-high": "({half}u64 * 2u64 + {odd}u64)",
    f64: "{value}",
    nan: "(1e999 - 1e999)",
    infinity: "1e999",
    "-infinity": "-1e999",
  },
  expressions: {
    ...infix([...ARITHMETIC, "<", "<=", ">", ">=", "==", "!="]),
    "&&": "({a} and {b})",
    "||": "({a} or {b})",
    "!": "(not {a})",
    neg: "(-{a})",
    as: "({a} as {type})",
    opaque: "opaque_{type}({a})",
    call: "{name}({args})",
  },
  statements: {
    ...compound(ARITHMETIC),
    let: "mut {name}: {type} = {value}",
    assign: "{name} = {value}",
    // The block frees the variable, of which a function has only 128. 1074 decimals show every double exactly.
    print: ["if true:", "    t{id} = {value}", '    print("@.1074f", t{id}, typeof(t{id}))'],
    expression: ["if true:", "    t{id} = {value}"],
    if: ["if {condition}:", "    {body}"],
    "if-else": ["if {condition}:", "    {body}", "else:", "    {else}"],
    while: ["while {condition}:", "    {body}"],
    for: {
      i32: ["for i{id} in {from}..{to}:", "    mut {name}: i32 = i{id}", "    {body}"],
      // Its own ranges are of i32 only.
      default: [
        "mut i{id}: {type} = {from}",
        "n{id}: {type} = {to}",
        "while i{id} < n{id}:",
        "    mut {name}: {type} = i{id}",
        "    i{id} = i{id} + 1{type}",
        "    {body}",
      ],
    },
    break: "break",
    continue: "continue",
    function: ["fn {name}({params}) -> {type}:", "    {body}"],
    procedure: ["fn {name}({params}):", "    {body}"],
    parameter: "{name}: {type}",
    return: "return {value}",
    "return-nothing": "return",
    "call-procedure": "{name}({args})",
    empty: "pass",
  },
  output: { line: "^(?<value>\\S+) (?<kind>\\w+)$" },
  errors: [
    { pattern: "TYPE MISMATCH(?=[^]*Compilation failed)", status: "rejected" },
    { pattern: "Compilation failed", status: "crash" },
    { pattern: "\\^ Division by zero", kind: "DivisionByZero" },
    { pattern: "Integer overflow", kind: "Overflow" },
    { pattern: "out of [iu]\\d+ range|Cannot convert negative|value too large for", kind: "RangeError" },
    { pattern: "TYPE MISMATCH", kind: "TypeError" },
  ],
};
