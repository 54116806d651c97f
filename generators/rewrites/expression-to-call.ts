import type { Checked } from "../../language/program.ts";
import { call, fn, named, param, returnOf, variable } from "../../language/syntax/build.ts";
import { printExpression } from "../../language/syntax/print-expression.ts";
import type { Expr, FunctionDeclaration, Tree } from "../../language/syntax/tree.ts";
import { type AnyNode, mapChildren } from "../../language/syntax/walk.ts";
import { movableKinds } from "./movable-kinds.ts";
import { namer } from "./namer.ts";

const [A, B] = [variable("a"), variable("b")];

/** An operator's operands, and the operator on parameters instead. */
function split(expr: Expr): [Expr[], Expr] | undefined {
  if (expr.type === "binary") return [[expr.left, expr.right], { ...expr, left: A, right: B }];
  return expr.type === "unary" || expr.type === "cast" ? [[expr.operand], { ...expr, operand: A }] : undefined;
}

/** Moves every operator and cast into a function, which all its uses on the same kinds share. */
export function expressionToCall(program: Checked): Tree | undefined {
  if (program.rejection) return undefined;
  const { profile } = program;
  const kindAt = profile.typing === "static" ? movableKinds(program) : undefined;
  const fresh = namer(program, "op");
  const functions = new Map<string, FunctionDeclaration>();

  function functionFor(expr: Expr, operands: readonly Expr[], body: Expr): FunctionDeclaration | undefined {
    const result = kindAt?.(expr, "result");
    const given = operands.map((operand) => kindAt?.(operand, "argument"));
    if (kindAt && [result, ...given].includes(undefined)) return undefined;
    const key = `${printExpression(body)} ${given}`;
    const params = given.map((kind, i) => param((i === 0 ? A : B).name, kind && named(kind)));
    const declaration = functions.get(key) ?? fn(fresh(), params, result && named(result), [returnOf(body)]);
    functions.set(key, declaration);
    return declaration;
  }

  function visit(node: AnyNode): AnyNode {
    const [operands, body] = split(node as Expr) ?? [];
    const callee = operands && body && functionFor(node as Expr, operands, body);
    return callee ? call(callee.name, operands.map(visit) as Expr[]) : mapChildren(node, visit);
  }

  const tree = visit(program.tree) as Tree;
  return { ...tree, body: [...tree.body, ...functions.values()] };
}
