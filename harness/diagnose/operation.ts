import { expressionFor, opaque, printOf } from "../../generators/shrink/nodes.ts";
import {
  arity,
  type BinaryOperator,
  type Cell,
  isSite,
  type Profile,
  type Rule,
} from "../../language/profiles/profile.ts";
import type { Expr, Stmt, Tree, TypeName } from "../../language/syntax/tree.ts";
import { show } from "../../language/values/show.ts";
import { isContainer, type Value } from "../../language/values/value.ts";

/** One operation on given values, apart from any program. */
export interface Operation {
  readonly cell: Cell;
  readonly rule: Rule;
  readonly left: Value;
  readonly right: Value | undefined;
}

/** Which operands are hidden from the optimizers. */
export type Form = "both" | "left" | "right" | "neither";

const MAX_ITEMS = 64;
const MAX_BYTES = 1000;

const isSmall = (value: Value | undefined): boolean =>
  !value ||
  (isContainer(value) ? value.weight <= MAX_ITEMS : value.kind !== "string" || value.value.length <= MAX_BYTES);

/** Whether it computes anything, and a short program can do the same. */
export function isIsolable({ cell, rule, left, right }: Operation, profile: Profile): boolean {
  if (cell.operation === "bound" || (rule.term?.type === "operand" && !cell.operation.match(/\+\+|--/))) return false;
  const site = isSite(cell.operation) && cell.operation !== "as";
  return isSmall(left) && isSmall(right) && !(site && profile.cell("assign", cell.left, cell.right).rules[0]?.error);
}

export function keyOf({ cell, left, right }: Operation): string {
  return `${cell.operation} ${show(left)} ${right ? show(right) : cell.right}`;
}

/** Statements that perform it and print one line. `name` is for a variable, if it needs one. */
function statementsFor({ cell, left, right }: Operation, form: Form, name: string): Stmt[] {
  const operand = (value: Value, hidden: boolean): Expr =>
    hidden ? opaque(expressionFor(value)) : expressionFor(value);
  const a = operand(left, form === "both" || form === "left");
  const { operation } = cell;
  const at = 0;
  const variable = { type: "variable", at, name } as const;
  const printed = (value: Expr): Stmt[] => [printOf(value)];
  if (arity(operation) === 2) {
    const b = operand(right as Value, form === "both" || form === "right");
    if (operation === "[]") return printed({ type: "index", at, target: a, index: b });
    return printed({ type: "binary", at, operator: operation as BinaryOperator, left: a, right: b });
  }
  if (isSite(operation)) {
    const target: TypeName = { type: "named-type", at, name: cell.right as string };
    if (operation === "as") return printed({ type: "cast", at, operand: a, target });
    return [{ type: "let", at, name, annotation: target, value: a }, printOf(variable)];
  }
  if (operation === "++" || operation === "--") {
    const update: Expr = { type: "update", at, operator: operation, prefix: true, target: variable };
    return [{ type: "let", at, name, value: a }, printOf(update)];
  }
  if (operation === "str") return printed({ type: "builtin", at, name: "str", operand: a });
  return printed({
    type: "unary",
    at,
    operator: operation === "neg" ? "-" : operation === "~" ? "~" : "!",
    operand: a,
  });
}

/** A program like `tree` whose line of output `i` is the result of operation `i`. */
export function programFor(operations: readonly Operation[], form: Form, tree: Tree): Tree {
  return { ...tree, body: operations.flatMap((operation, i) => statementsFor(operation, form, `v${i}`)) };
}
