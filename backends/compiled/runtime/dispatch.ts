import { groupBy } from "../../../language/group-by.ts";
import { arity, type Cell, type Operation, type Rule, type Term, wordFor } from "../../../language/profiles/profile.ts";
import { KINDS, type Kind } from "../../../language/values/kinds.ts";
import { show } from "../../../language/values/show.ts";
import type { Note } from "../low/ir.ts";
import { call, type Dyn, defineFunc, giveValue, type Shape, type Value } from "../low/routine.ts";
import { type I32, linked } from "../low/scalars.ts";
import { match, variable, when } from "../low/statements.ts";
import { halt, notice } from "./control.ts";
import type { Primitive } from "./primitives.ts";
import { type Operand, operandOf, shapeOf, TAG, toDyn, toShape } from "./tags.ts";

export type Evaluate = (term: Term, operands: readonly Operand[], at: I32) => Operand;

const indexOf = ({ left, right }: Cell): number => (right ? TAG[left] * KINDS.length + TAG[right] : TAG[left]);

function spell(term: Term | undefined): string {
  if (!term) return "";
  if (term.type === "operand") return `$${term.index}`;
  return term.type === "constant" ? show(term.value) : `${term.name}(${term.args.map(spell).join()})`;
}

/** Cells with the same code share one case. Messages are no part of the code, as the cell's index finds them. */
function codeOf({ rules }: Cell): string {
  return JSON.stringify(rules.map((rule) => [spell(rule.when), spell(rule.term), rule.notice && rule.id]));
}

/** For each place in a cell's list of rules, the errors by the index of their cell. */
function errorsOf(cells: readonly Cell[]): (Note | undefined)[][] {
  const errors: (Note | undefined)[][] = [];
  for (const cell of cells) {
    for (const [place, rule] of cell.rules.entries()) {
      const row = errors[place] ?? [];
      errors[place] = row;
      row[indexOf(cell)] = rule.error;
    }
  }
  return errors;
}

/** Generates the function that applies an operation to tagged values, from the cells of the profile's table. */
export function dispatcher(operation: Operation, cells: readonly Cell[], evaluate: Evaluate): Primitive {
  const results = [...new Set(cells.flatMap((cell) => cell.rules.flatMap((rule): readonly Kind[] => rule.result)))];
  const result = results.length === 1 ? shapeOf(results) : "dyn";
  const shapes: Shape[] = arity(operation) === 2 ? ["dyn", "dyn", "i32"] : ["dyn", "i32"];

  const func = defineFunc("operation", `dispatch.${wordFor(operation)}`, shapes, result, (params) => {
    const at = params.pop() as I32;
    const operands = params as [Dyn, Dyn?] & Dyn[];
    const [a, b] = operands;
    const index = variable(b ? a.tag.mul(KINDS.length).add(b.tag) : a.tag);
    const errors = errorsOf(cells);
    const applyRule = (rule: Rule, place: number): void => {
      if (rule.notice) notice(rule.id, at);
      if (rule.error) halt(linked(errors[place] ?? []).add(index), at);
      else giveValue(toShape(evaluate(rule.term, operands, at), result));
    };
    const applyCell = ({ rules }: Cell): void => {
      for (const [place, rule] of rules.entries()) {
        if (rule.when) when(toShape(evaluate(rule.when, operands, at), "i32") as I32, () => applyRule(rule, place));
        else applyRule(rule, place);
      }
    };
    match(
      index,
      [...groupBy(cells, codeOf).values()].map((group) => [group.map(indexOf), () => applyCell(group[0])]),
    );
  });

  return (operands, at) => operandOf(call(func, [...operands.map(toDyn), at], result) as Value, results);
}
