import { Rejection } from "../../check/rejection.ts";
import { isComparison, prefixOperation, spellingOf } from "../../operators.ts";
import type { Cell, Operation, Rule, Term } from "../../profiles/profile.ts";
import { A, B, callOf } from "../../profiles/terms.ts";
import type { Position } from "../../syntax/source.ts";
import { startOf } from "../../syntax/tree.ts";
import { isIntKind, isNumberKind, type Kind } from "../../values/kinds.ts";
import { bool } from "../../values/value.ts";
import type { Expr, ExprOf } from "../tree.ts";
import type { Typed } from "../typed.ts";
import { INTEGER, isText, NEVER, SCALARS, type ScalarName, showType } from "../types.ts";
import type { Context } from "./context.ts";
import { expression } from "./expressions.ts";
import { Join } from "./join.ts";
import { atSite, coerce, fitLiteral, infer, settle } from "./sites.ts";

export function test(term: Term, args: readonly Typed[], at: Position): Typed {
  return { op: "apply", type: SCALARS.bool, rule: { term, at }, args };
}

function fromTable({ rules }: Cell, args: readonly Typed[], at: Position): Typed {
  const { id, error, term, result, notice } = rules[0] as Rule;
  if (error) throw new Rejection(id, at, error.message);
  const type = SCALARS[result[0] as ScalarName];
  return { op: "apply", type, rule: { term, at, notice: notice ? id : undefined }, args };
}

/** An operator on scalars, by the profile's table. Two chars compare as their code points do. */
export function operate(cx: Context, operation: Operation, args: readonly Typed[], at: Position): Typed {
  const types = args.map(({ type }) => type);
  if (types.includes(NEVER)) return { op: "sequence", type: NEVER, effects: args };
  if (types.every(isText) && (operation === "==" || operation === "!=")) {
    const equal = callOf("string.eq", A, B);
    return test(operation === "==" ? equal : callOf("bool.not", equal), args, at);
  }
  if (types.every((type) => type === SCALARS.char) && isComparison(operation))
    return fromTable(cx.profile.cell(operation, "u32", "u32"), args, at);
  const [left, right] = types.map((type): Kind => {
    if (type.kind === "scalar" && type.name !== "char") return type.name;
    const use = operation === "truthy" ? "a condition" : `the operator ${spellingOf(operation)}`;
    const hint = type.kind === "pointer" && !isText(type) ? "; operands do not coerce, so write *x" : "";
    throw new Rejection("operand", at, `${use} cannot take ${types.map(showType).join(" and ")}${hint}`);
  });
  return fromTable(cx.profile.cell(operation, left as Kind, right), args, at);
}

export function truth(cx: Context, value: Typed, at: Position): Typed {
  if (value.type === SCALARS.bool) return value;
  return coerce(cx, operate(cx, "truthy", [value], at), { name: "condition", type: SCALARS.bool }, at);
}

export const condition = (cx: Context, expr: Expr): Typed => truth(cx, infer(cx, expr), startOf(expr));

export function unary(cx: Context, { operator, operand, at }: ExprOf<"unary">): Typed {
  const value = infer(cx, operand);
  if (operator === "!") return test(callOf("bool.not", A), [truth(cx, value, at)], at);
  return operate(cx, prefixOperation(operator), [value], at);
}

export function binary(cx: Context, { operator, left, right, at }: ExprOf<"binary">): Typed {
  return operate(cx, operator, [infer(cx, left), infer(cx, right)], at);
}

export function logical(cx: Context, { operator, left, right, at }: ExprOf<"logical">): Typed {
  const join = new Join(cx, operator, { name: "condition", type: SCALARS.bool });
  const first = condition(cx, left);
  const rest = join.exit(condition(cx, right), at, false);
  const known = join.exit({ op: "constant", type: SCALARS.bool, value: bool(operator === "||") }, at, false);
  const [consequent, alternate] = operator === "&&" ? [rest, known] : [known, rest];
  return join.around({ op: "if", type: rest.type, condition: first, consequent, alternate });
}

export function cast(cx: Context, { operand, target, at }: ExprOf<"cast">): Typed {
  const site = { name: "cast", type: cx.annotated(target) } as const;
  const to = site.type;
  if (to.kind !== "scalar" || !isNumberKind(to.name)) return atSite(cx, operand, site);
  const open = expression(cx, operand, undefined);
  const value = (open.type === INTEGER && fitLiteral(open, to)) || settle(cx, open, startOf(operand));
  const from = value.type;
  if (from.kind !== "scalar" || from === to || (from.name === "char" && !isIntKind(to.name)))
    return coerce(cx, value, site, startOf(operand));
  return fromTable(cx.profile.cell("as", from.name === "char" ? "u32" : from.name, to.name), [value], at);
}
