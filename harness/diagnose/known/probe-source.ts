import { arity, type Cell, type Profile } from "../../../language/profiles/profile.ts";
import type { Application } from "../../../language/semantics/evaluator.ts";
import { printConstant } from "../../../language/syntax/print-expression.ts";
import { INT_RANGE, type IntKind } from "../../../language/values/kinds.ts";
import { i64, type Value } from "../../../language/values/value.ts";

/** Source text that gives a value, or an equal instance. */
export function spell(value: Value): string {
  switch (value.kind) {
    case "box":
    case "object":
      return `new ${value.className}(${value.payload ? spell(value.payload) : ""})`;
    case "class":
      return `${value.name}::class`;
    case "resource":
      return `resource(${spell(i64(value.id))})`;
    case "vec":
    case "keyset":
      return `${value.kind}[${value.items.map(spell).join(", ")}]`;
    case "dict":
      return `dict[${value.keys.map((key, i) => `${spell(key)} => ${spell(value.items[i] as Value)}`).join(", ")}]`;
    default:
      return printConstant(value).replace(/^-.*/, "($&)");
  }
}

/** Statements that apply a cell's operation to `a` and `b`, and hand its result to `use`. */
export function applying(
  { operation, right }: Cell,
  a: string,
  b: string,
  use: (result: string) => string,
  { truth }: Profile,
): string {
  const [yes, no] = truth === "bool" ? ["true", "false"] : ["1i32", "0i32"];
  switch (operation) {
    case "neg":
      return use(`-(${a})`);
    case "~":
    case "str":
      return use(`${operation}(${a})`);
    case "++":
    case "--":
      return `let x = ${a}\n${operation}x\n${use("x")}`;
    case "[]":
      return use(`(${a})[${b}]`);
    case "as":
      return use(`${a} as ${right}`);
    case "truthy":
      return `if ${a} {\n${use(yes)}\n} else {\n${use(no)}\n}`;
    default:
      return arity(operation) === 2
        ? use(`${a} ${operation} ${b}`)
        : `let x${right ? `: ${right}` : ""} = ${a}\n${use("x")}`;
  }
}

/** How an operation may stand in a program. A target's optimizer may err in one form only. */
export const FORMS = ["opaque", "literal", "literal-left", "literal-right", "unused", "loop"] as const;
export type Form = (typeof FORMS)[number];

function atSite(cell: Cell, a: string, b: string, use: (result: string) => string, profile: Profile): string {
  const { operation, right = "i64" } = cell;
  if (operation === "argument") return `fn f(x: ${right}) -> ${right} { return x }\n${use(`f(${a})`)}`;
  if (operation === "result") return `fn f() -> ${right} { return ${a} }\n${use("f()")}`;
  if (operation === "subscript") return `let x: [3]i32 = [0i32, 1i32, 2i32]\n${use(`x[${a}]`)}`;
  if (operation === "counter" || operation === "bound")
    return `for x in ${a}..${INT_RANGE[right as IntKind].max}${right} {\n${use("x")}\nbreak\n}`;
  return applying(cell, a, b, use, profile);
}

/** A program that makes one application and nothing else. */
export function probeSource({ cell, left, right }: Omit<Application, "result">, form: Form, profile: Profile): string {
  const operand = (value: Value | undefined, side: Form): string =>
    !value ? "" : form === "literal" || form === side ? spell(value) : `opaque(${spell(value)})`;
  const [a, b] = [operand(left, "literal-left"), operand(right, "literal-right")];
  const text = atSite(
    cell,
    a,
    b,
    (result) => (form === "unused" ? `let unused = ${result}` : `print(${result})`),
    profile,
  );
  if (form !== "loop" || text.startsWith("fn ")) return text;
  return `for turn in 0${profile.counters[0]}..1${profile.counters[0]} {\n${text}\n}`;
}
