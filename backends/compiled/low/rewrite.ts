import type { Body, Call, Expr, Statement } from "./ir.ts";

/** Each is given a node whose children have already been rewritten, in the order of evaluation. */
export interface Rewriter {
  expr?(expr: Expr): Expr;
  statement?(statement: Statement): Statement | Statement[];
}

function rewriteCall({ callee, args }: Call, inner: (expr: Expr) => Expr): Call {
  return { args: args.map(inner), callee: "op" in callee ? inner(callee) : callee };
}

function withOperands(expr: Expr, inner: (expr: Expr) => Expr): Expr {
  switch (expr.op) {
    case "unary":
    case "opaque":
      return { ...expr, a: inner(expr.a) };
    case "binary":
      return { ...expr, a: inner(expr.a), b: inner(expr.b) };
    case "select":
      return { ...expr, a: inner(expr.a), b: inner(expr.b), condition: inner(expr.condition) };
    case "load":
      return { ...expr, address: inner(expr.address) };
    case "call":
      return { ...expr, ...rewriteCall(expr, inner) };
    default:
      return expr;
  }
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

function withExprs(statement: Statement, inner: (expr: Expr) => Expr): Statement {
  switch (statement.op) {
    case "set":
    case "switch":
      return { ...statement, value: inner(statement.value) };
    case "store":
      return { ...statement, address: inner(statement.address), value: inner(statement.value) };
    case "copy":
      return { ...statement, to: inner(statement.to), from: inner(statement.from), bytes: inner(statement.bytes) };
    case "do":
      return { ...statement, ...rewriteCall(statement, inner) };
    case "if":
      return { ...statement, condition: inner(statement.condition) };
    case "return":
      return { ...statement, value: statement.value && inner(statement.value) };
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
      const made = withBodies(withExprs(node, expr), list);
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
