import { bareValue } from "../../language/profiles/literal-kinds.ts";
import { type Expr, type ExprOf, startOf } from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { bool, int, string, type Value } from "../../language/values/value.ts";
import type { Datum, Environment } from "./environment.ts";
import { construct, element, resource, typeTest } from "./objects.ts";
import { kindNamed } from "./sites.ts";
import { call } from "./statements.ts";

/** `elements` is the kind that an array literal's site wants its elements to have. */
export function evaluate(expr: Expr, env: Environment, elements?: Kind): Datum {
  const value = meaning(expr, env, elements);
  if (value.kind !== "array") env.machine.observer.value?.(expr, value);
  return value;
}

/** An operand, which the checker has shown to be no array. */
export const operand = evaluate as (expr: Expr, env: Environment) => Value;

export function condition(expr: Expr, env: Environment): boolean {
  const value = operand(expr, env);
  return env.machine.rulesAt(startOf(expr)).truthy(value);
}

function truth(value: boolean, env: Environment): Value {
  return env.machine.program.profile.truth === "bool" ? bool(value) : int("i32", value ? 1n : 0n);
}

function meaning(expr: Expr, env: Environment, elements: Kind | undefined): Datum {
  const { machine } = env;
  switch (expr.type) {
    case "literal":
      return expr.value;
    case "integer":
      return bareValue(expr, machine.program.profile) as Value;
    case "variable":
      return env.slot(expr.name).value;
    case "binary": {
      const left = operand(expr.left, env);
      const right = operand(expr.right, env);
      return machine.rulesAt(expr.at).apply(expr.operator, left, right);
    }
    case "logical":
      if (expr.operator === "&&") return truth(condition(expr.left, env) && condition(expr.right, env), env);
      return truth(condition(expr.left, env) || condition(expr.right, env), env);
    case "unary":
      return unary(expr, env);
    case "update":
      return update(expr, env);
    case "cast": {
      const value = evaluate(expr.operand, env);
      return value.kind === "array" ? value : machine.rulesAt(expr.at).convert("as", value, kindNamed(expr.target));
    }
    case "index":
      return index(expr, env);
    case "builtin":
      return expr.name === "opaque" ? evaluate(expr.operand, env, elements) : builtin(expr, env);
    case "call":
      return call(expr, env);
    case "interpolation":
      return interpolate(expr, env);
    case "type-test":
      return typeTest(expr, env);
    default:
      return construct(expr, env, elements);
  }
}

function unary({ operator, at, operand: inner }: ExprOf<"unary">, env: Environment): Value {
  const value = operand(inner, env);
  const rules = env.machine.rulesAt(at);
  return operator === "!" ? truth(!rules.truthy(value), env) : rules.apply(operator === "-" ? "neg" : "~", value);
}

function update({ operator, prefix, target, at }: ExprOf<"update">, env: Environment): Datum {
  const slot = env.slot(target.name);
  const before = slot.value as Value;
  slot.value = env.machine.rulesAt(at).apply(operator, before);
  return prefix ? slot.value : before;
}

function index(expr: ExprOf<"index">, env: Environment): Value {
  const target = evaluate(expr.target, env);
  if (target.kind === "array") return target.items[element(target, expr, env)] as Value;
  const key = operand(expr.index, env);
  return env.machine.rulesAt(expr.at).apply("[]", target, key);
}

function builtin(expr: ExprOf<"builtin">, env: Environment): Value {
  const value = operand(expr.operand, env);
  if (expr.name === "resource") return resource(value, expr, env);
  const rules = env.machine.rulesAt(expr.at);
  return expr.name === "str" ? rules.apply("str", value) : bool(rules.truthy(value));
}

function interpolate({ texts, holes }: ExprOf<"interpolation">, env: Environment): Value {
  return holes.reduce(
    (before: Value, hole, i) => {
      const value = operand(hole, env);
      const rules = env.machine.rulesAt(startOf(hole));
      const joined = rules.apply(".", before, value);
      const after = texts[i + 1];
      return after ? rules.apply(".", joined, string(after)) : joined;
    },
    string(texts[0] ?? ""),
  );
}
