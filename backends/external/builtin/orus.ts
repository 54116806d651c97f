import type { DialectData } from "../dialect-schema.ts";
import { compound, either, infix } from "./operators.ts";

const ARITHMETIC = ["+", "-", "*", "/", "%"] as const;

const RANGE = ["for i{id} in {from}..{to}:", "    mut {name}: {type} = i{id}", "    {body}"];

const SUFFIXED = { integer: { i32: "{value}", default: "{value}{type}" } };

/** Orus at b99090faf8a6. */
export const orus: DialectData = {
  name: "orus",
  extension: ".orus",
  profile: "orus",
  // A function has room for 128.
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
    integer: "{value}",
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
    "let-inferred": either("mut {name} = {value}", "mut {name}: {type} = {value}"),
    assign: "{name} = {value}",
    // The block frees the variable. 1074 decimals show every double exactly.
    print: ["if true:", "    t{id} = {value}", '    print("@.1074f", t{id}, typeof(t{id}))'],
    expression: either("{value}", ["if true:", "    t{id} = {value}"]),
    if: ["if {condition}:", "    {body}"],
    "if-else": ["if {condition}:", "    {body}", "else:", "    {else}"],
    while: ["while {condition}:", "    {body}"],
    for: RANGE,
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
  workarounds: {
    "least-i32": {
      reason: "Orus calls the least i32 a syntax error, and then runs the program with 0.",
      repro: "let least = -2147483648i32\nprint(least)",
      literals: { "i32-min": "-2147483647i32 - 1i32" },
    },
    "least-i64": {
      reason: "Orus reads the least i64 as one more than it is.",
      repro: "let least = -9223372036854775808i64\nprint(least)",
      literals: { "i64-min": "-9223372036854775807i64 - 1i64" },
    },
    "high-u64": {
      reason: "Orus reads every u64 literal from 2^63 up as the greatest i64.",
      repro: "let greatest = 18446744073709551615u64\nprint(greatest)",
      literals: { "u64-high": "({half}u64 * 2u64 + {odd}u64)" },
    },
    "negative-literal": {
      reason: "Orus does not fit a negative literal to the type that is asked for.",
      repro: "let wide: i64 = -5\nprint(wide)",
      literals: SUFFIXED,
    },
    "assigned-literal": {
      reason: "Orus leaves a literal an i32 when it is assigned or returned as another type.",
      repro: "let wide = 5i64\nwide = 6\nprint(wide)",
      literals: SUFFIXED,
    },
    "wide-range": {
      reason: "Orus takes the counter of every range for an i32.",
      repro: "for wide in 1i64..3i64 { print(wide) }",
      statements: {
        for: {
          i32: RANGE,
          default: [
            "mut i{id}: {type} = {from}",
            "n{id}: {type} = {to}",
            "while i{id} < n{id}:",
            "    mut {name}: {type} = i{id}",
            "    i{id} = i{id} + 1{type}",
            "    {body}",
          ],
        },
      },
    },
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
