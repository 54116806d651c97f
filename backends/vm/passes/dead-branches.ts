import { OP } from "../bytecode/operators.ts";
import type { Label, Node } from "../graph/node.ts";
import type { Pass } from "./pass.ts";

function isDecided(node: Node): boolean {
  return (node.op === OP.JUMP_IF || node.op === OP.JUMP_UNLESS) && node.arg(0).isConstant;
}

function endsFlow({ op }: Node): boolean {
  return op === OP.JUMP || op === OP.RETURN || op === OP.RETURN_VOID || op === OP.FAIL;
}

/** Resolves branches on constants, and removes the code that nothing reaches any more. */
export const deadBranches: Pass<unknown> = (graph) => {
  if (!graph.code.some(isDecided)) return;
  for (const { op, label } of graph.code) if (op === OP.LABEL) (label as Label).edges = [];
  const code: Node[] = [];
  let reachable = true;
  for (const node of graph.code) {
    const { label } = node;
    if (node.op === OP.LABEL) reachable = (label as Label).edges.length > 0;
    if (!reachable) {
      if (label?.backEdge === node) label.backEdge = undefined;
      continue;
    }
    if (isDecided(node)) {
      if (node.arg(0).value !== (node.op === OP.JUMP_IF)) continue;
      node.become(OP.JUMP, []);
    }
    if (label && node.op !== OP.LABEL && label.backEdge !== node) label.edges.push(node);
    code.push(node);
    reachable = !endsFlow(node);
  }
  graph.code = code;
};
