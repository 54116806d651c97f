import type { Site } from "../operators.ts";
import type { Cell } from "../profiles/profile.ts";
import type { Position } from "../syntax/source.ts";
import { type Expr, startOf } from "../syntax/tree.ts";
import { type AnyNode, walk } from "../syntax/walk.ts";
import type { Kind } from "../values/kinds.ts";
import { elementKind, type StaticType } from "./types.ts";

/** What the checker finds out about the nodes of a static program, whether or not it accepts the program. */
export class Annotations {
  /** For expressions, and for what declares a variable or a result. A refused operation has its first operand's. */
  readonly types = new Map<AnyNode, StaticType | undefined>();
  /** The cell of each operator, cast and site, at the place that the reference gives for it. */
  readonly uses: { readonly cell: Cell; readonly at: Position }[] = [];
  /** The site that converts the value of an expression, or the result of a compound assignment. */
  readonly sites = new Map<AnyNode, Site>();

  /** An array has the kind of its elements. */
  kindOf(node: AnyNode): Kind | undefined {
    return elementKind(this.types.get(node));
  }

  /** A bare integer takes its site's kind, also from inside `opaque`, and so arrives there needing no conversion. */
  fitted(expr: Expr, cell: Cell): void {
    walk(expr, (node) => this.types.set(node, cell.left));
    this.uses.push({ cell, at: startOf(expr) });
  }
}
