import { isComparison } from "../../language/operators.ts";
import { operatorOn, truthValue } from "../../language/probes/operations.ts";
import type { Cell, Operation } from "../../language/profiles/profile.ts";
import { cast, unary } from "../../language/syntax/build.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Builder, Known } from "../builder.ts";
import { interestOf } from "../style.ts";
import type { Choices, Vocabulary } from "../vocabulary.ts";

/** An operator on known operands, unless it fails. A missing left operand passes through, so that calls can nest. */
export function operate(b: Builder, operation: Operation, left: Known | undefined, right?: Known): Known | undefined {
  const value = left && b.rules.attempt(operation, left.value, right?.value);
  return value && { expr: operatorOn(operation, left.expr, right?.expr), value };
}

export function castTo(b: Builder, operand: Known, kind: Kind): Known | undefined {
  const value = b.rules.attempt("as", operand.value, undefined, kind);
  return value && { expr: cast(operand.expr, kind), value };
}

/** Whether a value is true in a condition, if it can be one. */
export function truthOf(b: Builder, known: Known): boolean | undefined {
  const truth = b.rules.attempt("truthy", known.value);
  return truth?.kind === "bool" ? truth.value : undefined;
}

export function hasLogic(vocabulary: Vocabulary): boolean {
  const { testable, kinds, profile } = vocabulary;
  return vocabulary.has("construct:logic") && testable.length > 0 && kinds.includes(profile.truth);
}

export function negated(b: Builder, operand: Known | undefined): Known | undefined {
  const truth = operand && hasLogic(b.vocabulary) ? truthOf(b, operand) : undefined;
  if (!operand || truth === undefined) return undefined;
  return { expr: unary("!", operand.expr), value: truthValue(b.profile, !truth) };
}

function appeal({ style }: Builder, kind: Kind): number {
  return interestOf(kind) * (style.favouredKinds.includes(kind) ? 1 : 0.3);
}

/** One of the cells of an operation, leaning to equal kinds and to those that the program favours. */
export function cellAmong(b: Builder, cells: readonly Cell[]): Cell {
  let cell = b.random.pick(cells);
  for (let tries = Math.min(cells.length - 1, 12); tries > 0; tries--) {
    const { left, right = left } = cell;
    if (b.random.chance(left === right ? appeal(b, left) : 0.6 * appeal(b, left) * appeal(b, right))) break;
    cell = b.random.pick(cells);
  }
  return cell;
}

/** Comparisons are many and their results say little, so they count for less. Casts are many under one name. */
function prominence({ style }: Builder, operation: Operation): number {
  if (operation === "as") return 1;
  return (style.favouredOperations.includes(operation) ? 0.6 : 0.15) * (isComparison(operation) ? 0.6 : 1);
}

export function chooseCell(b: Builder, choices: Choices): Cell {
  let cells = b.random.pick(choices);
  for (let tries = 6; tries > 0 && !b.random.chance(prominence(b, (cells[0] as Cell).operation)); tries--)
    cells = b.random.pick(choices);
  return cellAmong(b, cells);
}

/** The cell of an operator or cast whose first operand has this kind, if there is any. */
export function cellTaking(b: Builder, kind: Kind): Cell | undefined {
  const choices = b.vocabulary.taking.get(kind);
  return choices && chooseCell(b, choices);
}
