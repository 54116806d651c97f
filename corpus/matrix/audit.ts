import type { Sample } from "../../language/boundaries/samples.ts";
import { groupBy } from "../../language/group-by.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { type Interpreter, LawEvaluator } from "./law-evaluator.ts";
import { LAWS, type Law } from "./laws.ts";
import { lubOrders, type Orders } from "./structural-cells.ts";

export interface Counterexample {
  readonly kinds: readonly string[];
  readonly facts: readonly {
    readonly source: string;
    readonly outcome: string;
    readonly rule?: string;
    /** A whole program that shows it, where `source` is only a description. */
    readonly program?: string;
  }[];
}

export interface LawResult {
  readonly id: string;
  readonly statement: string;
  /** `not-applicable` if the profile lacks its operators, or no values meet its premise. */
  readonly status: "holds" | "broken" | "not-applicable";
  readonly checked: number;
  readonly broken: number;
  /** The smallest for each combination of kinds, the smallest of all first. */
  readonly counterexamples: readonly Counterexample[];
}

const LUB_ORDER = { id: "lub-order", statement: "a least upper bound does not depend on the order of the types" };

export const LAW_IDS: readonly string[] = [...LAWS, LUB_ORDER].map(({ id }) => id);

function resultOf(
  { id, statement }: Pick<Law, "id" | "statement">,
  checked: number,
  breaches: (Counterexample & { size: number })[],
): LawResult {
  breaches.sort((a, b) => a.size - b.size);
  const smallest = [...groupBy(breaches, ({ kinds }) => kinds.join(" ")).values()];
  const counterexamples = smallest.map(([{ kinds, facts }]) => ({
    kinds,
    facts: facts.map(({ source, outcome, rule, program }) => ({ source, outcome, rule, program })),
  }));
  const status = breaches.length > 0 ? "broken" : checked > 0 ? "holds" : "not-applicable";
  return { id, statement, status, checked, broken: breaches.length, counterexamples };
}

function checkLaw(law: Law, ask: LawEvaluator): LawResult {
  const applies = law.needs.every((operation) => ask.profile.operations.includes(operation));
  const values = applies ? (law.values?.(ask) ?? ask.samples) : [];
  const breaches: Parameters<typeof resultOf>[2] = [];
  let checked = 0;
  const visit = (a: Sample, b: Sample, c: Sample): void => {
    const facts = law.test(ask, a, b, c);
    if (facts !== undefined) checked++;
    if (facts === undefined || facts === true) return;
    const operands = [a, b, c].slice(0, law.arity);
    const size = operands.reduce((sum, { text }) => sum + text.length, 0);
    breaches.push({ kinds: operands.map(({ kind }) => kind), facts, size });
  };
  for (const a of values)
    for (const b of law.arity > 1 ? values : [a]) for (const c of law.arity > 2 ? values : [a]) visit(a, b, c);
  return resultOf(law, checked, breaches);
}

function checkLubOrder(sets: readonly Orders[]): LawResult {
  const breaches = sets.flatMap(([first, ...rest]) => {
    const other = rest.find(({ result }) => result !== first.result);
    if (!other) return [];
    const facts = [first, other].map(({ types, source, result }) => ({
      source: `lub(${types.join(", ")})`,
      outcome: result ?? "rejected",
      program: source,
    }));
    return [{ kinds: first.types, facts, size: 1000 * first.types.length + first.types.join("").length }];
  });
  return resultOf(LUB_ORDER, sets.length, breaches);
}

/** Tries laws on every combination of a profile's boundary values. */
export function audit(profile: Profile, interpret: Interpreter, ids: readonly string[] = LAW_IDS): LawResult[] {
  const ask = new LawEvaluator(profile, interpret);
  return [
    ...LAWS.filter(({ id }) => ids.includes(id)).map((law) => checkLaw(law, ask)),
    ...(ids.includes(LUB_ORDER.id) ? [checkLubOrder(profile.structural ? lubOrders() : [])] : []),
  ];
}
