import { Rejection } from "../../check/rejection.ts";
import { A, B, callOf } from "../../profiles/terms.ts";
import { type Pattern, startOf } from "../../syntax/tree.ts";
import type { ExprOf } from "../tree.ts";
import { bind, newVariable, type Place, placeOf, read, sequence, type Typed } from "../typed.ts";
import { NEVER, SCALARS, showType, type Type, UNIT } from "../types.ts";
import { tagOf } from "./constructors.ts";
import type { Context } from "./context.ts";
import { expression } from "./expressions.ts";
import { Join } from "./join.ts";
import { operate, test } from "./operators.ts";
import { atSite, infer, type Want } from "./sites.ts";

/** What a pattern tests, if anything, and the variables that it binds. */
function destructure(cx: Context, pattern: Pattern, base: Place): { condition?: Typed; bindings: Typed[] } {
  const { type } = base;
  const { at } = pattern;
  if (pattern.type === "binding")
    return { bindings: pattern.name === "_" ? [] : [bind(cx.variable(pattern), read(base))] };
  if (pattern.type !== "variant-pattern") {
    const literal = atSite(cx, pattern, { name: "pattern", type });
    return { condition: operate(cx, "==", [read(base), literal], at), bindings: [] };
  }
  if (type.kind !== "declared" || type.declaration.name !== pattern.name)
    throw new Rejection("pattern", at, `a variant of ${pattern.name} cannot match ${showType(type)}`);
  const tag = cx.names.member(type.declaration, pattern.variant, at);
  const fields = cx.catalog.members(type)[tag] as readonly Type[];
  if (fields.length !== pattern.bindings.length)
    throw new Rejection(
      "pattern",
      at,
      `${pattern.variant} has ${fields.length} field(s), not ${pattern.bindings.length}`,
    );
  let offset = 0;
  const next = (field: Type): Typed => {
    const value = read({ of: "field", type: field, mutable: false, base, offset });
    offset += cx.catalog.slots(field);
    return value;
  };
  return {
    condition: test(callOf("i32.eq", A, B), [next(SCALARS.i32), tagOf(tag)], at),
    bindings: pattern.bindings.map((binding, i) => bind(cx.variable(binding), next(fields[i] as Type))),
  };
}

/** A case that no arm covers, if there is one. */
function uncovered(type: Type, patterns: readonly Pattern[]): string | undefined {
  const covered = new Set<string>();
  for (const pattern of patterns) {
    if (pattern.type === "binding") return undefined;
    if (pattern.type === "variant-pattern") covered.add(pattern.variant);
    if (pattern.type === "literal" && pattern.value.kind === "bool") covered.add(String(pattern.value.value));
  }
  const variants = type.kind === "declared" && type.declaration.type === "enum" && type.declaration.variants;
  const cases = variants ? variants.map(({ name }) => name) : type === SCALARS.bool ? ["true", "false"] : ["_"];
  return cases.find((name) => !covered.has(name));
}

export function match(cx: Context, expr: ExprOf<"match">, want: Want): Typed {
  const join = new Join(cx, "the arms of match", want);
  const subject = newVariable(NEVER);
  const effects = [bind(subject, infer(cx, expr.subject))];
  for (const [i, { pattern, value }] of expr.arms.entries()) {
    const { condition, bindings } = destructure(cx, pattern, placeOf(subject));
    // The arms cover every case, so the last needs no test.
    const last = i === expr.arms.length - 1;
    const arm = sequence([...bindings, join.exit(expression(cx, value, want), startOf(value), !last)]);
    effects.push(condition && !last ? { op: "if", type: UNIT, condition, consequent: arm } : arm);
  }
  const patterns = expr.arms.map(({ pattern }) => pattern);
  const missing = uncovered(subject.type, patterns);
  if (missing)
    throw new Rejection("pattern", expr.at, `this match on ${showType(subject.type)} needs an arm for ${missing}`);
  const joined = join.around({ op: "sequence", type: expr.arms.length > 0 ? UNIT : NEVER, effects });
  cx.note(expr, joined.type);
  return joined;
}
