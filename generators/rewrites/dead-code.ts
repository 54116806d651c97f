import type { Profile } from "../../language/profiles/profile.ts";
import type { Checked } from "../../language/program.ts";
import { Evaluator } from "../../language/semantics/evaluator.ts";
import { assign, ifOf, literal, opaque, variable } from "../../language/syntax/build.ts";
import type { Expr, Stmt, Tree } from "../../language/syntax/tree.ts";
import { expandStatements, isBraced } from "../../language/syntax/walk.ts";
import { INT_KINDS } from "../../language/values/kinds.ts";
import { bool, type Constant, f64, int } from "../../language/values/value.ts";
import { resultOf, unfit } from "../simulator/unfit.ts";

const ZEROS: readonly Constant[] = [bool(false), ...INT_KINDS.map((kind) => int(kind, 0n)), f64(0)];

/** A condition that is false and leaves no notice, if the profile has one. */
function falsehood(profile: Profile): Expr | undefined {
  const quiet = new Evaluator(profile, { rule: ({ notice }) => void (notice && unfit()) });
  const value = ZEROS.find((zero) => profile.kinds.includes(zero.kind) && resultOf(() => !quiet.truthy(zero)));
  return value && opaque(literal(value));
}

/**
 * Puts a copy that never runs before each simple statement, where it has the same types. In a dynamic profile each new
 * variable also seems to be overwritten. So every fact that an optimizer had must survive a join.
 */
export function deadCode({ tree, profile }: Checked): Tree | undefined {
  const never = falsehood(profile);
  if (!never) return undefined;
  const dead = (statement: Stmt): Stmt => ifOf(never, [statement]);
  return expandStatements(tree, (statement) => {
    if (isBraced(statement)) return [statement];
    const overwrites = statement.type === "let" && profile.typing === "dynamic";
    return [dead(statement), statement, ...(overwrites ? [dead(assign(variable(statement.name), never))] : [])];
  });
}
