import type { Block, Expr, Stmt } from "../language/syntax/tree.ts";

function inAll<Item>(items: readonly Item[], count: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += count(item);
  return sum;
}

function inExpression(expr: Expr): number {
  switch (expr.type) {
    case "binary":
    case "logical":
      return 1 + inExpression(expr.left) + inExpression(expr.right);
    case "unary":
    case "cast":
    case "type-test":
      return 1 + inExpression(expr.operand);
    case "builtin":
      return (expr.name === "str" || expr.name === "bool" ? 1 : 0) + inExpression(expr.operand);
    case "update":
      return 1;
    case "index":
      return 1 + inExpression(expr.target) + inExpression(expr.index);
    case "call":
      return 1 + inAll(expr.args, inExpression);
    case "interpolation":
      return expr.holes.length + inAll(expr.holes, inExpression);
    case "new":
      return inAll(expr.args, inExpression);
    case "container":
    case "array":
      return inAll(expr.items, inExpression);
    default:
      return 0;
  }
}

function inStatement(statement: Stmt): number {
  switch (statement.type) {
    case "if":
      return (
        1 + inExpression(statement.condition) + operationsIn(statement.consequent) + operationsIn(statement.alternate)
      );
    case "while":
      return 1 + inExpression(statement.condition) + operationsIn(statement.body);
    case "for":
      return 1 + inExpression(statement.from) + inExpression(statement.to) + operationsIn(statement.body);
    case "switch": {
      const arms = inAll(statement.cases, ({ value, body }) => 1 + inExpression(value) + operationsIn(body));
      return inExpression(statement.subject) + arms + operationsIn(statement.fallback);
    }
    case "fn":
      return operationsIn(statement.body);
    case "assign":
      return (statement.operator ? 1 : 0) + inExpression(statement.target) + inExpression(statement.value);
    default:
      return "value" in statement && statement.value ? inExpression(statement.value) : 0;
  }
}

/** How many operators, casts, calls and conditions are written in a block. */
export function operationsIn(block: Block = []): number {
  return inAll(block, inStatement);
}
