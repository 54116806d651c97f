import type { Operand } from "../../../language/ir/instructions.ts";
import type { Accepted } from "../../../language/program.ts";
import { startOf } from "../../../language/syntax/tree.ts";
import { nodesOf } from "../../../language/syntax/walk.ts";
import type { VmHooks } from "../../vm/parts.ts";
import { inVm } from "../fault.ts";
import { rewriteTyped, type TypedRewrite } from "../rewrite-typed.ts";

/** Rewrites the typed IR on its way into the VM. `plan` may look at the tree, as a front end would. */
function rewriting(plan: (program: Accepted) => TypedRewrite): VmHooks {
  return {
    input: (sound) => (program) => {
      const rewrite = plan(program);
      return rewriteTyped(() => rewrite)(sound(program));
    },
  };
}

const isOne = (operand: Operand | undefined): boolean => operand?.kind === "f64" && operand.value === 1;

const dropTimesOne: TypedRewrite = (it) => {
  if (it.op !== "dispatch" || it.operation !== "*" || !it.args.some(isOne)) return it;
  return { op: "move", dst: it.dst, src: it.args[isOne(it.args[1]) ? 0 : 1] as Operand };
};

/** The checker copies a variable that `++` or `--` may change before it is used. This goes back to the variable. */
function readLeftLate(program: Accepted): TypedRewrite {
  const nodes = nodesOf(program.tree);
  const updated = new Set(nodes.flatMap((node) => (node.type === "update" ? [node.target.name] : [])));
  const places = new Set<number>();
  for (const node of nodes) {
    const left = (node.type === "binary" && node.left) || (node.type === "assign" && node.operator && node.target);
    if (left && left.type === "variable" && updated.has(left.name)) places.add(node.at);
  }
  const sources = new Map<Operand, Operand>();
  return (it) => {
    if (it.op === "move") sources.set(it.dst, it.src);
    if (it.op !== "dispatch" || it.args.length !== 2 || !places.has(it.at)) return it;
    const [left, right] = it.args as [Operand, Operand];
    return { ...it, args: [sources.get(left) ?? left, right] };
  };
}

function strictCases(program: Accepted): TypedRewrite {
  if (!program.profile.operations.includes("===")) return (it) => it;
  const places = new Set(nodesOf(program.tree).flatMap((node) => (node.type === "case" ? [startOf(node.value)] : [])));
  return (it) =>
    it.op === "dispatch" && it.operation === "==" && places.has(it.at) ? { ...it, operation: "===" } : it;
}

/** Faults of a front end, which both backends share. */
export const TRANSLATION_FAULTS = inVm({
  "vm-times-one": {
    profile: "hack:legacy",
    summary: "x * 1.0 becomes x, and the promotion is lost",
    example: "print(opaque(6) * 1.0 / 2)",
    hooks: rewriting(() => dropTimesOne),
  },
  "vm-left-operand-read-late": {
    profile: "hack:legacy",
    summary: "A variable on the left is read after the right operand has changed it",
    needsShape: true,
    example: "let v = 1\nprint(v + v++)",
    hooks: rewriting(readLeftLate),
  },
  "vm-switch-is-strict": {
    profile: "hack:legacy",
    summary: "Cases are compared with === instead of ==",
    example: 'switch "1" { case 1 { print(1) } }',
    hooks: rewriting(strictCases),
  },
});
