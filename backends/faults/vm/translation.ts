import type { Instruction, Module, Operand } from "../../../language/ir.ts";
import type { Accepted } from "../../../language/program.ts";
import { type Case, type Expr, type Stmt, startOf } from "../../../language/syntax/tree.ts";
import { walk } from "../../../language/syntax/walk.ts";
import type { VmHooks } from "../../vm/vm.ts";
import { BOTH_BACKENDS, type VmFault } from "./vm-fault.ts";

type Rewrite = (instruction: Instruction) => Instruction;

function mapBody(body: readonly Instruction[], rewrite: Rewrite): Instruction[] {
  return body.map((it) => {
    if ("body" in it) return { ...it, body: mapBody(it.body, rewrite) };
    if (it.op !== "if") return rewrite(it);
    return { ...it, consequent: mapBody(it.consequent, rewrite), alternate: mapBody(it.alternate, rewrite) };
  });
}

/** Rewrites the typed IR on its way into the VM. `plan` may look at the tree, as a front end would. */
function rewriting(plan: (program: Accepted) => Rewrite): VmHooks {
  return {
    input:
      (sound) =>
      (program): Module => {
        const rewrite = plan(program);
        return { functions: sound(program).functions.map((func) => ({ ...func, body: mapBody(func.body, rewrite) })) };
      },
  };
}

function nodesOf({ tree }: Accepted): (Expr | Stmt | Case)[] {
  const nodes: (Expr | Stmt | Case)[] = [];
  walk(tree, (node) => nodes.push(node as Expr));
  return nodes;
}

const isOne = (operand: Operand | undefined): boolean => operand?.kind === "f64" && operand.value === 1;

const dropTimesOne: Rewrite = (it) => {
  if (it.op !== "dispatch" || it.operation !== "*" || !it.args.some(isOne)) return it;
  return { op: "move", dst: it.dst, src: it.args[isOne(it.args[1]) ? 0 : 1] as Operand };
};

/** The checker copies a variable that `++` or `--` may change before it is used. This goes back to the variable. */
function readLeftLate(program: Accepted): Rewrite {
  const nodes = nodesOf(program);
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

function strictCases(program: Accepted): Rewrite {
  if (!program.profile.operations.includes("===")) return (it) => it;
  const places = new Set(nodesOf(program).flatMap((node) => (node.type === "case" ? [startOf(node.value)] : [])));
  return (it) =>
    it.op === "dispatch" && it.operation === "==" && places.has(it.at) ? { ...it, operation: "===" } : it;
}

const common = { profile: "hack:legacy", backends: BOTH_BACKENDS };

/** Faults of a front end, which both backends share. */
export const TRANSLATION_FAULTS: VmFault[] = [
  {
    ...common,
    id: "vm-times-one",
    summary: "x * 1.0 becomes x, and the promotion is lost",
    needsShape: false,
    example: "print(opaque(6) * 1.0 / 2)",
    hooks: rewriting(() => dropTimesOne),
  },
  {
    ...common,
    id: "vm-left-operand-read-late",
    summary: "A variable on the left is read after the right operand has changed it",
    needsShape: true,
    example: "let v = 1\nprint(v + v++)",
    hooks: rewriting(readLeftLate),
  },
  {
    ...common,
    id: "vm-switch-is-strict",
    summary: "Cases are compared with === instead of ==",
    needsShape: false,
    example: 'switch "1" { case 1 { print(1) } }',
    hooks: rewriting(strictCases),
  },
];
