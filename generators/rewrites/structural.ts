import type { Checked } from "../../language/program.ts";
import type { Expr, Stmt } from "../../language/syntax/structural/tree.ts";
import type { Tree } from "../../language/syntax/tree.ts";
import { type AnyNode, mapChildren } from "../../language/syntax/walk.ts";
import { bool } from "../../language/values/value.ts";

// Here nearly every position has an expected type, so these rewrites touch only what has its type whatever is expected.

const hidden = (operand: Expr): Expr => ({ type: "builtin", at: 0, name: "opaque", operand });
const FALSE: Expr = { type: "literal", at: 0, value: bool(false) };

const DEAD: Stmt = {
  type: "expression",
  at: 0,
  value: { type: "if", at: 0, condition: hidden(FALSE), consequent: [{ type: "print", at: 0, value: FALSE }] },
};

/** Changes each node after those under it, but for the values of constants and the defaults of fields. */
function everywhere(node: AnyNode, change: (node: AnyNode) => AnyNode): AnyNode {
  if (node.type === "global" || node.type === "field-declaration") return node;
  return change(mapChildren(node, (child) => everywhere(child, change)));
}

/** Hides the literals that spell their kind and are operands. */
export function structuralLiteralToOpaque({ tree }: Checked): Tree {
  const hide = (node: AnyNode): AnyNode => {
    const expr = node as Expr;
    return expr.type === "literal" && expr.value.kind !== "string" ? hidden(expr) : node;
  };
  const hideOperands = (node: AnyNode): AnyNode =>
    node.type === "binary" || node.type === "logical" || node.type === "print" ? mapChildren(node, hide) : node;
  return everywhere(tree, hideOperands) as Tree;
}

/** Puts a branch that never runs before each `let` and `print`. Neither is ever the value of its block. */
export function structuralDeadCode({ tree }: Checked): Tree {
  const pad = (node: AnyNode): AnyNode => {
    if (!("body" in node)) return node;
    const body = node.body.flatMap((one): AnyNode | AnyNode[] =>
      one.type === "let" || one.type === "print" ? [DEAD, one] : one,
    );
    return { ...node, body } as AnyNode;
  };
  return everywhere(tree, pad) as Tree;
}
