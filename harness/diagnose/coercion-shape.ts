import { coercionsIn } from "../../generators/shrink/coercions.ts";
import type { Step } from "../../language/structural/coercions.ts";
import { showType } from "../../language/structural/types.ts";
import type { AnyNode } from "../../language/syntax/walk.ts";
import type { Judge } from "../judge/judge.ts";
import { REJECTS } from "./difference.ts";
import { brokenRules } from "./litmus.ts";
import type { Failure } from "./retrial.ts";
import { placesIn } from "./shape.ts";

/** Unsizing is named for what it ends in, behind whatever tail or wrapper. */
function nameOf({ rule, from, to }: Step): string {
  if (rule !== "unsize" && rule !== "coerce-unsized") return rule;
  const [before, after] = [showType(from), showType(to)];
  const count = (text: string, part: string): number => text.split(part).length;
  if (!after.includes("dyn ") || count(after, "[]") > count(before, "[]")) return "unsize an array";
  return before.includes("dyn ") ? "upcast" : "unsize to dyn";
}

const once = (names: readonly string[]): string[] => [...new Set(names)];

/**
 * What the coercions in a part of a structural program come to: a rule that is broken everywhere, if one is used.
 * Shrinking turns a site into a cast or a `let` if it can, so any other site is needed and is named. Else the rules are.
 */
export async function coercionShape(judge: Judge, failure: Failure, part: AnyNode): Promise<string | undefined> {
  const { program } = failure.judgement.case;
  const places = placesIn(part);
  const all = coercionsIn(program).filter(({ at }) => places.has(at));
  const weighty = all.filter(({ steps }) => steps.some(({ rule }) => rule !== "lose-mut" && rule !== "never"));
  const coercions = weighty.length > 0 ? weighty : all;
  const names = once(coercions.flatMap(({ steps }) => steps.map(nameOf)));
  const broken = (await brokenRules(judge, failure)).find((rule) => names.includes(rule));
  if (broken) return broken;
  const site = coercions.findLast(({ site }) => site !== "cast" && site !== "let")?.site;
  if (site) return `coercion at ${site}`;
  const rules = names.filter((name) => name !== "lose-mut" || names.length === 1);
  // An upcast needs a `dyn` to start from. A checker may refuse two rules in one order only.
  const needed = rules.filter((name) => name !== "unsize to dyn" || !rules.includes("upcast"));
  return (
    (failure.difference.facts.includes(REJECTS) ? needed.join(" then ") : needed.sort().join(" with ")) || undefined
  );
}
