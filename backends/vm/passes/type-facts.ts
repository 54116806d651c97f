import type { Profile, Rule, Term } from "../../../language/profiles/profile.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { OP, TYPED } from "../bytecode/operators.ts";
import { ANY_KIND, type KindSet, kindsOfType, onlyKind } from "../graph/kind-set.ts";
import { constantNode, type Graph, type Label, Node } from "../graph/node.ts";
import { constantWord, needsTag, TAG } from "../runtime/word.ts";
import type { Pass } from "./pass.ts";
import { ruleSummary } from "./rule-summary.ts";

export const TYPE_FACT_PARTS = {
  /** The kinds of a parameter of a join, from the values that the jumps pass. */
  joinKinds: (incoming: readonly Node[]): KindSet => incoming.reduce((kinds, value) => kinds | value.kinds, 0),
  /** The kinds of a loop's parameter, once a turn has passed `next` for it. */
  widenKinds: (param: Node, next: Node): KindSet => param.kinds | next.kinds,
  /** The one rule that an operation is sure to choose on these kinds, if there is one. */
  certainRule: (rules: readonly Rule[]): Rule | undefined => (rules.length === 1 ? rules[0] : undefined),
};

/** Facts cross one back edge a sweep. Past this many sweeps, nothing is assumed of what loops carry. */
const MAX_SWEEPS = 6;

function enter({ params, edges, backEdge }: Label, sweep: number, parts: typeof TYPE_FACT_PARTS): void {
  for (let i = 0; i < params.length; i++) {
    const param = params[i] as Node;
    const entering = parts.joinKinds(edges.map((edge) => edge.arg(i)));
    if (!backEdge || sweep === 1) param.kinds = entering;
    else param.kinds |= sweep === MAX_SWEEPS ? ANY_KIND : entering;
  }
}

/** Starts from the hope that loops keep their kinds, and widens until that holds. */
function infer({ code }: Graph, parts: typeof TYPE_FACT_PARTS, profile: Profile): void {
  for (let sweep = 1, widened = true; widened && sweep <= MAX_SWEEPS; sweep++) {
    widened = false;
    for (const node of code) {
      const { op, label } = node;
      if (op.operation) node.kinds = ruleSummary(node, profile).result;
      else if (op === OP.LABEL) enter(label as Label, sweep, parts);
      else if (label?.backEdge === node) {
        for (let i = 0; i < label.params.length; i++) {
          const param = label.params[i] as Node;
          const kinds = parts.widenKinds(param, node.arg(i));
          widened ||= kinds !== param.kinds;
          param.kinds = kinds;
        }
      }
    }
  }
}

function expand(term: Term, site: Node, code: Node[]): Node {
  if (term.type === "constant") return constantNode(constantWord(term.value), kindsOfType(term.value.kind));
  let node: Node;
  if (term.type === "operand") {
    const operand = site.arg(term.index);
    if (!needsTag(onlyKind(operand.kinds) as Kind)) return operand;
    node = new Node(OP.UNTAG, [operand], operand.kinds);
  } else {
    const op = TYPED[term.name];
    const first = expand(term.args[0] as Term, site, code);
    node = new Node(op, op.reads === 1 ? [first] : [first, expand(term.args[1] as Term, site, code)], op.result);
    node.at = site.at;
  }
  code.push(node);
  return node;
}

/** Replaces a dynamic operation on known kinds with its rule's notice and primitives, which go to `code`. */
function specialize(node: Node, code: Node[], parts: typeof TYPE_FACT_PARTS, profile: Profile): void {
  const { operation, reads } = node.op;
  const left = onlyKind(node.arg(0).kinds);
  const right = reads === 2 ? onlyKind(node.arg(1).kinds) : undefined;
  if (!operation || !left || (reads === 2 && !right)) return;
  const rule = parts.certainRule(profile.cell(operation, left, right).rules);
  if (!rule?.term) return;
  if (rule.notice) code.push(Object.assign(new Node(OP.NOTICE, [], 0), { value: rule.id, at: node.at }));
  const result = expand(rule.term, node, code);
  const kind = onlyKind(result.kinds);
  if (kind && needsTag(kind)) {
    node.become(OP.TAG, [result]);
    node.flag = TAG[kind];
  } else if (rule.term.type === "primitive") {
    code.pop();
    node.become(result.op, result.args);
  } else node.becomeCopy(result);
}

function decideTest(node: Node): void {
  const { kinds } = node.arg(0);
  const tested = 1 << node.flag;
  if ((kinds & tested) === 0) node.becomeConstant(false);
  else if (kinds === tested && node.op === OP.IS_KIND) node.becomeConstant(true);
}

/** Infers the kinds of values across branches and loops, and turns dynamic operations on known kinds into typed ones. */
export const typeFacts: Pass<typeof TYPE_FACT_PARTS> = (graph, parts, profile) => {
  if (profile.typing === "static") return;
  infer(graph, parts, profile);
  const code: Node[] = [];
  for (const node of graph.code) {
    if (node.op.operation) specialize(node, code, parts, profile);
    else if (node.op === OP.IS_KIND || node.op === OP.IS_CLASS) decideTest(node);
    code.push(node);
  }
  graph.code = code;
};
