import type { Body, Expr, Statement } from "./ir.ts";

/** Each is given a node whose children have already been rewritten, in the order of evaluation. */
export interface Rewriter {
  expr?(expr: Expr): Expr;
  statement?(statement: Statement): Statement | Statement[];
}

/** The fields that may hold an operand, in the order of evaluation. Arguments come before all of them. */
const OPERANDS = ["address", "to", "from", "bytes", "value", "a", "b", "condition", "callee"];

const isExpr = (field: unknown): field is Expr => typeof field === "object" && field !== null && "op" in field;

function withOperands<Node extends Expr | Statement>(node: Node, inner: (expr: Expr) => Expr): Node {
  const copy = "args" in node ? { ...node, args: node.args.map(inner) } : { ...node };
  for (const key of OPERANDS) {
    const field: unknown = Reflect.get(node, key);
    if (isExpr(field)) Reflect.set(copy, key, inner(field));
  }
  return copy;
}

/** The statement with each list of statements in it replaced. */
export function withBodies(statement: Statement, inner: (body: readonly Statement[]) => Statement[]): Statement {
  switch (statement.op) {
    case "if":
      return { ...statement, consequent: inner(statement.consequent), alternate: inner(statement.alternate) };
    case "switch":
      return { ...statement, cases: statement.cases.map(({ values, body }) => ({ values, body: inner(body) })) };
    case "block":
    case "loop":
      return { ...statement, body: inner(statement.body) };
    default:
      return statement;
  }
}

export function rewrite(statements: readonly Statement[], rewriter: Rewriter): Statement[] {
  const expr = (node: Expr): Expr => {
    const made = withOperands(node, expr);
    return rewriter.expr?.(made) ?? made;
  };
  const list = (body: readonly Statement[]): Statement[] =>
    body.flatMap((node) => {
      const made = withBodies(withOperands(node, expr), list);
      return rewriter.statement?.(made) ?? made;
    });
  return list(statements);
}

/** The number of expressions and statements. */
export function sizeOf({ statements }: Body): number {
  let size = 0;
  const count = <T>(node: T): T => {
    size++;
    return node;
  };
  rewrite(statements, { expr: count, statement: count });
  return size;
}
