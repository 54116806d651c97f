import type { Cell, Rule } from "../../language/profiles/profile.ts";
import { constantsOf } from "../../language/profiles/terms.ts";
import { Trap } from "../../language/semantics/context.ts";
import type { Expr, Stmt } from "../../language/syntax/tree.ts";
import type { Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import { cellAmong } from "../expressions/operate.ts";
import { operandsFor } from "../values/operands.ts";
import { related } from "../values/related.ts";

/** One operation on chosen values, before it has a place in a program. */
export interface PendingProbe {
  readonly operands: readonly Value[];
  /** Other operands for which it succeeds, if there are any: of the same kinds where the profile is static. */
  mild(): readonly Value[] | undefined;
  /** Statements that do the operation on these expressions. */
  use(operands: readonly Expr[]): Stmt[];
}

export type Wanted = (outcome: Value | Trap, rule: Rule) => boolean;

export const succeeds: Wanted = (outcome) => !(outcome instanceof Trap);

/** Puts in a value near one that a guard names, which chance alone might never hit. */
function nearGuards(b: Builder, cell: Cell, operands: Value[]): Value[] {
  const named = cell.rules.flatMap(({ when }) => (when ? constantsOf(when) : []));
  if (named.length === 0) return operands;
  return operands.map((value) => (b.random.chance(0.4) ? related(b, b.random.pick(named), value.kind) : value));
}

/** Searches for operands of a cell that give what is wanted. `adjust` may change each candidate first. */
export function findOperands(
  b: Builder,
  cell: Cell,
  wanted: Wanted,
  wildness: number,
  adjust?: (operands: Value[]) => Value[],
): Value[] | undefined {
  for (let tries = 0; tries < 24; tries++) {
    let operands = operandsFor(b, cell, tries % 4 === 3 ? 0.3 : wildness);
    if (cell.rules.length > 1) operands = nearGuards(b, cell, operands);
    if (adjust) operands = adjust(operands);
    const [left, right] = operands as [Value, Value?];
    const outcome = b.rules.outcome(cell, left, right);
    if (outcome && wanted(outcome, b.rules.choose(cell, left, right))) return operands;
  }
  return undefined;
}

/** Operands with which a cell's operation succeeds. In a dynamic profile they mostly have other kinds. */
export function mildOperands(b: Builder, cell: Cell): Value[] | undefined {
  const { vocabulary } = b;
  const usable = vocabulary.allows(cell.operation, cell.left, cell.right);
  const others = vocabulary.isStatic ? undefined : vocabulary.byOperation.get(cell.operation);
  if (others && (!usable || b.random.chance(0.65))) return findOperands(b, cellAmong(b, others), succeeds, 0.2);
  return usable ? findOperands(b, cell, succeeds, 0.2) : undefined;
}
