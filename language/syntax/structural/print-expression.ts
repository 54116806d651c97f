import { CAST, COMPARISON, POSTFIX, PRECEDENCE, PREFIX } from "../operators.ts";
import { printConstant, printNegation } from "../print-expression.ts";
import { printBlock, printBraces } from "./print-statement.ts";
import { printIndirection, printParams, printResult, printTuple, printTypeName, printTypes } from "./print-type.ts";
import { type Block, type Expr, elseIf, isBraced, type Pattern } from "./tree.ts";

/** Where an expression stands: the indentation of its line, and whether a body's brace comes next. */
export interface Layout {
  readonly indent: string;
  readonly head?: boolean;
}

const JUMPS: ReadonlySet<string> = new Set(["break", "continue", "return", "yield"]);

function precedenceOf(expr: Expr): number {
  if (expr.type === "binary" || expr.type === "logical") return PRECEDENCE.get(expr.operator) as number;
  if (expr.type === "cast") return CAST;
  if (expr.type === "unary" || expr.type === "borrow" || expr.type === "deref") return PREFIX;
  return isBraced(expr) || JUMPS.has(expr.type) || expr.type === "closure" ? 0 : POSTFIX;
}

/** In parentheses if it binds less tightly than `least`, or if its brace could be taken for a body's. */
export function printExpression(expr: Expr, layout: Layout, least = 0): string {
  const level = precedenceOf(expr);
  const wrap = level < least || (layout.head && (level === 0 || expr.type === "record"));
  return wrap ? `(${printBare(expr, { indent: layout.indent })})` : printBare(expr, layout);
}

export const printHead = (expr: Expr, indent: string): string => printExpression(expr, { indent, head: true });

function printChar(code: number): string {
  const char = String.fromCodePoint(code);
  if (char === "'" || char === "\\") return `'\\${char}'`;
  return code >= 32 && code < 127 ? `'${char}'` : `'\\u{${code.toString(16)}}'`;
}

const printVariant = (name: string, variant: string, args: readonly string[]): string =>
  `${name}::${variant}${args.length > 0 ? `(${args.join(", ")})` : ""}`;

function printPattern(pattern: Pattern): string {
  if (pattern.type === "binding") return pattern.name;
  if (pattern.type !== "variant-pattern") return printBare(pattern, { indent: "" });
  const names = pattern.bindings.map(({ name }) => name);
  return printVariant(pattern.name, pattern.variant, names);
}

/** What a `.`, `[` or `(` follows. Some expressions would take that for a part of themselves. */
function printTarget(expr: Expr, layout: Layout, called = false): string {
  const greedy = expr.type === "integer" || expr.type === "literal" || expr.type === "variant";
  return printExpression(expr, layout, greedy || (called && expr.type === "field") ? POSTFIX + 1 : POSTFIX);
}

function printBare(expr: Expr, layout: Layout): string {
  const { indent } = layout;
  const inner = (item: Expr): string => printExpression(item, { indent });
  const list = (items: readonly Expr[]): string => items.map(inner).join(", ");
  const orElse = (block: Block | undefined): string => (block ? ` else ${printBlock(block, indent)}` : "");
  switch (expr.type) {
    case "literal":
      return printConstant(expr.value);
    case "integer":
      return `${expr.negative ? "-" : ""}${expr.magnitude}`;
    case "char":
      return printChar(expr.code);
    case "variable":
      return expr.name;
    case "unary":
      return printNegation(expr.operator, printExpression(expr.operand, layout, PREFIX));
    case "borrow":
      return printIndirection(expr) + printExpression(expr.operand, layout, PREFIX);
    case "deref":
      return `*${printExpression(expr.operand, layout, PREFIX)}`;
    case "binary":
    case "logical": {
      const level = precedenceOf(expr);
      const [left, right] = expr.operator === "**" ? [1, 0] : [level === COMPARISON ? 1 : 0, 1];
      const first = printExpression(expr.left, layout, level + left);
      // A `dyn` type at the end of a cast would go on over `&` and `+`.
      const open = (expr.operator === "&" || expr.operator === "+") && /\bdyn [\w &]+$/.test(first);
      return `${open ? `(${first})` : first} ${expr.operator} ${printExpression(expr.right, layout, level + right)}`;
    }
    case "cast":
      return `${printExpression(expr.operand, layout, CAST)} as ${printTypeName(expr.target)}`;
    case "builtin":
      return `${expr.name}(${inner(expr.operand)})`;
    case "index":
      return `${printTarget(expr.target, layout)}[${inner(expr.index)}]`;
    case "field":
      return `${printTarget(expr.target, layout)}.${expr.field}`;
    case "apply":
      return `${printTarget(expr.callee, layout, true)}(${list(expr.args)})`;
    case "method-call":
      return `${printTarget(expr.target, layout)}.${expr.method}(${list(expr.args)})`;
    case "tuple":
      return printTuple(expr.items.map(inner));
    case "array":
      return expr.items[0]?.type === "for"
        ? `[${expr.items.map((item) => printExpression(item, { indent }, 1)).join(", ")}]`
        : `[${list(expr.items)}]`;
    case "repeat":
      return `[${printExpression(expr.value, { indent }, expr.value.type === "for" ? 1 : 0)}; ${expr.length}]`;
    case "comprehension":
      return `[for ${expr.name} in ${expr.from}..${expr.to} ${printBlock(expr.body, indent)}]`;
    case "record": {
      const fields = expr.fields.map(({ field, value }) => ` ${field}: ${inner(value)}`).join(",");
      return `${expr.name}${expr.args ? `::${printTypes(expr.args)}` : ""} {${fields} }`;
    }
    case "variant":
      return printVariant(expr.name, expr.variant, expr.args.map(inner));
    case "closure": {
      const params = expr.params.length > 0 ? printParams(expr.params) : "";
      return `fn${params}${printResult(expr.result)} ${printBlock(expr.body, indent)}`;
    }
    case "block":
      return printBlock(expr.body, indent);
    case "if": {
      const next = elseIf(expr);
      const first = `if ${printHead(expr.condition, indent)} ${printBlock(expr.consequent, indent)}`;
      return first + (next ? ` else ${inner(next)}` : orElse(expr.alternate));
    }
    case "match": {
      const deeper = { indent: `${indent}  ` };
      const arms = expr.arms.map((arm) => `${printPattern(arm.pattern)} => ${printExpression(arm.value, deeper)}`);
      return `match ${printHead(expr.subject, indent)} ${printBraces(arms, indent, ", ")}`;
    }
    case "loop":
      return `loop ${printBlock(expr.body, indent)}`;
    case "while":
      return `while ${printHead(expr.condition, indent)} ${printBlock(expr.body, indent)}${orElse(expr.alternate)}`;
    case "for": {
      const range = `${printHead(expr.from, indent)}..${printHead(expr.to, indent)}`;
      return `for ${expr.name} in ${range} ${printBlock(expr.body, indent)}${orElse(expr.alternate)}`;
    }
    case "continue":
      return expr.type;
    case "break":
    case "return":
    case "yield":
      return expr.value ? `${expr.type} ${inner(expr.value)}` : expr.type;
  }
}
