import type { Checked } from "../../language/program.ts";
import { opaque } from "../../language/syntax/build.ts";
import type { Expr, Tree } from "../../language/syntax/tree.ts";
import { type AnyNode, isLiteral, isOpaque, mapChildren } from "../../language/syntax/walk.ts";

function hide(node: AnyNode): AnyNode {
  return mapChildren(node, (child) => {
    if (!isLiteral(child)) return hide(child);
    // The checker knows that `while true` never ends, and so that a function needs no `return` after it.
    return isOpaque(node) || node.type === "while" ? child : opaque(child as Expr);
  });
}

/** Hides every literal, so that what was folded is computed at run time. A bare integer stays bare inside `opaque`. */
export function literalToOpaque({ tree }: Checked): Tree {
  return hide(tree) as Tree;
}
