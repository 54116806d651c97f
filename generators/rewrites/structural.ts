import type { Checked } from "../../language/program.ts";
import { literal, make, opaque, printOf } from "../../language/syntax/build.ts";
import type { Tree } from "../../language/syntax/tree.ts";
import { type AnyNode, mapChildren } from "../../language/syntax/walk.ts";
import { bool } from "../../language/values/value.ts";

// Here nearly every position has an expected type, so these rewrites touch only what has its type whatever is expected.

const FALSE = literal(bool(false));
const DEAD = make("expression", { value: make("if", { condition: opaque(FALSE), consequent: [printOf(FALSE)] }) });

/** Changes each node after those under it, but for the values of constants and the defaults of fields. */
function everywhere(node: AnyNode, change: (node: AnyNode) => AnyNode): AnyNode {
  if (node.type === "global" || node.type === "field-declaration") return node;
  return change(mapChildren(node, (child) => everywhere(child, change)));
}

/** Hides the literals that spell their kind and are operands. */
export function structuralLiteralToOpaque({ tree }: Checked): Tree {
  const hide = (node: AnyNode): AnyNode =>
    node.type === "literal" && node.value.kind !== "string" ? opaque(node) : node;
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
