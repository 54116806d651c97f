import { type PrefixOperator, spellingOf } from "../operators.ts";
import type { BinaryOperator, Cell, Operation, Profile } from "../profiles/profile.ts";
import * as n from "../syntax/build.ts";
import type { Expr, Stmt } from "../syntax/tree.ts";
import { INT_RANGE, type IntKind, type Kind } from "../values/kinds.ts";
import { bool, type Constant, int } from "../values/value.ts";

/** What `!`, `&&` and `||` give in a profile. */
export function truthValue({ truth }: Profile, flag: boolean): Constant {
  return truth === "bool" ? bool(flag) : int(truth, BigInt(flag));
}

/** The items of the array that a probe of `subscript` indexes. */
export const SUBSCRIPTED: readonly Constant[] = [10n, 11n, 12n].map((item) => int("i32", item));

/** How an operator or a cast is written. `target` is a cast's kind. */
export function operatorOn(operation: Operation, left: Expr, right?: Expr, target?: Kind): Expr {
  if (right) return operation === "[]" ? n.index(left, right) : n.binary(operation as BinaryOperator, left, right);
  if (operation === "as") return n.cast(left, target as Kind);
  return operation === "str" ? n.builtin("str", left) : n.unary(spellingOf(operation) as PrefixOperator, left);
}

export interface Setting {
  readonly profile: Profile;
  /** Ends each name that the statements declare, so that many can share a scope. */
  readonly suffix?: string;
  /** Takes the result. By default it is printed. */
  readonly use?: (result: Expr) => Stmt;
}

/**
 * Statements that put operands through an operation or site, and use the result once. A `counter` or `bound` starts a
 * loop that ends at the greatest counter, so that value is never used. `argument` and `result` declare a function, and
 * so belong at the top level.
 */
export function applying(
  { operation, right: target }: Pick<Cell, "operation" | "right">,
  [left, right]: readonly [Expr, Expr?],
  { profile, suffix = "", use = n.printOf }: Setting,
): Stmt[] {
  const x = n.variable(`x${suffix}`);
  const type = target && n.named(target);
  switch (operation) {
    case "truthy": {
      const branch = (flag: boolean): Stmt[] => [use(n.literal(truthValue(profile, flag)))];
      return [n.ifOf(left, branch(true), branch(false))];
    }
    case "++":
    case "--":
      return [n.letOf(x.name, left), use(n.update(operation, true, x))];
    case "assign":
      return [n.letOf(x.name, left, type), use(x)];
    case "argument":
      return [
        n.fn(`show${suffix}`, [n.param("x", type)], undefined, [use(n.variable("x"))]),
        n.discard(n.call(`show${suffix}`, [left])),
      ];
    case "result":
      return [n.fn(`get${suffix}`, [], type, [n.returnOf(left)]), use(n.call(`get${suffix}`, []))];
    case "subscript": {
      const items = n.variable(`items${suffix}`);
      const row = n.arrayType(SUBSCRIPTED.length, n.named("i32"));
      return [n.letOf(items.name, n.array(SUBSCRIPTED.map(n.literal)), row), use(n.index(items, left))];
    }
    case "counter":
    case "bound": {
      const counter = (target ?? "i64") as IntKind;
      return [n.forOf(x.name, left, n.literal(int(counter, INT_RANGE[counter].max)), [use(x), n.BREAK])];
    }
    default:
      return [use(operatorOn(operation, left, right, target))];
  }
}
