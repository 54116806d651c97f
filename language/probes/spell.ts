import { builtin, classOf, container, instance, literal } from "../syntax/build.ts";
import type { Expr } from "../syntax/tree.ts";
import { type Constant, i64, type Value } from "../values/value.ts";

/**
 * An expression with no operations that gives a value, or an equal instance. `spellConstant` writes each constant in
 * it; the default is a literal that names its kind, which means the same in every profile.
 */
export function expressionFor(value: Value, spellConstant: (constant: Constant) => Expr = literal): Expr {
  const spell = (part: Value): Expr => expressionFor(part, spellConstant);
  switch (value.kind) {
    case "box":
    case "object":
      return instance(value.className, value.payload ? [spell(value.payload)] : []);
    case "class":
      return classOf(value.name);
    case "resource":
      return builtin("resource", spell(i64(value.id)));
    case "vec":
    case "keyset":
      return container(value.kind, value.items.map(spell));
    case "dict":
      return container("dict", value.keys.flatMap((key, i) => [key, value.items[i] as Value]).map(spell));
    default:
      return spellConstant(value);
  }
}
