import { quote, showFloat } from "../values/show.ts";
import type { Constant } from "../values/value.ts";
import { CAST, COMPARISON, POSTFIX, PRECEDENCE, PREFIX } from "./operators.ts";
import { deeper, type Layout, printBlock, printBraces, printStatement } from "./print-statement.ts";
import { printIndirection, printParams, printResult, printTuple, printType, printTypes } from "./print-type.ts";
import type { AnyBlock, AnyExpr, NodeOf, Pattern } from "./tree.ts";
import { isBraced, isJump, isLiteral } from "./walk.ts";

/** A literal that has this value and kind in every profile. */
export function printConstant(constant: Constant): string {
  if (!("value" in constant)) return constant.kind;
  const { kind, value } = constant;
  if (typeof value === "bigint") return `${value}${kind}`;
  if (typeof value !== "number") return typeof value === "string" ? quote(value) : String(value);
  const text = showFloat(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

function printChar(code: number): string {
  const char = String.fromCodePoint(code);
  if (char === "'" || char === "\\") return `'\\${char}'`;
  return code >= 32 && code < 127 ? `'${char}'` : `'\\u{${code.toString(16)}}'`;
}

function precedenceOf(expr: AnyExpr): number {
  if (expr.type === "binary" || expr.type === "logical") return PRECEDENCE.get(expr.operator) as number;
  if (expr.type === "variable" || isLiteral(expr)) return POSTFIX;
  if (expr.type === "cast") return CAST;
  if (expr.type === "update") return expr.prefix ? PREFIX : POSTFIX;
  if (expr.type === "unary" || expr.type === "borrow" || expr.type === "deref") return PREFIX;
  return isBraced(expr) || isJump(expr) || expr.type === "closure" ? 0 : POSTFIX;
}

/** In parentheses if it binds less tightly than `least`, or if its brace could be taken for a body's. */
export function printExpression(expr: AnyExpr, layout: Layout = { indent: "" }, least = 0): string {
  // Half of all nodes are these, and printing is a tenth of the time that generating takes.
  if (expr.type === "variable") return expr.name;
  if (expr.type === "literal" && least <= POSTFIX) return printConstant(expr.value);
  if (least === 0 && !layout.head) return printBare(expr, layout);
  const level = precedenceOf(expr);
  const wrap = level < least || (layout.head && (level === 0 || expr.type === "record"));
  return wrap ? `(${printBare(expr, enclosed(layout))})` : printBare(expr, layout);
}

const enclosed = (layout: Layout): Layout => (layout.head ? { ...layout, head: false } : layout);

export function printHead(expr: AnyExpr, layout: Layout): string {
  return printExpression(expr, layout.structural ? { ...layout, head: true } : layout);
}

function printList(items: readonly AnyExpr[], layout: Layout, least = 0): string {
  return items.map((item) => printExpression(item, layout, least)).join(", ");
}

/** What a `.`, `[` or `(` follows. Where there are members, some expressions would take that for a part of themselves. */
function printTarget(expr: AnyExpr, layout: Layout, called = false): string {
  const greedy = isLiteral(expr) || expr.type === "variant" || (called && expr.type === "field");
  return printExpression(expr, layout, greedy && layout.structural ? POSTFIX + 1 : POSTFIX);
}

function printInfix(expr: NodeOf<"binary" | "logical">, layout: Layout): string {
  const { operator } = expr;
  const level = precedenceOf(expr);
  const groupsRight = operator === "**";
  const left = printExpression(expr.left, layout, groupsRight || level === COMPARISON ? level + 1 : level);
  const right = printExpression(expr.right, layout, groupsRight ? level : level + 1);
  // A `dyn` type at the end of a cast would go on over `&` and `+`.
  const open = layout.structural && (operator === "&" || operator === "+") && /\bdyn [\w &]+$/.test(left);
  return `${open ? `(${left})` : left} ${operator} ${right}`;
}

const printVariant = (name: string, variant: string, args: readonly string[]): string =>
  `${name}::${variant}${args.length > 0 ? `(${args.join(", ")})` : ""}`;

function printPattern(pattern: Pattern): string {
  if (pattern.type === "binding") return pattern.name;
  if (pattern.type !== "variant-pattern") return printExpression(pattern);
  return printVariant(pattern.name, pattern.variant, pattern.bindings.map(printPattern));
}

function printElse(alternate: AnyBlock | undefined, layout: Layout, chained = false): string {
  if (!alternate) return "";
  const only = alternate.length === 1 ? alternate[0] : undefined;
  const next = chained && only?.type === "expression" && !only.semicolon ? only.value : only;
  return ` else ${only && next?.type === "if" ? printStatement(only, layout) : printBlock(alternate, layout)}`;
}

function printBare(expr: AnyExpr, layout: Layout): string {
  const within = enclosed(layout);
  switch (expr.type) {
    case "literal":
      return printConstant(expr.value);
    case "integer":
      return `${expr.negative ? "-" : ""}${expr.magnitude}`;
    case "char":
      return printChar(expr.code);
    case "variable":
      return expr.name;
    case "unary": {
      const operand = printExpression(expr.operand, layout, PREFIX);
      // A minus would join a number or another minus that follows it.
      const joins = expr.operator === "-" && /^(?:[-\d]|NaN\b|Infinity\b)/.test(operand);
      return joins ? `-(${operand})` : expr.operator + operand;
    }
    case "update":
      return expr.prefix ? expr.operator + expr.target.name : expr.target.name + expr.operator;
    case "borrow":
      return printIndirection(expr) + printExpression(expr.operand, layout, PREFIX);
    case "deref":
      return `*${printExpression(expr.operand, layout, PREFIX)}`;
    case "binary":
    case "logical":
      return printInfix(expr, layout);
    case "cast":
      return `${printExpression(expr.operand, layout, CAST)} as ${printType(expr.target)}`;
    case "builtin":
      return `${expr.name}(${printExpression(expr.operand, within)})`;
    case "call":
      return `${expr.name}(${printList(expr.args, within)})`;
    case "apply":
      return `${printTarget(expr.callee, layout, true)}(${printList(expr.args, within)})`;
    case "method-call":
      return `${printTarget(expr.target, layout)}.${expr.method}(${printList(expr.args, within)})`;
    case "type-test":
      return `${printTarget(expr.operand, layout)}.${expr.method}(${quote(expr.name)})`;
    case "index":
      return `${printTarget(expr.target, layout)}[${printExpression(expr.index, within)}]`;
    case "field":
      return `${printTarget(expr.target, layout)}.${expr.field}`;
    case "interpolation": {
      const hole = (i: number): string => (expr.holes[i] ? `{${printExpression(expr.holes[i], within)}}` : "");
      return `f"${expr.texts.map((text, i) => quote(text).slice(1, -1).replace(/[{}]/g, "\\$&") + hole(i)).join("")}"`;
    }
    case "new":
      return `new ${expr.className}(${printList(expr.args, within)})`;
    case "class":
      return `${expr.name}::class`;
    case "container": {
      const before = (i: number): string => (i === 0 ? "" : expr.kind === "dict" && i % 2 === 1 ? " => " : ", ");
      return `${expr.kind}[${expr.items.map((item, i) => before(i) + printExpression(item, within)).join("")}]`;
    }
    case "tuple":
      return printTuple(expr.items.map((item) => printExpression(item, within)));
    case "array":
      // A `for` just after the bracket would start a comprehension.
      return `[${printList(expr.items, within, expr.items[0]?.type === "for" ? 1 : 0)}]`;
    case "repeat":
      return `[${printExpression(expr.value, within, expr.value.type === "for" ? 1 : 0)}; ${expr.length}]`;
    case "comprehension":
      return `[for ${expr.name} in ${expr.from}..${expr.to} ${printBlock(expr.body, within)}]`;
    case "record": {
      const fields = expr.fields.map(({ field, value }) => ` ${field}: ${printExpression(value, within)}`).join(",");
      return `${expr.name}${expr.args ? `::${printTypes(expr.args)}` : ""} {${fields} }`;
    }
    case "variant":
      return printVariant(
        expr.name,
        expr.variant,
        expr.args.map((item) => printExpression(item, within)),
      );
    case "closure": {
      const params = expr.params.length > 0 ? printParams(expr.params) : "";
      return `fn${params}${printResult(expr.result)} ${printBlock(expr.body, within)}`;
    }
    case "block":
      return printBlock(expr.body, within);
    case "if": {
      const first = `if ${printHead(expr.condition, layout)} ${printBlock(expr.consequent, within)}`;
      return first + printElse(expr.alternate, within, expr.chained);
    }
    case "match": {
      const arms = expr.arms.map(
        (arm) => `${printPattern(arm.pattern)} => ${printExpression(arm.value, deeper(layout))}`,
      );
      return `match ${printHead(expr.subject, layout)} ${printBraces(arms, layout.indent, ", ")}`;
    }
    case "loop":
      return `loop ${printBlock(expr.body, within)}`;
    case "while":
      return `while ${printHead(expr.condition, layout)} ${printBlock(expr.body, within)}${printElse(expr.alternate, within)}`;
    case "for": {
      const range = `${printHead(expr.from, layout)}..${printHead(expr.to, layout)}`;
      return `for ${expr.name} in ${range} ${printBlock(expr.body, within)}${printElse(expr.alternate, within)}`;
    }
    case "continue":
      return expr.type;
    case "break":
    case "return":
    case "yield":
      return expr.value ? `${expr.type} ${printExpression(expr.value, within)}` : expr.type;
  }
}
