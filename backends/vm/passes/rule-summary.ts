import { cached } from "../../../language/cached.ts";
import type { Operation, Profile, Term } from "../../../language/profiles/profile.ts";
import { OPERATORS, type Operator, TYPED } from "../bytecode/operators.ts";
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

function summarize(profile: Profile, { operation, reads }: Operator, left: KindSet, right: KindSet): Summary {
  const within = (set: KindSet) => profile.kinds.filter((kind) => set & kindsOfType(kind));
  const rights = reads === 2 ? within(right) : [undefined];
  const rules = within(left).flatMap((a) => rights.flatMap((b) => profile.cell(operation as Operation, a, b).rules));
  return {
    result: kindSet(rules.flatMap((rule) => rule.result)),
    total: rules.every((rule) => isTotal(rule.term)),
    notices: rules.some((rule) => rule.notice),
  };
}

/** Summarizes a dynamic operation over the kinds that its operands may have. */
export function ruleSummary(node: Node, profile: Profile): Summary {
  const { op } = node;
  const byOpcode = cached(cache, profile, () => OPERATORS.map(() => new Map()));
  const left = node.arg(0).kinds;
  const right = op.reads === 2 ? node.arg(1).kinds : 0;
  const known = byOpcode[op.code] as Map<number, Summary>;
  return cached(known, left * (ANY_KIND + 1) + right, () => summarize(profile, op, left, right));
}
