import { cached } from "../../../language/cached.ts";
import type { Operation, Profile, Rule, Term } from "../../../language/profiles/profile.ts";
import { OPERATORS, type Operator, TYPED } from "../bytecode/operators.ts";
import { ANY_KIND, type KindSet, kindSet, onlyKind } from "../graph/kind-set.ts";
import type { Node } from "../graph/node.ts";

/** What is true of every rule that a dynamic operation could choose. */
interface Summary {
  readonly result: KindSet;
  /** None can fail or run out of memory. */
  readonly total: boolean;
  readonly notices: boolean;
}

const cache = new WeakMap<Profile, Map<number, Summary>[]>();

const keyOf = (left: KindSet, right: KindSet): number => left * (ANY_KIND + 1) + right;

const IMPOSSIBLE: Summary = { result: 0, total: true, notices: false };

function isTotal(term: Term | undefined): boolean {
  return term !== undefined && (term.type !== "primitive" || (!TYPED[term.name].effect && term.args.every(isTotal)));
}

function ofRules(rules: readonly Rule[]): Summary {
  return {
    result: kindSet(rules.flatMap((rule) => rule.result)),
    total: rules.every((rule) => isTotal(rule.term)),
    notices: rules.some((rule) => rule.notice),
  };
}

function either(a: Summary, b: Summary): Summary {
  return { result: a.result | b.result, total: a.total && b.total, notices: a.notices || b.notices };
}

/** Takes one kind off a set at a time, down to single cells, and remembers every step. */
function summarize(
  known: Map<number, Summary>,
  profile: Profile,
  op: Operator,
  left: KindSet,
  right: KindSet,
): Summary {
  let summary = known.get(keyOf(left, right));
  if (summary) return summary;
  const part = (a: KindSet, b: KindSet): Summary => summarize(known, profile, op, a, b);
  const [a, b] = [onlyKind(left), onlyKind(right)];
  if (left === 0 || right === 0) summary = IMPOSSIBLE;
  else if (!a) summary = either(part(left & -left, right), part(left & (left - 1), right));
  else if (!b) summary = either(part(left, right & -right), part(left, right & (right - 1)));
  else if (!profile.kinds.includes(a) || !profile.kinds.includes(b)) summary = IMPOSSIBLE;
  else summary = ofRules(profile.cell(op.operation as Operation, a, op.reads === 2 ? b : undefined).rules);
  known.set(keyOf(left, right), summary);
  return summary;
}

/** Summarizes a dynamic operation over the kinds that its operands may have. */
export function ruleSummary(node: Node, profile: Profile): Summary {
  const { op } = node;
  const byOpcode = cached(cache, profile, () => OPERATORS.map(() => new Map()));
  const left = node.arg(0).kinds;
  const right = op.reads === 2 ? node.arg(1).kinds : ANY_KIND;
  const known = byOpcode[op.code] as Map<number, Summary>;
  return known.get(keyOf(left, right)) ?? summarize(known, profile, op, left, right);
}
