import type { Profile, Rule, Term } from "../../../spec/profiles/profile.ts";
import { type Operator, TYPED } from "../bytecode/operators.ts";
import { ANY_KIND, type KindSet, kindSet, kindsOfType } from "../graph/kind-set.ts";
import type { Node } from "../graph/node.ts";

/** What is true of every rule that a dynamic operation could choose. */
interface Summary {
  readonly result: KindSet;
  /** None can fail or run out of memory. */
  readonly total: boolean;
  readonly notices: boolean;
}

const cache = new WeakMap<Profile, Map<number, Summary>[]>();

function isTotal(term: Term | undefined): boolean {
  return term !== undefined && (term.type !== "primitive" || (!TYPED[term.name].effect && term.args.every(isTotal)));
}

function summarize(profile: Profile, op: Operator, left: KindSet, right: KindSet): Summary {
  const rules: Rule[] = profile.cells
    .filter((cell) => cell.operation === op.operation)
    .filter((cell) => kindsOfType(cell.left) & left && (!cell.right || kindsOfType(cell.right) & right))
    .flatMap((cell) => cell.rules);
  return {
    result: kindSet(rules.flatMap((rule) => rule.result)),
    total: rules.every((rule) => isTotal(rule.term)),
    notices: rules.some((rule) => rule.notice),
  };
}

/** Summarizes a dynamic operation over the kinds that its operands may have. */
export function ruleSummary(node: Node, profile: Profile): Summary {
  const { op } = node;
  let byOpcode = cache.get(profile);
  if (!byOpcode) {
    byOpcode = [];
    cache.set(profile, byOpcode);
  }
  byOpcode[op.code] ??= new Map();
  const known = byOpcode[op.code] as Map<number, Summary>;
  const left = node.arg(0).kinds;
  const right = op.reads === 2 ? node.arg(1).kinds : 0;
  const key = left * (ANY_KIND + 1) + right;
  let summary = known.get(key);
  if (!summary) {
    summary = summarize(profile, op, left, right);
    known.set(key, summary);
  }
  return summary;
}
