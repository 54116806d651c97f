import type { SiteName, Step } from "../../../language/structural/check.ts";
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

/** Each structural rule in a plain cast, by the name that it has in a cause. One that needs another comes after it. */
const PLAIN_CASTS = Object.entries({
  deref: `${WRAPPER}\nprint(*(&W { pad: 1, value: 2 } as &i32))`,
  "fn-pointer": "fn f() -> i32 { 1 }\nprint((f as fn() -> i32)())",
  "unsize an array": "print(&[4, 5, 6] as &[]i32)",
  "unsize to dyn": `${TRAITS}\nprint((&true as &dyn B).b())`,
  upcast: `${TRAITS}\nprint((&true as &dyn B as &dyn A).a())`,
});

const FUEL = 1000;

/** The rules that a backend gets wrong even in a plain cast. The answer is the same for every program. */
function brokenRules(failure: Failure): Promise<string[]> {
  const { pair } = failure.difference;
  return askOnce(failure.judge, ["casts", pairName(pair), pair.rewrite, failure.program.profile.name], async () => {
    const tried = PLAIN_CASTS.map(async ([rule, source]) => ((await failure.retry(source, FUEL)) ? [rule] : []));
    return (await Promise.all(tried)).flat();
  });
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
  const broken = (await brokenRules(failure)).find((rule) => names.includes(rule));
  if (broken) return { type: "coercion rules", rules: [broken], ordered: false };
  const site = coercions.findLast(({ site }) => site !== "cast" && site !== "let")?.site;
  if (site) return { type: "coercion site", site };
  const rules = names.filter((name) => name !== "lose-mut" || names.length === 1);
  // An upcast needs a `dyn` to start from. A checker may refuse two rules in one order only.
  const needed = rules.filter((name) => name !== "unsize to dyn" || !rules.includes("upcast"));
  const ordered = failure.shows("rejects");
  return { type: "coercion rules", rules: ordered ? needed : needed.sort(), ordered };
}
