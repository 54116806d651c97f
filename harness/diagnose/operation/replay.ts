import { type Hidden, probeStatements } from "../../../language/probes/probe.ts";
import { expressionFor } from "../../../language/probes/spell.ts";
import { type Cell, isSite, type Profile } from "../../../language/profiles/profile.ts";
import * as n from "../../../language/syntax/build.ts";
import type { Block, Expr } from "../../../language/syntax/tree.ts";
import { int, isContainer, type Value } from "../../../language/values/value.ts";
import type { FORMS } from "../../config/known-schema.ts";
import type { Step } from "./step.ts";

const MAX_ITEMS = 64;
const MAX_BYTES = 1000;

const isSmall = (value: Value | undefined): boolean =>
  !value ||
  (isContainer(value) ? value.weight <= MAX_ITEMS : value.kind !== "string" || value.value.length <= MAX_BYTES);

/** The same conversion with no construct around it: a `let` stands for any site but a cast. */
export function withoutSite(cell: Cell): Cell {
  const needsConstruct = cell.operation === "bound" || (isSite(cell.operation) && cell.operation !== "as");
  return needsConstruct ? { ...cell, operation: "assign" } : cell;
}

/** Whether it computes anything, and `bareReplay` can do the same. */
export function isIsolable({ cell, rule, left, right }: Step, profile: Profile): boolean {
  const updates = cell.operation === "++" || cell.operation === "--";
  if (cell.operation === "bound" || (rule.term?.type === "operand" && !updates)) return false;
  const isRefused = withoutSite(cell) !== cell && profile.cell("assign", cell.left, cell.right).rules[0]?.error;
  return isSmall(left) && isSmall(right) && !isRefused;
}

const soleOperand = ({ left }: Step, hidden: Hidden): Expr =>
  hidden === "both" || hidden === "left" ? n.opaque(expressionFor(left)) : expressionFor(left);

/** Statements whose line of output `i` is the result of step `i`. They use no branch, loop or call that could be to blame. */
export function bareReplay(steps: readonly Step[], hidden: Hidden, profile: Profile): Block {
  return steps.flatMap((step, i) =>
    step.cell.operation === "truthy"
      ? n.printOf(n.unary("!", soleOperand(step, hidden)))
      : probeStatements({ ...step, cell: withoutSite(step.cell), hidden }, { profile, suffix: String(i) }),
  );
}

export type Form = (typeof FORMS)[number];

/** Statements that take one step at its own kind of site, and do nothing else. `suffix` ends the names that they declare. */
export function replayIn(form: Form, step: Step, profile: Profile, suffix = ""): Block {
  const hidden = form === "unused" || form === "loop" ? "both" : form;
  const use = form === "unused" ? (result: Expr) => n.letOf(`unused${suffix}`, result) : n.printOf;
  if (step.cell.operation === "argument") {
    // A probe's own function gives no result, so a target that drops such calls would seem to get every argument wrong.
    const type = step.cell.right && n.named(step.cell.right);
    const identity = n.fn(`f${suffix}`, [n.param("x", type)], type, [n.returnOf(n.variable("x"))]);
    return [identity, use(n.call(`f${suffix}`, [soleOperand(step, hidden)]))];
  }
  const body = probeStatements({ ...step, hidden }, { profile, use, suffix });
  if (form !== "loop" || body[0]?.type === "fn") return body;
  const bound = (value: bigint): Expr => n.literal(int(profile.counters[0] ?? "i64", value));
  return [n.forOf("turn", bound(0n), bound(1n), body)];
}
