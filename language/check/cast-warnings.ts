import type { Warning } from "../outcome.ts";
import { PRIMITIVES } from "../primitives.ts";
import type { Profile, Term } from "../profiles/profile.ts";
import { Trap } from "../semantics/context.ts";
import { Evaluator } from "../semantics/evaluator.ts";
import { INT_RANGE, isIntKind, isNumberKind, type NumberKind, widens } from "../values/kinds.ts";
import { show } from "../values/show.ts";
import type { Float, Int } from "../values/value.ts";
import type { Typed } from "./types.ts";

type Worded = Omit<Warning, "at">;

function aboutConstant(cast: Term, value: Int | Float, to: NumberKind, profile: Profile): Worded | undefined {
  const negative = isIntKind(to) && INT_RANGE[to].min === 0n && value.value <= -1;
  const what = negative ? `the negative ${show(value)} is made unsigned` : `${show(value)} is cast to ${to}`;
  try {
    const result = new Evaluator(profile).evaluate(cast, value, value) as Int | Float;
    if (result.value <= value.value && result.value >= value.value) return undefined;
    return {
      rule: negative ? "cast.negative-to-unsigned" : "cast.lossy",
      message: `${what} and becomes ${show(result)}`,
    };
  } catch (error) {
    if (!(error instanceof Trap)) throw error;
    return {
      rule: negative ? "cast.negative-to-unsigned" : "cast.must-fail",
      message: `${what}, which must fail with a ${error.kind}`,
    };
  }
}

/** The first cast of an operand in a rule that loses information, may lose it, or must fail. */
export function castWarning(term: Term, operands: readonly Typed[], profile: Profile): Worded | undefined {
  if (term.type !== "primitive") return undefined;
  const [arg] = term.args;
  const { params, result } = PRIMITIVES[term.name];
  const [from = "void", to = "void"] = [params[0]?.[0], result[0]];
  if (arg?.type !== "operand" || params.length > 1 || from === to || !isNumberKind(from) || !isNumberKind(to)) {
    return term.args.map((inner) => castWarning(inner, operands, profile)).find(Boolean);
  }
  const value = operands[arg.index]?.known as Int | Float | undefined;
  if (value) return aboutConstant(term, value, to, profile);
  if (isIntKind(from) && widens(from, to)) return undefined;
  return { rule: "cast.lossy", message: `the cast from ${from} to ${to} is lossy: ${to} cannot hold every ${from}` };
}
