import { prefixOperation } from "../../operators.ts";
import { truthValue } from "../../probes/operations.ts";
import { type Expr, type ExprOf, startOf } from "../../syntax/tree.ts";
import type { Kind } from "../../values/kinds.ts";
import { bool, string, type Value } from "../../values/value.ts";
import type { Environment } from "./environment.ts";
import type { Datum } from "./frame.ts";
import { bareValue } from "./literals.ts";
import { construct, element, resource, typeTest } from "./objects.ts";
import { kindNamed } from "./sites.ts";
import { call } from "./statements.ts";

/** `elements` is the kind that an array literal's site wants its elements to have. */
export function evaluate(expr: Expr, env: Environment, elements?: Kind): Datum {
  const value = meaning(expr, env, elements);
  if (value.kind !== "array") env.machine.evaluated(expr, value);
  return value;
}

/** An operand, which may be no array. */
export function operand(expr: Expr, env: Environment): Value {
  const value = meaning(expr, env, undefined);
  if (value.kind === "array") return env.machine.malformed("an array as an operand");
  env.machine.evaluated(expr, value);
  return value;
}

export function lookUp(name: string, { frame, machine }: Environment): Datum {
  return frame.get(name) ?? machine.malformed(`the unknown variable ${name}`);
}

export function condition(expr: Expr, env: Environment): boolean {
  const value = operand(expr, env);
  return env.machine.rulesAt(startOf(expr)).truthy(value);
}

const truth = (flag: boolean, env: Environment): Value => truthValue(env.machine.profile, flag);

function meaning(expr: Expr, env: Environment, elements: Kind | undefined): Datum {
  const { machine } = env;
  switch (expr.type) {
    case "literal":
    case "integer": {
      const read = machine.read(expr);
      if (read.type === "literal") return read.value;
      return bareValue(read, machine.profile) ?? machine.malformed("an integer that no kind holds");
    }
    case "variable":
      return lookUp(expr.name, env);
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
  return operator === "!" ? truth(!rules.truthy(value), env) : rules.apply(prefixOperation(operator), value);
}

function update({ operator, prefix, target, at }: ExprOf<"update">, env: Environment): Datum {
  const before = lookUp(target.name, env) as Value;
  const after = env.machine.rulesAt(at).apply(operator, before);
  env.frame.set(target.name, after);
  return prefix ? after : before;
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
