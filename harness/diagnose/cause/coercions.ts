import type { SiteName, Step } from "../../../language/structural/check.ts";
import type { Coercion } from "../../../language/structural/coercions-in.ts";
import { coercionsIn } from "../../../language/structural/coercions-in.ts";
import { showType } from "../../../language/structural/types.ts";
import type { AnyNode } from "../../../language/syntax/walk.ts";
import { askOnce } from "../ask.ts";
import { pairName } from "../failure/difference.ts";
import type { Failure } from "../failure/failure.ts";
import { placesIn } from "./shape.ts";

/** The part that coercions play in a structural program's failure. */
export type Coercions =
  | { readonly type: "coercion site"; readonly site: SiteName }
  | { readonly type: "coercion rules"; readonly rules: readonly string[]; readonly ordered: boolean };

const WRAPPER = `struct W { pad: i32, value: i32 }
impl W as Deref { type Target = i32; fn(&self) deref() -> &i32 { print(0); &self.value } }`;

const TRAITS = `trait A { fn(&self) a() -> i32 }
trait B: A { fn(&self) b() -> i32 }
impl bool as A { fn(&self) a() -> i32 { 1 } }
impl bool as B { fn(&self) b() -> i32 { 2 } }`;

const SLICE_DEREF = "impl []i32 as Deref { type Target = i32; fn(&self) deref() -> &i32 { &self[0] } }";

/**
 * Each structural rule in a plain program, by the name that it has in a cause, and then each way to join two rules.
 * One that needs another comes after it.
 */
const PLAIN_COERCIONS: readonly (readonly [rules: readonly string[], source: string])[] = [
  [["deref"], `${WRAPPER}\nprint(*(&W { pad: 1, value: 2 } as &i32))`],
  [["fn-pointer"], "fn f() -> i32 { 1 }\nprint((f as fn() -> i32)())"],
  [["unsize an array"], "print(&[4, 5, 6] as &[]i32)"],
  [["unsize to dyn"], `${TRAITS}\nprint((&true as &dyn B).b())`],
  [["upcast"], `${TRAITS}\nprint((&true as &dyn B as &dyn A).a())`],
  [["deref", "unsize an array"], "let s: &[]i32 = &&[4, 5, 6]\nprint(s)"],
  [["deref", "unsize to dyn"], `${TRAITS}\nlet b: &dyn B = &&true\nprint(b.b())`],
  [["unsize an array", "deref"], `${SLICE_DEREF}\nlet n: &i32 = &[4, 5, 6]\nprint(*n)`],
];

const FUEL = 1000;

export interface BrokenRules {
  readonly rules: readonly string[];
  /** That of the plain program. */
  readonly failure: Failure;
}

/** A rule that is used here, or a pair of them, that the backend gets wrong even in a plain program. */
export async function brokenRulesIn(
  failure: Failure,
  coercions: readonly Coercion[],
): Promise<BrokenRules | undefined> {
  const { pair } = failure.difference;
  // The answer is the same for every program.
  const all = await askOnce(failure.judge, ["casts", pairName(pair), pair.rewrite, failure.program.profile.name], () =>
    Promise.all(
      PLAIN_COERCIONS.map(async ([rules, source]) => ({ rules, failure: await failure.retry(source, FUEL) })),
    ),
  );
  const path = (rules: readonly string[]): string => `/${rules.join("/")}/`;
  const paths = coercions.map(({ steps }) => path(steps.map(nameOf)));
  return all.find(
    (one): one is BrokenRules => Boolean(one.failure) && paths.some((used) => used.includes(path(one.rules))),
  );
}

/** Unsizing is named for what it ends in, behind whatever tail or wrapper. */
export function nameOf({ rule, from, to }: Step): string {
  if (rule !== "unsize" && rule !== "coerce-unsized") return rule;
  const [before, after] = [showType(from), showType(to)];
  const count = (text: string, part: string): number => text.split(part).length;
  if (!after.includes("dyn ") || count(after, "[]") > count(before, "[]")) return "unsize an array";
  return before.includes("dyn ") ? "upcast" : "unsize to dyn";
}

/**
 * What the coercions in a part of a structural program come to: a rule that is broken everywhere, if one is used.
 * Shrinking turns a site into a cast or a `let` if it can, so any other site is needed and is named. Else the rules are.
 */
export async function coercionsBehind(failure: Failure, part: AnyNode): Promise<Coercions | undefined> {
  const places = placesIn(part);
  const all = coercionsIn(failure.program).filter(({ at }) => places.has(at));
  if (all.length === 0) return undefined;
  const weighty = all.filter(({ steps }) => steps.some(({ rule }) => rule !== "lose-mut" && rule !== "never"));
  const coercions = weighty.length > 0 ? weighty : all;
  const names = [...new Set(coercions.flatMap(({ steps }) => steps.map(nameOf)))];
  const broken = await brokenRulesIn(failure, coercions);
  if (broken) return { type: "coercion rules", rules: broken.rules, ordered: broken.rules.length > 1 };
  const site = coercions.findLast(({ site }) => site !== "cast" && site !== "let")?.site;
  if (site) return { type: "coercion site", site };
  const rules = names.filter((name) => name !== "lose-mut" || names.length === 1);
  // An upcast needs a `dyn` to start from. A checker may refuse two rules in one order only.
  const needed = rules.filter((name) => name !== "unsize to dyn" || !rules.includes("upcast"));
  const ordered = failure.shows("rejects");
  return { type: "coercion rules", rules: ordered ? needed : needed.sort(), ordered };
}
