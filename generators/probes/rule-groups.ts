import { groupByEach } from "../../language/group-by.ts";
import { PRIMITIVES, type PrimitiveName } from "../../language/primitives.ts";
import type { Cell, Rule } from "../../language/profiles/profile.ts";
import { primitivesOf } from "../../language/profiles/terms.ts";
import { Trap } from "../../language/semantics/context.ts";
import type { Stmt } from "../../language/syntax/tree.ts";
import type { Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import { cellAmong } from "../expressions/operate.ts";
import { unfit } from "../simulator/unfit.ts";
import { byOperation, type Choices, type Vocabulary } from "../vocabulary.ts";
import { shaped } from "./operand-shapes.ts";
import { findOperands, mildOperands, type PendingProbe } from "./pending-probe.ts";
import { applyInSomeWay } from "./ways-to-apply.ts";

/** Rules that belong together, and the cells where they apply. */
export interface RuleGroup {
  readonly name: string;
  readonly rules: ReadonlySet<Rule>;
  readonly cells: Choices;
}

/** Groups the rules that programs may use. A rule is in one group for each name that it gets. */
export function groupRules(
  vocabulary: Vocabulary,
  namesOf: (rule: Rule, cell: Cell) => readonly string[],
): RuleGroup[] {
  const places = vocabulary.cells.flatMap((cell) => cell.rules.map((rule) => ({ cell, rule })));
  const named = groupByEach(places, ({ rule, cell }) => (vocabulary.permits(rule) ? namesOf(rule, cell) : []));
  return [...named].map(([name, members]) => ({
    name,
    rules: new Set(members.map(({ rule }) => rule)),
    cells: byOperation([...new Set(members.map(({ cell }) => cell))]),
  }));
}

export const groupsByRule = (vocabulary: Vocabulary): RuleGroup[] =>
  groupRules(vocabulary, (rule, cell) => (vocabulary.yields(rule, cell) ? [rule.id] : []));

/** A backend's fault is mostly in one primitive, and some of those serve very few rules. */
export const groupsByPrimitive = (vocabulary: Vocabulary): RuleGroup[] =>
  groupRules(vocabulary, (rule, cell) => (rule.term && vocabulary.yields(rule, cell) ? primitivesOf(rule.term) : []));

/** The primitives' groups, thrice over for those on text, containers or tagged numbers, which have the most cases. */
export function weightedByCases(primitives: readonly RuleGroup[]): RuleGroup[] {
  return primitives.flatMap((group) => {
    const { params, result } = PRIMITIVES[group.name as PrimitiveName];
    const intricate = [...params, result].some(
      (kinds) => kinds.length > 1 || kinds[0] === "string" || kinds[0] === "vec",
    );
    return intricate ? [group, group, group] : [group];
  });
}

/** One of a group's cells. A cast shows a conversion best, as no operator hides the result. */
export function cellOf(b: Builder, { cells }: RuleGroup): Cell {
  const casts = cells.length > 1 && b.random.chance(0.5) && cells.find(([cell]) => cell?.operation === "as");
  const some = casts || b.random.pick(cells);
  return b.random.chance(0.3) ? b.random.pick(some) : cellAmong(b, some);
}

export function probeOf(b: Builder, cell: Cell, operands: readonly Value[]): PendingProbe {
  return {
    operands,
    mild: () => mildOperands(b, cell),
    use: (exprs) => applyInSomeWay(b, cell, exprs, operands),
  };
}

/** Boundary values for which one of a group's rules gives a value. */
export function passingProbe(b: Builder, group: RuleGroup, cell = cellOf(b, group)): PendingProbe {
  const operands = findOperands(b, cell, (outcome, rule) => !(outcome instanceof Trap) && group.rules.has(rule), 0.75);
  return probeOf(b, cell, operands ?? unfit());
}

/** Emits statements that print all that matters of their variables themselves. */
export function emitShown(b: Builder, statements: readonly Stmt[]): void {
  b.emit(...statements);
  for (const statement of statements) if (statement.type === "let") b.markShown(statement.name);
}

export function emitProbe(b: Builder, group: RuleGroup): void {
  emitShown(b, shaped(b, passingProbe(b, group)));
}
