import { bareValue } from "../../language/profiles/literal-kinds.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { trap } from "../../language/semantics/context.ts";
import { makeContainer } from "../../language/semantics/objects.ts";
import type { Expr, ExprOf } from "../../language/syntax/tree.ts";
import { bool, int, string, type Value } from "../../language/values/value.ts";
import type { Held } from "./frame.ts";
import type { Simulator } from "./simulator.ts";
import { unfit } from "./unfit.ts";

/** Keeps a loop that nests a container in itself from filling the output. */
const HEAVIEST_CONTAINER = 40;

/** What `!`, `&&` and `||` give. */
export function truthValue({ truth }: Profile, holds: boolean): Value {
  return truth === "bool" ? bool(holds) : int("i32", holds ? 1n : 0n);
}

/** Evaluates an expression that is not an array. */
export function scalar(simulator: Simulator, expr: Expr): Value {
  const value = evaluate(simulator, expr);
  return value.kind === "array" ? unfit() : value;
}

export function evaluate(s: Simulator, expr: Expr): Held {
  const { rules } = s;
  switch (expr.type) {
    case "literal":
      return expr.value;
    case "integer":
      return bareValue(expr, s.vocabulary.profile) ?? unfit();
    case "variable":
      return s.frame.get(expr.name);
    case "binary":
      return rules.apply(expr.operator, scalar(s, expr.left), scalar(s, expr.right));
    case "builtin":
      return builtin(s, expr);
    case "unary":
      if (expr.operator === "!") return truthValue(s.vocabulary.profile, !rules.truthy(scalar(s, expr.operand)));
      return rules.apply(expr.operator === "-" ? "neg" : "~", scalar(s, expr.operand));
    case "logical": {
      const left = rules.truthy(scalar(s, expr.left));
      const decided = left === (expr.operator === "||");
      return truthValue(s.vocabulary.profile, decided ? left : rules.truthy(scalar(s, expr.right)));
    }
    case "cast":
      return rules.convert("as", scalar(s, expr.operand), (expr.target as { name: Value["kind"] }).name);
    case "update": {
      const before = scalar(s, expr.target);
      const after = rules.apply(expr.operator, before);
      s.frame.set(expr.target.name, after);
      return expr.prefix ? after : before;
    }
    case "call":
      return s.call(expr.name, expr.args);
    case "index": {
      const target = evaluate(s, expr.target);
      if (target.kind === "array") return target.items[s.subscript(target, expr.index)] as Held;
      return rules.apply("[]", target, scalar(s, expr.index));
    }
    case "interpolation":
      return interpolate(s, expr);
    case "new":
      return construct(s, expr);
    case "class":
      return { kind: "class", name: expr.name };
    case "container": {
      const made = makeContainer(
        expr.kind,
        expr.items.map((item) => scalar(s, item)),
      );
      return made.weight > HEAVIEST_CONTAINER ? unfit() : made;
    }
    case "type-test":
      return test(s, expr);
    default:
      return unfit();
  }
}

function builtin(s: Simulator, { name, operand }: ExprOf<"builtin">): Held {
  if (name === "opaque") return evaluate(s, operand);
  const value = scalar(s, operand);
  if (name === "str") return s.rules.apply("str", value);
  if (name === "bool") return bool(s.rules.truthy(value));
  return value.kind === "i64" ? { kind: "resource", id: value.value } : trap("TypeError", "not an id");
}

function interpolate(s: Simulator, { texts, holes }: ExprOf<"interpolation">): Value {
  let whole: Value = string(texts[0] as string);
  for (const [i, hole] of holes.entries()) {
    whole = s.rules.apply(".", whole, scalar(s, hole));
    const text = texts[i + 1];
    if (text) whole = s.rules.apply(".", whole, string(text));
  }
  return whole;
}

function construct(s: Simulator, { className, args }: ExprOf<"new">): Value {
  const { kinds, bridges } = s.vocabulary.profile;
  const kind = kinds.includes("box") ? "box" : "object";
  if (!args[0]) return { kind, className };
  const payload = scalar(s, args[0]);
  return payload.kind === bridges.get(className) ? { kind, className, payload } : trap("TypeError", "not a payload");
}

function test(s: Simulator, { method, operand, name }: ExprOf<"type-test">): Value {
  const value = scalar(s, operand);
  const kind = s.vocabulary.profile.typeNames.get(name);
  const matches = kind ? value.kind === kind : "className" in value && value.className === name;
  if (method === "is") return bool(matches);
  return matches ? value : trap("TypeError", "not of that type");
}
