import type { DialectData } from "../dialect-schema.ts";
import { either, infix } from "./operators.ts";

const identity = (name: string, type: string): string[] => [
  `FUNCTION ${name}(x AS ${type}) AS ${type}`,
  `  ${name} = x`,
  "END FUNCTION",
];

/** `FOR` includes its limit, and the least INTEGER has none before it. */
const FOR = [
  "m{id}% = {from}",
  "n{id}% = {to}",
  "IF m{id}% < n{id}% THEN",
  "  FOR i{id}% = m{id}% TO n{id}% - 1",
  "    {name} = i{id}%",
  "    {body}",
  "next{id}:",
  "  NEXT i{id}%",
  "END IF",
];

/** Here `FOR` itself converts the bounds. */
const FOR_OF_DOUBLES = [
  "a{id}# = {from}",
  "b{id}# = {to}",
  "n{id}% = b{id}#",
  "FOR i{id}% = a{id}# TO b{id}#",
  "  IF i{id}% >= n{id}% THEN EXIT FOR",
  "  {name} = i{id}%",
  "  {body}",
  "next{id}:",
  "NEXT i{id}%",
];

const locals = (...names: string[]): string[] => names.map((name) => `LOCAL ${name}`);

const FUNCTION = ["FUNCTION {name}({params}) AS {type}", "  {body}", "END FUNCTION"];
const RESULT = ["{function} = {value}", "EXIT FUNCTION"];

/**
 * FasterBASIC at 1db7479d3720. It prints 15 digits, so `shownumber` adds what they fall short by. It cannot print a
 * number's kind, and has no literal for NaN or infinity.
 */
