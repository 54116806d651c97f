import type { DialectData } from "../dialect-schema.ts";
import { infix } from "./operators.ts";

const identity = (name: string, type: string): string[] => [
  `FUNCTION ${name}(x AS ${type}) AS ${type}`,
  `  ${name} = x`,
  "END FUNCTION",
];

const FOR = [
  "i{id}% = {from}",
  "n{id}% = {to}",
  "WHILE i{id}% < n{id}%",
  "  {name} = i{id}%",
  "  i{id}% = i{id}% + 1",
  "  {body}",
  "next{id}:",
  "WEND",
  "done{id}:",
];

/**
 * FasterBASIC at 1db7479d3720. It reads a whole-valued literal as an integer, so every double goes through `VAL`. It
 * prints 15 digits, so `shownumber` adds what they fall short by. It cannot print a number's kind.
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
    shownumber: ["SUB shownumber(x AS DOUBLE)", '  PRINT "f64 "; STR$(x); " "; STR$(x - VAL(STR$(x)))', "END SUB"],
    showstring: ["SUB showstring(x AS STRING)", '  PRINT "string "; STR$(LEN(x)); ":"; x', "END SUB"],
  },
  program: ["{functions}", "{body}"],
  types: { i32: "INTEGER", f64: "DOUBLE", string: "STRING" },
  literals: {
    i32: "{value}",
    "i32-min": "-2147483647 - 1",
    f64: 'VAL("{value}")',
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
    condition: { f64: "({a} <> 0)", default: "{a}" },
    bound: { f64: "opaqueINTEGER({a})", default: "{a}" },
    subscript: { f64: "opaqueINTEGER({a})", default: "{a}" },
    variable: { i32: "{name}%", f64: "{name}#", string: "{name}$" },
    // It takes a function for numeric unless its name ends in $.
    call: { string: "{name}$({args})", default: "{name}({args})" },
  },
  statements: {
    let: "{name} = {value}",
    local: ["LOCAL {name}", "{name} = {value}"],
    assign: "{name} = {value}",
    array: "DIM {name}({last})",
    // A SUB does not convert its arguments, but a FUNCTION does.
    print: { string: "CALL showstring({value})", default: "CALL shownumber(opaqueDOUBLE({value}))" },
    "print-array": 'PRINT "array {length}"',
    expression: { string: "t{id}$ = {value}", default: "t{id}# = {value}" },
    "local-expression": { string: ["LOCAL t{id}$", "t{id}$ = {value}"], default: ["LOCAL t{id}#", "t{id}# = {value}"] },
    if: ["IF {condition} THEN", "  {body}", "END IF"],
    "if-else": ["IF {condition} THEN", "  {body}", "ELSE", "  {else}", "END IF"],
    while: ["WHILE {condition}", "  {body}", "next{id}:", "WEND", "done{id}:"],
    for: FOR,
    "local-for": ["LOCAL i{id}%", "LOCAL n{id}%", "LOCAL {name}", ...FOR],
    break: "EXIT WHILE",
    continue: "GOTO next{id}",
    function: {
      string: ["FUNCTION {name}$({params}) AS STRING", "  {body}", "END FUNCTION"],
      default: ["FUNCTION {name}({params}) AS {type}", "  {body}", "END FUNCTION"],
    },
    procedure: ["FUNCTION {name}({params}) AS INTEGER", "  {body}", "END FUNCTION"],
    return: { string: ["{function}$ = {value}", "EXIT FUNCTION"], default: ["{function} = {value}", "EXIT FUNCTION"] },
    "return-nothing": "EXIT FUNCTION",
    "call-procedure": "t{id}% = {name}({args})",
    "local-call-procedure": ["LOCAL t{id}%", "t{id}% = {name}({args})"],
  },
  output: { strings: "counted" },
  errors: [
    { pattern: "Semantic errors in:", status: "rejected" },
    { pattern: "Array subscript out of range", kind: "RangeError" },
  ],
};
