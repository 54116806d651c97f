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
import { shaped } from "./shapes.ts";
import { findOperands, mildOperands, type Trial } from "./trial.ts";
import { useCell } from "./uses.ts";

/** Rules that belong together, and the cells where they apply. */
export interface Aim {
  readonly name: string;
  readonly rules: ReadonlySet<Rule>;
  readonly cells: Choices;
}

/** Groups the rules that programs may use. A rule is in one aim for each name that it gets. */
export function aimsBy(vocabulary: Vocabulary, namesOf: (rule: Rule, cell: Cell) => readonly string[]): Aim[] {
  const places = vocabulary.cells.flatMap((cell) => cell.rules.map((rule) => ({ cell, rule })));
  const groups = groupByEach(places, ({ rule, cell }) => (vocabulary.permits(rule) ? namesOf(rule, cell) : []));
  return [...groups].map(([name, group]) => ({
    name,
    rules: new Set(group.map(({ rule }) => rule)),
    cells: byOperation([...new Set(group.map(({ cell }) => cell))]),
  }));
}

export const ruleAims = (vocabulary: Vocabulary): Aim[] =>
  aimsBy(vocabulary, (rule, cell) => (vocabulary.yields(rule, cell) ? [rule.id] : []));

/** A backend's fault is mostly in one primitive, and some of those serve very few rules. */
export const primitiveAims = (vocabulary: Vocabulary): Aim[] =>
  aimsBy(vocabulary, (rule, cell) => (rule.term && vocabulary.yields(rule, cell) ? primitivesOf(rule.term) : []));

/** The primitives' aims, thrice over for those on text, containers or tagged numbers, which have the most cases. */
export function byIntricacy(primitives: readonly Aim[]): Aim[] {
  return primitives.flatMap((aim) => {
    const { params, result } = PRIMITIVES[aim.name as PrimitiveName];
    const intricate = [...params, result].some(
      (kinds) => kinds.length > 1 || kinds[0] === "string" || kinds[0] === "vec",
    );
    return intricate ? [aim, aim, aim] : [aim];
  });
}

/** One of an aim's cells. A cast shows a conversion best, as no operator hides the result. */
export function cellOf(b: Builder, { cells }: Aim): Cell {
  const casts = cells.length > 1 && b.random.chance(0.5) && cells.find(([cell]) => cell?.operation === "as");
  const group = casts || b.random.pick(cells);
  return b.random.chance(0.3) ? b.random.pick(group) : cellAmong(b, group);
}

export function trialOf(b: Builder, cell: Cell, operands: readonly Value[]): Trial {
  return {
    operands,
    mild: () => mildOperands(b, cell),
    use: (exprs) => useCell(b, cell, exprs, operands),
  };
}

/** Boundary values for which one of an aim's rules gives a value. */
export function passingTrial(b: Builder, aim: Aim, cell = cellOf(b, aim)): Trial {
  const operands = findOperands(b, cell, (outcome, rule) => !(outcome instanceof Trap) && aim.rules.has(rule), 0.75);
  return trialOf(b, cell, operands ?? unfit());
}

/** Emits statements that print all that matters of their variables themselves. */
export function emitShown(b: Builder, statements: readonly Stmt[]): void {
  b.emit(...statements);
  for (const statement of statements) if (statement.type === "let") b.markShown(statement.name);
}

export function emitAim(b: Builder, aim: Aim): void {
  emitShown(b, shaped(b, passingTrial(b, aim)));
}
