import type { Graph, Node } from "../graph/node.ts";
import { outermostAfter } from "../graph/outermost-after.ts";
import { OP } from "./operators.ts";

interface Loop {
  readonly start: number;
  /** Values from before the loop that it uses, which must outlive its last turn. */
  readonly carried: Node[];
}

/**
 * Sets `start` and `end` on every value and lists the values by start. Instruction `i` reads at time `2i` and writes
 * at `2i + 1`, so a result may take the register of an operand that dies there.
 */
export function lifetimes({ code }: Graph): Node[] {
  const values: Node[] = [];
  const loops: Loop[] = [];

  function touch(value: Node, time: number): void {
    if (value.isConstant) return;
    if (value.end === -1) {
      value.start = time;
      values.push(value);
    }
    value.end = time;
    if (loops.length > 0) outermostAfter(loops, value.start)?.carried.push(value);
  }

  for (let i = 0; i < code.length; i++) {
    const node = code[i] as Node;
    const { op, label } = node;
    for (const arg of node.args) touch(arg, 2 * i);
    if (op.writes) touch(node.home, 2 * i + 1);
    if (!label) continue;
    if (op === OP.JUMP) for (const param of label.params) touch(param, 2 * i + 1);
    if (op === OP.LABEL && label.backEdge) loops.push({ start: 2 * i, carried: [] });
    if (label.backEdge === node) for (const value of (loops.pop() as Loop).carried) value.end = 2 * i + 1;
  }
  return values;
}
