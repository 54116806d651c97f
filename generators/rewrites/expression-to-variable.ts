import type { Checked } from "../../language/program.ts";
import { letOf, named, variable } from "../../language/syntax/build.ts";
import type { Expr, Stmt, Tree } from "../../language/syntax/tree.ts";
import { childrenOf, expandStatements, mapChildren, nodesOfType } from "../../language/syntax/walk.ts";
import { movableKinds } from "./movable-kinds.ts";
import { namer } from "./namer.ts";

/** These evaluate all their operands, left to right, before they do anything else. */
const STRICT = ["binary", "unary", "cast", "builtin", "type-test"];

/** So do these in a dynamic profile. In a static one they convert each operand before they evaluate the next. */
const STRICT_IF_DYNAMIC = ["call", "new", "container", "index"];

/** Some targets have room for few variables, so statements are rewritten only until there are this many. */
const MOST_VARIABLES = 90;

const hasUpdate = (expr: Expr): boolean => nodesOfType(expr, "update").length > 0;

/** The field of a statement that is evaluated first, and only once. */
function headOf(statement: Stmt): string | undefined {
  switch (statement.type) {
    case "if":
      return "condition";
    case "switch":
      return "subject";
    case "for":
      return "from";
    case "assign":
      // An element is found, and a compound assignment's target read, before the value is evaluated.
      return statement.target.type === "index" || (statement.operator && hasUpdate(statement.value))
        ? undefined
        : "value";
    default:
      return "value" in statement && statement.value ? "value" : undefined;
  }
}

/** Gives every operand a variable of its own, in the order of evaluation. */
export function expressionToVariable(program: Checked): Tree | undefined {
  if (program.rejection) return undefined;
  const { profile, tree } = program;
  const kindAt = profile.typing === "static" ? movableKinds(program) : undefined;
  const fresh = namer(program, "t");
  let variables = nodesOfType(tree, "let").length;

  const storable = (operand: Expr): boolean => !kindAt || kindAt(operand, "assign") !== undefined;

  function hoist(operand: Expr, before: Stmt[]): Expr {
    const value = flatten(operand, before);
    const name = fresh();
    before.push(letOf(name, value, kindAt && named(kindAt(operand, "assign") as string)));
    return variable(name);
  }

  /** The expression with its operands in variables. It stays in place itself, as a site may convert it. */
  function flatten(expr: Expr, before: Stmt[]): Expr {
    if (expr.type === "builtin" && expr.name === "opaque") return { ...expr, operand: flatten(expr.operand, before) };
    if (expr.type === "logical") return storable(expr.left) ? { ...expr, left: hoist(expr.left, before) } : expr;
    if (expr.type === "cast") return storable(expr.operand) ? { ...expr, operand: hoist(expr.operand, before) } : expr;
    const strict = STRICT.includes(expr.type) || (!kindAt && STRICT_IF_DYNAMIC.includes(expr.type));
    if (!strict || !(childrenOf(expr) as Expr[]).every(storable)) return expr;
    return mapChildren(expr, (operand) => hoist(operand as Expr, before));
  }

  return expandStatements(tree, (statement) => {
    const head = headOf(statement);
    const before: Stmt[] = [];
    const last =
      head && variables < MOST_VARIABLES
        ? { ...statement, [head]: flatten(Reflect.get(statement, head), before) }
        : statement;
    variables += before.length;
    return [...before, last];
  });
}
