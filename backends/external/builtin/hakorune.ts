import type { DialectData } from "../dialect-schema.ts";
import { infix } from "./operators.ts";

const HUGE = `1${"0".repeat(308)}.0`;

/**
 * Hakorune at 560bdfab6ed1. Its compiler refuses most shapes of loop, so every loop tests a flag, and there is no
 * `break` or `continue`. Its bridge boxes are the primitives themselves, so they are left out.
 */
export const hakorune: DialectData = {
  name: "hakorune",
  extension: ".hako",
  profile: "nyash",
  lacks: ["rule:truthy.bridge"],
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
  },
  statements: {
    let: "local {name} = {value}",
    assign: "{name} = {value}",
    // It evaluates a call twice if that is an argument of another.
    print: ["local t{id} = {value}", "me.show(t{id})"],
    expression: "local t{id} = {value}",
    if: ["if {condition} {", "  {body}", "}"],
    "if-else": ["if {condition} {", "  {body}", "} else {", "  {else}", "}"],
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
    function: ["{name}({params}) {", "  {body}", "}"],
    return: "return {value}",
    class: "box {class} { birth() { } }",
  },
  output: { strings: "counted" },
  errors: [
    { pattern: "panicked at", status: "crash" },
    { pattern: "\\[(joinir|plan)/freeze", status: "unsupported" },
    { pattern: "step budget exceeded", status: "exhausted" },
    { pattern: "Division by zero", kind: "DivisionByZero" },
    { pattern: "Type error:", kind: "TypeError" },
    { pattern: "VM error:", status: "crash" },
  ],
};
