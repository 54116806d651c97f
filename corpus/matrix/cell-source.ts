import { variable } from "../../language/syntax/build.ts";
import { printExpression } from "../../language/syntax/print-expression.ts";
import { print } from "../../language/syntax/printer.ts";
import type { Block, Expr, PlainNode } from "../../language/syntax/tree.ts";
import { mapChildren } from "../../language/syntax/walk.ts";

/** An operand beside an operator, where a leading minus would be hard to read. */
export const beside = (text: string): string => (text.startsWith("-") ? `(${text})` : text);

/** Parentheses leave no node, so an operand that gets them is handed to the printer as a name. */
function withParentheses(node: PlainNode): PlainNode {
  const always = (operand: Expr): Expr => variable(`(${printExpression(operand)})`);
  const ifNegative = (operand: Expr): Expr => variable(beside(printExpression(operand)));
  switch (node.type) {
    case "binary":
    case "logical":
      return { ...node, left: ifNegative(node.left), right: ifNegative(node.right) };
    case "cast":
      return { ...node, operand: ifNegative(node.operand) };
    case "unary":
      return { ...node, operand: (node.operator === "!" ? ifNegative : always)(node.operand) };
    case "type-test":
      return { ...node, operand: always(node.operand) };
    case "index":
      return node.target.type === "variable" ? node : { ...node, target: always(node.target) };
    case "for":
      return { ...node, from: always(node.from), to: always(node.to) };
    default:
      return mapChildren(node, withParentheses);
  }
}

/** A cell's text. Users commit exports, so it keeps its own layout: spare parentheses, and a `switch` on one line. */
export function cellSource(body: Block): string {
  const text = print(mapChildren({ type: "program", at: 0, body }, withParentheses));
  return body[0]?.type === "switch" ? text.replace(/\n */g, " ") : text;
}
