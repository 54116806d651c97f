import type { DialectData } from "../dialect-schema.ts";
import { infix } from "./operators.ts";

const HUGE = `1${"0".repeat(308)}.0`;

/** Several shapes, as the plain loops are of use only if the compiler takes them all. */
const LOOPS = [
  "let turns = 3",
  "while turns { turns = turns - 1; print(turns) }",
  "for outer in 0..3 {",
  "  if outer == 0 { continue }",
  "  while opaque(turns) < 9 && true {",
  "    turns = turns + 1",
  "    if turns % 2 == 0 { break } else { print(outer) }",
  "  }",
  "}",
].join("\n");

/** Hakorune at 560bdfab6ed1. */
export const hakorune: DialectData = {
  name: "hakorune",
  extension: ".hako",
  profile: "nyash",
  hides: ["class"],
  helpers: {
    opaque: "opaque(x) { return x }",
    truth: ["truth(x) {", "  if x { return true }", "  return false", "}"],
    bound: ["bound(x) {", '  return x.as("Integer")', "}"],
    // Inside a loop, `is` and `as` are unknown methods.
    show: [
      "show(x) {",
      '  if x.is("Void") { print("void") }',
      '  else if x.is("Bool") { print("bool " + x) }',
      '  else if x.is("Integer") { print("i64 " + x) }',
      '  else if x.is("Float") { print("f64 " + x) }',
      '  else if x.is("String") { print("string " + x.length() + ":" + x) }',
      '  else { print("box Any") }',
      "  return 0",
      "}",
    ],
  },
  file: ["{classes}", "static box Main {", "  {helpers}", "  {programs}", "}"],
  program: ["{functions}", "main() {", "  {body}", "  return 0", "}"],
  literals: {
    void: "void",
    true: "true",
    false: "false",
    i64: "{value}",
    "i64-min": "-9223372036854775807 - 1",
    f64: "{decimal}",
    nan: "(1.0 % 0.0)",
    infinity: `(${HUGE} * 10.0)`,
    "-infinity": `-${HUGE} * 10.0`,
    string: '"{value}"',
  },
  strings: {
    verbatim: "!#$%&'()*+,-./:;<=>?@[]^_`{|}~",
    escapes: { "\n": "\\n", "\t": "\\t", "\r": "\\r", "\\": "\\\\", '"': '\\"' },
    utf8: true,
  },
  expressions: {
    ...infix(["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!=", "&&", "||"]),
    neg: "(-{a})",
    "!": "(!{a})",
    opaque: "me.opaque({a})",
    bool: "me.truth({a})",
    bound: "me.bound({a})",
    is: "({a}).is({name})",
    "as-type": "({a}).as({name})",
    call: "me.{name}({args})",
    new: "(new {class}())",
    bridge: "(new {class}({args}))",
  },
  statements: {
    let: "local {name} = {value}",
    assign: "{name} = {value}",
    // What shows a value must not rest on a call within a call, which it evaluates twice.
    print: ["local t{id} = {value}", "me.show(t{id})"],
    expression: "local t{id} = {value}",
    if: ["if {condition} {", "  {body}", "}"],
    "if-else": ["if {condition} {", "  {body}", "} else {", "  {else}", "}"],
    while: ["loop({condition}) {", "  {body}", "}"],
    for: [
      "local i{id} = {from}",
      "local n{id} = {to}",
      "loop(i{id} < n{id}) {",
      "  local {name} = i{id}",
      "  i{id} = i{id} + 1",
      "  {body}",
      "}",
    ],
    break: "break",
    continue: "continue",
    function: ["{name}({params}) {", "  {body}", "}"],
    return: "return {value}",
    class: "box {class} { birth() { } }",
  },
  workarounds: {
    "loop-shapes": {
      reason: "Hakorune's compiler refuses some shapes of loop.",
      repro: LOOPS,
      lacks: ["construct:break", "construct:continue"],
      statements: {
        while: [
          "local go{id} = me.truth({condition})",
          "loop(go{id} == true) {",
          "  {body}",
          "  go{id} = me.truth({condition})",
          "}",
        ],
        for: [
          "local i{id} = {from}",
          "local n{id} = {to}",
          "local go{id} = me.truth(i{id} < n{id})",
          "loop(go{id} == true) {",
          "  local {name} = me.opaque(i{id})",
          "  {body}",
          "  i{id} = i{id} + 1",
          "  go{id} = me.truth(i{id} < n{id})",
          "}",
        ],
      },
    },
    "bridge-boxes": {
      reason: "Hakorune takes a bridge box for the value that it holds.",
      repro: "let boxed = new IntegerBox(1)\nprint(boxed == 1)",
      lacks: ["construct:bridge", "rule:truthy.bridge"],
    },
  },
  output: { strings: "counted" },
  errors: [
    { pattern: "panicked at", status: "crash" },
    { pattern: "\\[(joinir|plan)/freeze", status: "rejected" },
    { pattern: "step budget exceeded", status: "exhausted" },
    { pattern: "Division by zero", kind: "DivisionByZero" },
    { pattern: "Type error:", kind: "TypeError" },
    { pattern: "VM error:", status: "crash" },
  ],
};
