import { Rejection } from "../../check/rejection.ts";
import { A, B, callOf } from "../../profiles/terms.ts";
import { startOf } from "../../syntax/tree.ts";
import { int } from "../../values/value.ts";
import { type ExprOf, elseIf, finalElse } from "../tree.ts";
import { bind, NOTHING, newVariable, placeOf, read, sequence, type Typed } from "../typed.ts";
import { NEVER, showType, UNIT } from "../types.ts";
import type { Context } from "./context.ts";
import { expression } from "./expressions.ts";
import { Join } from "./join.ts";
import { condition, test } from "./operators.ts";
import type { Want } from "./sites.ts";
import { branch } from "./statements.ts";

const TICK: Typed = { op: "tick", type: UNIT };

function closed(cx: Context, expr: ExprOf<"if" | "loop" | "while" | "for">, join: Join, body: Typed): Typed {
  const joined = join.around(body);
  cx.note(expr, joined.type);
  return joined;
}

/** A whole `else if` chain is one join. With no final `else` it has no value. */
export function conditional(cx: Context, expr: ExprOf<"if">, want: Want): Typed {
  const join = new Join(cx, "the branches of if", finalElse(expr) ? want : "unused");
  const link = (node: ExprOf<"if">): Typed => {
    const next = elseIf(node);
    return {
      op: "if",
      type: UNIT,
      condition: condition(cx, node.condition),
      consequent: branch(cx, join, node.consequent, node.at),
      alternate: next ? link(next) : branch(cx, join, node.alternate ?? [], node.at),
    };
  };
  return closed(cx, expr, join, link(expr));
}

export function loop(cx: Context, expr: ExprOf<"loop" | "while" | "for">, want: Want): Typed {
  const valued = expr.type === "loop" || expr.alternate;
  const join = new Join(cx, `the values of ${expr.type}`, valued ? want : { name: "break", type: UNIT });
  const head = expr.type === "for" ? counting(cx, expr) : undefined;
  const going = expr.type === "while" ? condition(cx, expr.condition) : head?.going;
  const next = new Join(cx, expr.type, "unused");
  const body = next.around(cx.within({ break: join, continue: next }, () => branch(cx, next, expr.body, expr.at)));
  const turn = sequence([TICK, ...(head?.step ?? []), body]);
  const endless = going?.op === "constant" && going.value.kind === "bool" && going.value.value && !valued;
  if (endless && !join.jumped) return { op: "loop", type: NEVER, body: turn };
  if (expr.type === "loop" || !going) return closed(cx, expr, join, { op: "loop", type: NEVER, body: turn });
  const alternate = branch(cx, join, expr.alternate ?? [], expr.at, true);
  const guarded: Typed = { op: "if", type: UNIT, condition: going, consequent: turn, alternate };
  return closed(cx, expr, join, sequence([...(head?.start ?? []), { op: "loop", type: NEVER, body: guarded }]));
}

/** The bounds are evaluated once, and each turn has its own copy of the counter. */
function counting(cx: Context, expr: ExprOf<"for">): { start: Typed[]; going: Typed; step: Typed[] } {
  const { at } = expr;
  const bounds = new Join(cx, "the bounds of for", undefined);
  const add = (bound: ExprOf<"for">["from"]) => bounds.add(expression(cx, bound, undefined), startOf(bound));
  const [from, to] = [add(expr.from), add(expr.to)];
  const type = bounds.close();
  const kind = cx.profile.counters.find((counter) => type.kind === "scalar" && type.name === counter);
  if (!kind) throw new Rejection("operand", startOf(expr.from), `a counter must be an integer, not ${showType(type)}`);
  const [counter, end] = [{ ...newVariable(type), assigned: true }, newVariable(type)];
  const place = placeOf(counter);
  const one: Typed = { op: "constant", type, value: int(kind, 1n) };
  const advance: Typed = {
    op: "assign",
    type: UNIT,
    place,
    value: one,
    rule: { term: callOf(`${kind}.add_wrap`, A, B), at },
  };
  return {
    start: [bind(counter, from.value), bind(end, to.value)],
    going: test(callOf(`${kind}.lt`, A, B), [read(place), read(placeOf(end))], at),
    step: [bind(cx.variable(expr), read(place)), advance],
  };
}

export function jump(cx: Context, expr: ExprOf<"break" | "continue" | "return" | "yield">): Typed {
  const join = cx.jumps[expr.type] as Join;
  if (expr.type === "continue") return join.exit(NOTHING, expr.at, true);
  const want = expr.type === "break" ? join.want : join.wantAs(expr.type);
  if (!expr.value) return join.exit(NOTHING, expr.at, true, want);
  return join.exit(expression(cx, expr.value, want), startOf(expr.value), true, want);
}
