import { OP } from "../bytecode/operators.ts";
import type { Label, Node } from "../graph/node.ts";
import { outermostAfter } from "../graph/outermost-after.ts";
import type { Pass } from "./pass.ts";

export const HOISTING_PARTS = {
  /** Whether running this cast early, perhaps when the program would not have run it at all, changes nothing. */
  canRunEarly: (cast: Node): boolean => !cast.op.effect,
  /** The value that a cast converts on every turn of the loop with this head. */
  castOperand: (cast: Node, _head: Label): Node => cast.arg(0),
};

interface Loop {
  /** The place of the jump into the loop, before which the hoisted casts go. */
  readonly start: number;
  readonly head: Label;
  readonly hoisted: Node[];
}

/** Moves a cast that cannot fail out of every loop in which its operand does not change. */
export const castHoisting: Pass<typeof HOISTING_PARTS> = (graph, parts) => {
  const { code } = graph;
  if (!code.some((node) => node.label?.backEdge)) return;
  const open: Loop[] = [];
  const hoistedAt = new Map<number, Node[]>();
  for (let i = 0; i < code.length; i++) {
    const node = code[i] as Node;
    const { op, label } = node;
    node.start = i;
    if (op === OP.LABEL && label) {
      for (const param of label.params) param.start = i;
      if (label.backEdge) open.push({ start: i - 1, head: label, hoisted: [] });
    } else if (label?.backEdge === node) open.pop();
    else if (open.length > 0 && op.castsTo && parts.canRunEarly(node)) {
      const operand = parts.castOperand(node, (open.at(-1) as Loop).head);
      const loop = outermostAfter(open, operand.isConstant ? -1 : operand.start);
      if (!loop) continue;
      node.args = [operand];
      node.start = loop.start - 1;
      loop.hoisted.push(node);
      hoistedAt.set(loop.start, loop.hoisted);
    }
  }
  if (hoistedAt.size === 0) return;
  graph.code = code.flatMap((node, i) => (node.start === i ? [...(hoistedAt.get(i) ?? []), node] : []));
};
