import { Rejection } from "../../check/rejection.ts";
import type { Position } from "../../syntax/source.ts";
import { startOf } from "../../syntax/tree.ts";
import { type Block, type Stmt, type StmtOf, tailOf } from "../tree.ts";
import { bind, NOTHING, newVariable, placeOf, read, sequence, type Typed } from "../typed.ts";
import { NEVER, showType, UNIT } from "../types.ts";
import type { Context } from "./context.ts";
import { expression } from "./expressions.ts";
import { Join } from "./join.ts";
import { operate, truth } from "./operators.ts";
import { placeAt, requireMutable } from "./places.ts";
import { atSite, infer, type Want } from "./sites.ts";

export function block(cx: Context, body: Block, want: Want): Typed {
  const tail = want === "unused" ? undefined : tailOf(body);
  const effects = (tail ? body.slice(0, -1) : body).map((item) => statement(cx, item));
  if (tail) return sequence(effects, typeof want === "object" ? atSite(cx, tail, want) : expression(cx, tail, want));
  return { op: "sequence", type: effects.some(diverges) ? NEVER : UNIT, effects };
}

function diverges(effect: Typed): boolean {
  if (effect.type === NEVER) return true;
  if (effect.op === "coerce") return effect.step.rule === "never";
  return (effect.op === "let" || effect.op === "assign" || effect.op === "print") && diverges(effect.value);
}

/** A block whose value is a branch of a join. `at` is the place to blame if it has no last expression. */
export function branch(cx: Context, join: Join, body: Block, at: Position, jump = false): Typed {
  const tail = tailOf(body);
  return join.exit(block(cx, body, join.want), tail ? startOf(tail) : at, jump);
}

export function statement(cx: Context, node: Stmt): Typed {
  switch (node.type) {
    case "let": {
      const type = node.annotation && cx.annotated(node.annotation);
      return bind(cx.variable(node), type ? atSite(cx, node.value, { name: "let", type }) : infer(cx, node.value));
    }
    case "assign":
      return assignment(cx, node);
    case "print":
      return { op: "print", type: UNIT, value: infer(cx, node.value) };
    case "expression":
      return infer(cx, node.value, "unused");
    case "switch":
      return selection(cx, node);
  }
}

function assignment(cx: Context, { target, operator, value, at }: StmtOf<"assign">): Typed {
  const place = placeAt(cx, target);
  const type = cx.catalog.sized(place.type, at);
  requireMutable(place, startOf(target), "assign to");
  if (place.of === "variable") place.variable.assigned = true;
  if (!operator) return { op: "assign", type: UNIT, place, value: atSite(cx, value, { name: "assignment", type }) };
  const operand = infer(cx, value);
  const result = operate(cx, operator, [read(place), operand], at);
  if (result.op !== "apply") return result;
  if (result.type !== type)
    throw new Rejection("operand", at, `${operator}= gives ${showType(result.type)}, not ${showType(type)}`);
  return { op: "assign", type: UNIT, place, value: operand, rule: result.rule };
}

function selection(cx: Context, { subject, cases, fallback, at }: StmtOf<"switch">): Typed {
  const join = new Join(cx, "switch", "unused");
  const compared = newVariable(NEVER);
  const effects = [bind(compared, infer(cx, subject))];
  for (const { value, body } of cases) {
    const start = startOf(value);
    const condition = truth(cx, operate(cx, "==", [read(placeOf(compared)), infer(cx, value)], start), start);
    effects.push({ op: "if", type: UNIT, condition, consequent: branch(cx, join, body, at, true) });
  }
  effects.push(fallback ? branch(cx, join, fallback, at) : join.exit(NOTHING, at, false));
  return join.around(sequence(effects));
}
