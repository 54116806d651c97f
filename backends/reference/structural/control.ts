import { type Expr, type ExprOf, elseIf, finalElse, type ItemOf } from "../../../language/structural/tree.ts";
import type { Pattern } from "../../../language/syntax/tree.ts";
import { type Int, int, VOID } from "../../../language/values/value.ts";
import { coerce } from "./coerce.ts";
import type { Cell, Datum } from "./data.ts";
import { evaluate, holdsTrue, operand, operate, receive, settled, truthy } from "./expressions.ts";
import type { Expected, Frame, Jump } from "./frame.ts";
import { runBlock } from "./statements.ts";

/** Takes the value of a branch to the type of the whole: that of the site, or else the LUB. */
function conclude(whole: Expr, ending: Datum | Jump, expected: Expected, frame: Frame): Datum | Jump {
  if (ending.kind === "jump") return ending;
  return expected === "unused" ? VOID : coerce(ending, expected ?? frame.typeAt(whole), frame);
}

export function choose(expr: ExprOf<"if">, wanted: Expected, frame: Frame): Datum | Jump {
  let link: ExprOf<"if"> | undefined = expr;
  while (link && !holdsTrue(link.condition, frame)) link = elseIf(link);
  const otherwise = finalElse(expr);
  const expected = otherwise ? wanted : "unused";
  return conclude(expr, runBlock(link?.consequent ?? otherwise ?? [], expected, frame), expected, frame);
}

/** Whether a pattern matches. If it does, its variables have been declared. */
function matches(pattern: Pattern, subject: Datum, frame: Frame): boolean {
  const cell = { value: subject };
  if (pattern.type === "binding") {
    frame.declare(pattern, pattern.name, frame.read(cell));
    return true;
  }
  if (pattern.type !== "variant-pattern") {
    const literal = receive(pattern, frame.typeIn({ cell }), frame);
    return truthy(operate("==", subject, literal, pattern.at, frame), pattern.at, frame);
  }
  if (subject.kind !== "aggregate" || subject.type.kind !== "declared") return false;
  if ((subject.type.declaration as ItemOf<"enum">).variants[subject.tag ?? -1]?.name !== pattern.variant) return false;
  for (const [i, binding] of pattern.bindings.entries())
    frame.declare(binding, binding.name, frame.read(subject.cells[i] as Cell));
  return true;
}

export function match(expr: ExprOf<"match">, expected: Expected, frame: Frame): Datum | Jump {
  const subject = settled(expr.subject, frame);
  const mark = frame.variables.open();
  const arm = expr.arms.find(({ pattern }) => matches(pattern, subject, frame));
  if (!arm) throw new Error("the checker accepted a match that misses a case");
  const ending = evaluate(arm.value, expected, frame);
  frame.variables.close(mark);
  return conclude(expr, ending, expected, frame);
}

/** A function that gives each value of the counter, and then nothing. */
function range(expr: ExprOf<"for">, frame: Frame): () => Int | undefined {
  type Bound = { kind: Int["kind"] | "bare"; value: bigint };
  const [from, to] = [expr.from, expr.to].map((bound) => operand(bound, undefined, frame)) as [Bound, Bound];
  const kind = from.kind !== "bare" ? from.kind : to.kind !== "bare" ? to.kind : "i32";
  let next = from.value;
  return () => (next < to.value ? int(kind, next++) : undefined);
}

export function repeat(expr: ExprOf<"loop" | "while" | "for">, wanted: Expected, frame: Frame): Datum | Jump {
  const alternate = expr.type === "loop" ? [] : expr.alternate;
  const expected = alternate ? wanted : "unused";
  const next = expr.type === "for" ? range(expr, frame) : undefined;
  const jumps = { ...frame.jumps, break: expected };
  for (;;) {
    const counter = next?.();
    if (expr.type === "while" ? !holdsTrue(expr.condition, frame) : next && !counter) break;
    frame.machine.tick();
    const ending = frame.catching(jumps, () => {
      if (expr.type === "for" && counter) frame.declare(expr, expr.name, counter);
      return runBlock(expr.body, "unused", frame);
    });
    if (ending.kind !== "jump" || ending.type === "continue") continue;
    return conclude(expr, ending.type === "break" ? ending.value : ending, expected, frame);
  }
  return conclude(expr, runBlock(alternate ?? [], expected, frame), expected, frame);
}
