import type { Position } from "../../syntax/source.ts";
import { type Expr, type ExprOf, startOf } from "../../syntax/tree.ts";
import type { Kind } from "../../values/kinds.ts";
import { bool, type Int, type Value } from "../../values/value.ts";
import { Trap } from "../context.ts";
import { makeContainer } from "../objects.ts";
import type { Environment } from "./environment.ts";
import { operand } from "./expressions.ts";
import type { ArrayValue, Datum } from "./frame.ts";
import { coerce, receive } from "./sites.ts";

function fail({ machine }: Environment, at: Position, kind: Trap["kind"], message: string): never {
  machine.at = at;
  throw new Trap(kind, message);
}

export function construct(
  expr: ExprOf<"new" | "class" | "container" | "array">,
  env: Environment,
  elements: Kind | undefined,
): Datum {
  const { machine } = env;
  machine.allocate?.(1 + ("items" in expr ? expr.items.length : 0));
  switch (expr.type) {
    case "class":
      return { kind: "class", name: expr.name };
    case "new":
      return instance(expr, env);
    case "container": {
      const args = expr.items.map((item) => operand(item, env));
      machine.at = expr.at;
      return makeContainer(expr.kind, args);
    }
    case "array": {
      const items: Value[] = [];
      for (const item of expr.items) items.push(receive("assign", item, elements ?? items[0]?.kind, env) as Value);
      return { kind: "array", element: (elements ?? items[0]?.kind) as Kind, items };
    }
  }
}

/** Only a bridge box keeps its argument. */
function instance({ className, args }: ExprOf<"new">, env: Environment): Value {
  const { bridges, kinds } = env.machine.profile;
  const [payload] = args.map((arg) => operand(arg, env));
  const held = bridges.get(className);
  if (!held) return { kind: kinds.includes("box") ? "box" : "object", className };
  if (payload?.kind === held) return { kind: "box", className, payload };
  const message = `a ${className} holds a ${held}, not ${payload?.kind}; convert the value first`;
  return fail(env, startOf(args[0] as Expr), "TypeError", message);
}

export function resource(id: Value, expr: ExprOf<"builtin">, env: Environment): Value {
  if (id.kind !== "i64")
    return fail(env, startOf(expr.operand), "TypeError", `cannot number a resource with ${id.kind}; use an i64`);
  env.machine.allocate?.(1);
  return { kind: "resource", id: id.value };
}

export function typeTest(expr: ExprOf<"type-test">, env: Environment): Value {
  const { name } = expr;
  const value = operand(expr.operand, env);
  const kind = env.machine.profile.typeNames.get(name);
  const matches = kind ? value.kind === kind : "className" in value && value.className === name;
  if (expr.method === "is") return bool(matches);
  if (matches) return value;
  const message = `found ${value.kind}, not ${name}, and .as never converts; test with x.is("${name}") first`;
  return fail(env, expr.at, "TypeError", message);
}

/** The place in an array that an index expression selects. */
export function element(array: ArrayValue, { index, at }: ExprOf<"index">, env: Environment): number {
  const place = Number((coerce("subscript", index, operand(index, env), "i32", env.machine) as Int).value);
  const { length } = array.items;
  if (place < 0 || place >= length) fail(env, at, "RangeError", `the index ${place} is outside 0..${length}`);
  return place;
}
