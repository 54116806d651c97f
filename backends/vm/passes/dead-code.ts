import type { Profile } from "../../../language/profiles/profile.ts";
import { OP } from "../bytecode/operators.ts";
import type { Label, Node } from "../graph/node.ts";
import type { Pass } from "./pass.ts";
import { ruleSummary } from "./rule-summary.ts";

export const DEAD_CODE_PARTS = {
  /** Whether an instruction must run even if nothing uses its value. */
  mustRun(node: Node, profile: Profile): boolean {
    if (!node.op.operation) return node.op.effect;
    const { total, notices } = ruleSummary(node, profile);
    return !total || notices;
  },
};

const jumpsTo = ({ edges, backEdge }: Label): Node[] => (backEdge ? [...edges, backEdge] : edges);

function markLive(code: readonly Node[], parts: typeof DEAD_CODE_PARTS, profile: Profile): void {
  const work: Node[] = [];
  for (const node of code) {
    const { op, label } = node;
    if (op === OP.LABEL && label && label.params.length > 0) {
      // A parameter needs what the jumps pass for it, and a jump needs nothing.
      const jumps = jumpsTo(label);
      for (let i = 0; i < label.params.length; i++) (label.params[i] as Node).args = jumps.map((jump) => jump.arg(i));
    }
    node.live = parts.mustRun(node, profile);
    if (node.live && op !== OP.JUMP) work.push(node);
  }
  for (let node = work.pop(); node; node = work.pop()) {
    for (let i = 0; i < node.args.length; i++) {
      const arg = node.arg(i);
      node.args[i] = arg;
      if (!arg.live) work.push(arg);
      arg.live = true;
    }
  }
}

function dropDeadParams(label: Label): void {
  if (label.params.length === 0) return;
  const params = label.params.filter((param) => param.live);
  for (const [i, jump] of jumpsTo(label).entries()) jump.args = params.map((param) => param.args[i] as Node);
  label.params = params;
}

/** Removes copies, and the values and parameters that nothing needs. Whatever can fail or give a notice stays. */
export const deadCode: Pass<typeof DEAD_CODE_PARTS> = (graph, parts, profile) => {
  markLive(graph.code, parts, profile);
  const { code } = graph;
  let kept = 0;
  for (const node of code) {
    if (node.live && !node.isConstant) code[kept++] = node;
    if (node.op === OP.LABEL) dropDeadParams(node.label as Label);
  }
  code.length = kept;
};
