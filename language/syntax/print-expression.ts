import { quote, showFloat } from "../values/show.ts";
import type { Constant } from "../values/value.ts";
import { CAST, COMPARISON, POSTFIX, PRECEDENCE, PREFIX } from "./operators.ts";
import type { Expr, TypeName } from "./tree.ts";

/** A literal that has this value and kind in every profile. */
export function printConstant(constant: Constant): string {
  switch (constant.kind) {
    case "void":
      return "void";
    case "bool":
      return String(constant.value);
    case "string":
      return quote(constant.value);
    case "f64": {
      const text = showFloat(constant.value);
      return /^-?\d+$/.test(text) ? `${text}.0` : text;
    }
    default:
      return `${constant.value}${constant.kind}`;
  }
}

export function printType(type: TypeName): string {
  return type.type === "named-type" ? type.name : `[${type.length}]${printType(type.element)}`;
}

/** A minus would join a number or another minus that follows it. */
export function printNegation(operator: string, operand: string): string {
  return operator === "-" && /^(?:[-\d]|NaN\b|Infinity\b)/.test(operand) ? `-(${operand})` : operator + operand;
}

function precedenceOf(expr: Expr): number {
  if (expr.type === "binary" || expr.type === "logical") return PRECEDENCE.get(expr.operator) as number;
  if (expr.type === "cast") return CAST;
  return expr.type === "unary" || (expr.type === "update" && expr.prefix) ? PREFIX : POSTFIX;
}

/** In parentheses if it binds less tightly than `least`. */
export function printExpression(expr: Expr, least = 0): string {
  const text = printBare(expr);
  return precedenceOf(expr) < least ? `(${text})` : text;
}

const printList = (items: readonly Expr[]): string => items.map((item) => printExpression(item)).join(", ");

function printBare(expr: Expr): string {
  switch (expr.type) {
    case "literal":
      return printConstant(expr.value);
    case "integer":
      return `${expr.negative ? "-" : ""}${expr.magnitude}`;
    case "variable":
      return expr.name;
    case "index":
      return `${printExpression(expr.target, POSTFIX)}[${printExpression(expr.index)}]`;
    case "unary":
      return printNegation(expr.operator, printExpression(expr.operand, PREFIX));
    case "update":
      return expr.prefix ? expr.operator + expr.target.name : expr.target.name + expr.operator;
    case "binary":
    case "logical": {
      const level = precedenceOf(expr);
      const groupsRight = expr.operator === "**";
      const left = printExpression(expr.left, groupsRight || level === COMPARISON ? level + 1 : level);
      return `${left} ${expr.operator} ${printExpression(expr.right, groupsRight ? level : level + 1)}`;
    }
    case "cast":
      return `${printExpression(expr.operand, CAST)} as ${printType(expr.target)}`;
    case "builtin":
      return `${expr.name}(${printExpression(expr.operand)})`;
    case "call":
      return `${expr.name}(${printList(expr.args)})`;
    case "interpolation": {
      const hole = (i: number): string => (expr.holes[i] ? `{${printExpression(expr.holes[i])}}` : "");
      return `f"${expr.texts.map((text, i) => quote(text).slice(1, -1).replace(/[{}]/g, "\\$&") + hole(i)).join("")}"`;
    }
    case "new":
      return `new ${expr.className}(${printList(expr.args)})`;
    case "class":
      return `${expr.name}::class`;
    case "container": {
      const before = (i: number): string => (i === 0 ? "" : expr.kind === "dict" && i % 2 === 1 ? " => " : ", ");
      return `${expr.kind}[${expr.items.map((item, i) => before(i) + printExpression(item)).join("")}]`;
    }
    case "array":
      return `[${printList(expr.items)}]`;
    case "type-test":
      return `${printExpression(expr.operand, POSTFIX)}.${expr.method}(${quote(expr.name)})`;
  }
}