export const fasterbasic: DialectData = {
  name: "fasterbasic",
  extension: ".bas",
  profile: "basic",
  hides: ["number-kind"],
  helpers: {
    opaqueINTEGER: identity("opaqueINTEGER", "INTEGER"),
    opaqueDOUBLE: identity("opaqueDOUBLE", "DOUBLE"),
    opaqueSTRING: identity("opaqueSTRING$", "STRING"),
    // The greatest doubles would round up to infinity.
    shownumber: [
      "SUB shownumber(x AS DOUBLE)",
      "  LOCAL near#",
      "  near# = x",
      '  IF x > VAL("1e308") OR x < VAL("-1e308") THEN near# = x * VAL("0.999999")',
      '  PRINT "f64 "; STR$(near#); " "; STR$(x - VAL(STR$(near#)))',
      "END SUB",
    ],
    showstring: ["SUB showstring(x AS STRING)", '  PRINT "string "; STR$(LEN(x)); ":"; x', "END SUB"],
  },
  program: ["{functions}", "{body}"],
  types: { i32: "INTEGER", f64: "DOUBLE", string: "STRING" },
  literals: {
    i32: either("{value}", "{value}%"),
    // The minus is an operator, and 2147483648 is a LONG.
    "i32-min": "-2147483647 - 1",
    f64: "{value}",
    nan: 'VAL("nan")',
    infinity: 'VAL("inf")',
    "-infinity": 'VAL("-inf")',
    string: '"{value}"',
  },
  strings: {
    verbatim: "!#$%&'()*+,-./:;<=>?@[]^_`{|}~",
    escapes: { '"': '\\"', "\r": "\\r", "\n": "\\n", "\t": "\\t", "\\": "\\\\" },
  },
  expressions: {
    ...infix(["+", "-", "*", "/", "<", "<=", ">", ">="]),
    "%": "({a} MOD {b})",
    "&": "({a} AND {b})",
    "|": "({a} OR {b})",
    "^": "({a} XOR {b})",
    "==": "({a} = {b})",
    "!=": "({a} <> {b})",
    "[]": "{a}({b})",
    // There is no && or ||: its AND and OR work on bits and always evaluate both sides.
    "!": "({a} = 0)",
    neg: "(-{a})",
    opaque: { string: "opaqueSTRING$({a})", default: "opaque{type}({a})" },
    variable: { i32: "{name}%", f64: "{name}#", string: "{name}$" },
    call: "{name}({args})",
  },
  statements: {
    let: either("{name} = {value}", "LET {name} = {value}"),
    local: ["LOCAL {name}", "{name} = {value}"],
    assign: "{name} = {value}",
    array: "DIM {name}({last})",
    // What shows a value must not rest on a SUB converting its argument.
    print: { string: "CALL showstring({value})", default: "CALL shownumber(opaqueDOUBLE({value}))" },
    "print-array": 'PRINT "array {length}"',
    expression: { string: "t{id}$ = {value}", default: "t{id}# = {value}" },
    "local-expression": { string: ["LOCAL t{id}$", "t{id}$ = {value}"], default: ["LOCAL t{id}#", "t{id}# = {value}"] },
    if: ["IF {condition} THEN", "  {body}", "END IF"],
    "if-else": ["IF {condition} THEN", "  {body}", "ELSE", "  {else}", "END IF"],
    while: either(
      ["WHILE {condition}", "  {body}", "next{id}:", "WEND"],
      ["DO WHILE {condition}", "  {body}", "next{id}:", "LOOP"],
    ),
    for: either(FOR, FOR_OF_DOUBLES),
    "local-for": either(
      [...locals("m{id}%", "n{id}%", "i{id}%", "{name}"), ...FOR],
      [...locals("a{id}#", "b{id}#", "n{id}%", "i{id}%", "{name}"), ...FOR_OF_DOUBLES],
    ),
    switch: ["SELECT CASE {subject}", "  {cases}", "  CASE ELSE", "    {default}", "END SELECT"],
    case: ["CASE {value}", "  {body}"],
    break: either("EXIT WHILE", "EXIT DO"),
    "break-for": "EXIT FOR",
    continue: "GOTO next{id}",
    function: FUNCTION,
    procedure: ["SUB {name}({params})", "  {body}", "END SUB"],
    return: either(RESULT, "RETURN {value}"),
    "return-nothing": "EXIT SUB",
    "call-procedure": "CALL {name}({args})",
  },
  workarounds: {
    "whole-double": {
      reason: "FasterBASIC reads a double literal whose value is whole as an integer.",
      repro: "let square = 100000.0 * 100000.0\nprint(square)",
      literals: { "f64-whole": 'VAL("{value}")' },
    },
    "truncated-literal": {
      reason: "FasterBASIC does not convert a literal with a fraction where an INTEGER is asked for.",
      repro: "let whole: i32 = 2.5\nprint(whole)",
      literals: { f64: 'VAL("{value}")' },
    },
    subnormal: {
      reason: "FasterBASIC drops a subnormal literal from the program.",
      repro: "let tiny = 1e-310\nprint(tiny)",
      literals: { "f64-subnormal": 'VAL("{value}")' },
    },
    "double-condition": {
      reason: "FasterBASIC generates invalid code for a double as a condition.",
      repro: "let half = 0.5\nif half { print(half) }",
      expressions: { condition: { f64: "({a} <> 0)", default: "{a}" } },
    },
    "double-subscript": {
      reason: "FasterBASIC generates invalid code for a double as an index.",
      repro: "let items = [0.5, 1.5]\nlet index = 1.5\nprint(items[index])",
      expressions: { subscript: { f64: "opaqueINTEGER({a})", default: "{a}" } },
    },
    "sub-argument": {
      reason: "FasterBASIC does not convert an argument of a SUB.",
      repro: "fn show(x: f64) { print(x) }\nlet two: i32 = 2i32\nshow(two)",
      expressions: { "converted-argument": { string: "{a}", default: "opaque{type}({a})" } },
    },
    "string-function": {
      reason: "FasterBASIC takes the result of a FUNCTION for a number unless its name ends in $.",
      repro: 'fn word() -> string { return "a" }\nlet text = word()\nprint(text)',
      expressions: { call: { string: "{name}$({args})", default: "{name}({args})" } },
      statements: {
        function: { string: FUNCTION.with(0, "FUNCTION {name}$({params}) AS STRING"), default: FUNCTION },
        return: either({ string: RESULT.with(0, "{function}$ = {value}"), default: RESULT }, "RETURN {value}"),
      },
    },
  },
  output: { strings: "counted" },
  errors: [
    { pattern: "Semantic errors in:", status: "rejected" },
    { pattern: "Array subscript out of range", kind: "RangeError" },
  ],
};
