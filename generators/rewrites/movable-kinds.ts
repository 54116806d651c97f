import { annotate } from "../../language/check/check.ts";
import type { Site } from "../../language/operators.ts";
import type { Accepted } from "../../language/program.ts";
import type { Expr } from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";

/**
 * For a static program: the kind of an expression, if its value passes through a site of that kind untouched. An array
 * does not, and a user's profile may say that others do not.
 */
export function movableKinds(program: Accepted): (expr: Expr, site: Site) => Kind | undefined {
  const { types } = annotate(program);
  return (expr, site) => {
    const kind = types.get(expr);
    if (typeof kind !== "string") return undefined;
    const [rule] = program.profile.cell(site, kind, kind).rules;
    return rule?.term?.type === "operand" && !rule.notice ? kind : undefined;
  };
}
