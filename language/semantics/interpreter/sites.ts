import type { Site } from "../../profiles/profile.ts";
import { type Expr, startOf, type TypeName } from "../../syntax/tree.ts";
import { isNumberKind, type Kind } from "../../values/kinds.ts";
import type { Value } from "../../values/value.ts";
import type { Environment, Host } from "./environment.ts";
import { evaluate } from "./expressions.ts";
import type { Datum } from "./frame.ts";
import { exactly } from "./literals.ts";

/** The kind that an annotation names, or that of the elements if it names an array. */
export function kindNamed(type: TypeName): Kind {
  return type.type === "named-type" ? (type.name as Kind) : kindNamed(type.element);
}

/** A bare literal that fits takes the target's kind. Any other value goes by the site's rule. */
export function coerce(site: Site, expr: Expr, value: Value, target: Kind, machine: Host): Value {
  const literal = value.kind === target ? undefined : exactly(expr, target, machine);
  return literal ?? machine.rulesAt(startOf(expr)).convert(site, value, target);
}

/** The value that a site receives. With no target it is as a new variable would hold it. Arrays are copied. */
export function receive(site: Site, expr: Expr, target: Kind | undefined, env: Environment): Datum {
  const { machine } = env;
  const { profile } = machine;
  const value = evaluate(expr, env, target);
  if (profile.typing === "dynamic") return value;
  const implied = isNumberKind(value.kind) ? profile.defaultNumber : undefined;
  if (value.kind !== "array") return coerce(site, expr, value, target ?? implied ?? value.kind, machine);
  machine.allocate?.(1 + value.items.length);
  return { ...value, items: [...value.items] };
}
