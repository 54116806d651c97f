import { spellingOf } from "../operators.ts";
import { PRIMITIVES } from "../primitives.ts";
import { suggest } from "../suggest.ts";
import { isFloatKind, isIntKind, isScalarKind, KINDS, type Kind } from "../values/kinds.ts";
import { int } from "../values/value.ts";
import { describePlace, type Place, type Written } from "./matching.ts";
import {
  arity,
  type Cell,
  isSite,
  type Operation,
  type Rule,
  STAGES,
  type Stage,
  type Term,
  wordFor,
} from "./profile.ts";
import { type Path, ProfileError } from "./profile-error.ts";
import type { Settings } from "./settings.ts";
import { A, callOf, primitivesOf, type TermResolver } from "./terms.ts";

export interface RuleContext {
  readonly settings: Settings;
  readonly operations: readonly Operation[];
  readonly stages: ReadonlyMap<string, Stage>;
  readonly terms: TermResolver;
}

const SITE_NOUNS: Readonly<Partial<Record<Operation, string>>> = {
  assign: "a variable",
  argument: "an argument",
  result: "a result",
  counter: "a bound",
  subscript: "an index",
};

function whatWasFound({ operation, left, right }: Place): string {
  if (operation === "truthy") return `cannot use ${left} as a condition`;
  if (operation === "bound") return `cannot use ${left} as a bound of a range`;
  if (operation === "as") return `cannot cast ${left} to ${right}`;
  if (operation === "[]") return `cannot index ${left} with ${right}`;
  if (isSite(operation)) return `cannot use ${left} as ${SITE_NOUNS[operation]} of type ${right}`;
  return `cannot apply ${spellingOf(operation)} to ${right ? `${left} and ${right}` : left}`;
}

const fill = (hint: string, { left, right }: Place): string =>
  hint.replaceAll("{left}", left).replaceAll("{right}", right ?? "");

function refusal(id: string, place: Place, hint: string, kind: Written["errorKind"] = "TypeError"): Rule {
  return { id, notice: false, result: [], error: { kind, message: `${whatWasFound(place)}; ${fill(hint, place)}` } };
}

/** The kind that the rest of the language needs an operation to give, if any. */
function requiredKind({ operation, left, right }: Place, { typing }: Settings): Kind | undefined {
  if (operation === "truthy") return "bool";
  if (operation === "bound" || (operation === "<=>" && typing === "dynamic")) return "i64";
  if (typing === "static" && (operation === "++" || operation === "--")) return left;
  return isSite(operation) ? right : undefined;
}

function resolveTerm(
  text: string,
  place: Place,
  path: Path,
  context: RuleContext,
): { term: Term; kinds: readonly Kind[] } {
  const operands = arity(place.operation) === 2 ? [place.left, place.right as Kind] : [place.left];
  const { term, kinds } = context.terms.resolve(text, operands, path);
  for (const name of primitivesOf(term)) {
    const { params, result, applies } = PRIMITIVES[name];
    const tagged = [...params, result].some((list) => list.length > 1 || !list.every(isScalarKind));
    if (tagged && context.settings.typing === "static")
      throw new ProfileError(path, `${name} needs tagged values, and so a dynamic profile.`);
    const missing = applies.find((operation) => !context.operations.includes(operation));
    if (missing) throw new ProfileError(path, `${name} applies "${missing}", which has no rules.`);
  }
  return { term, kinds: kinds === KINDS ? context.settings.kinds : kinds };
}

function valueRule(id: string, text: string, place: Place, path: Path, context: RuleContext): Rule {
  const { term, kinds } = resolveTerm(text, place, path, context);
  const required = requiredKind(place, context.settings);
  const wrong = kinds.find((kind) => (required ? kind !== required : !context.settings.kinds.includes(kind)));
  if (wrong) {
    const wanted = required ? `must give ${required}` : "must give one of the profile's kinds";
    throw new ProfileError(path, `${describePlace(place)} ${wanted}, but this gives ${wrong}.`);
  }
  return { id, notice: false, result: kinds, term };
}

function applyStage(rule: Rule, { removal, path }: Written, place: Place, context: RuleContext): Rule {
  if (!removal) return rule;
  const stage = context.stages.get(removal.family);
  if (!stage) {
    const hint = suggest(removal.family, context.stages.keys());
    throw new ProfileError([...path, "removal", "family"], `"stages" has no family "${removal.family}".${hint}`);
  }
  const last =
    removal.final === undefined
      ? undefined
      : valueRule(rule.id, removal.final, place, [...path, "removal", "final"], context);
  if (stage === "final" && last) return last;
  if (stage === "legacy" || removal.hint === undefined) return rule;
  const refused = refusal(rule.id, place, removal.hint);
  const report = `${describePlace(place)} relies on a coercion that is being removed; ${fill(removal.hint, place)}`;
  return STAGES.indexOf(stage) >= STAGES.indexOf("hard")
    ? { ...refused, report }
    : { ...rule, report, notice: stage === "soft" };
}

/** A written rule as it applies to one cell, at its family's stage. */
export function resolveRule(written: Written, place: Place, context: RuleContext): Rule {
  const { id, path } = written;
  const plain =
    written.value === undefined
      ? refusal(id, place, written.error ?? "", written.errorKind)
      : valueRule(id, written.value, place, [...path, "value"], context);
  const rule = applyStage(plain, written, place, context);
  if (written.when === undefined) return rule;
  const guard = resolveTerm(written.when, place, [...path, "when"], context);
  const risky = primitivesOf(guard.term).some(
    (name) => PRIMITIVES[name].fails.length + PRIMITIVES[name].applies.length > 0,
  );
  if (risky || guard.kinds.join() !== "bool")
    throw new ProfileError([...path, "when"], "a guard must give a bool and never fail.");
  return { ...rule, when: guard.term };
}

/** For a cell that no rule matches: a value that already has the needed kind passes, and any other is a TypeError. */
export function defaultRule(place: Place, settings: Settings): Rule {
  const { operation, left } = place;
  const converts = isSite(operation) || operation === "truthy" || operation === "bound";
  const required = converts ? requiredKind(place, settings) : undefined;
  if (required === left) return { id: `${operation}.exact`, notice: false, result: [left], term: A };
  const hint = required ? `convert it to ${required} first` : "convert the operands to kinds that it takes";
  return refusal(`${wordFor(operation)}.invalid`, place, hint);
}

/** Unary minus flips a float's sign, and is otherwise `0 - x` with a zero of `x`'s kind or the first integer kind. */
export function negationRules(kind: Kind, { kinds }: Settings, subtraction: (left: Kind) => Cell): Rule[] {
  if (isFloatKind(kind)) return [{ id: `neg.${kind}`, notice: false, result: [kind], term: callOf(`${kind}.neg`, A) }];
  const zero = int(isIntKind(kind) ? kind : (kinds.find(isIntKind) ?? "i64"), 0n);
  const fromZero = (term: Term): Term => {
    if (term.type === "operand") return term.index === 0 ? { type: "constant", value: zero } : A;
    return term.type === "constant" ? term : { ...term, args: term.args.map(fromZero) };
  };
  return subtraction(zero.kind).rules.map((rule) => {
    const head = { id: `neg.${rule.id.replace(/^sub\./, "")}`, ...(rule.when && { when: fromZero(rule.when) }) };
    if (!rule.error) return { ...rule, ...head, term: fromZero(rule.term) };
    const message = rule.error.message.replace(`${zero.kind} and ${kind}`, kind);
    return { ...rule, ...head, error: { ...rule.error, message } };
  });
}
