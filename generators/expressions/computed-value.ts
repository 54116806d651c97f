import { show } from "../../language/values/show.ts";
import type { Value } from "../../language/values/value.ts";
import type { Builder, Known } from "../builder.ts";
import { numberAs } from "../values/operands.ts";
import { related } from "../values/related.ts";
import { constant } from "./leaves.ts";
import { castTo, negated, operate } from "./operate.ts";

/** A guess at an operation that gives a value. */
function guess(b: Builder, value: Value): Known | undefined {
  const { random, rules } = b;
  if (value.kind === "bool") return negated(b, constant(b, { kind: "bool", value: !value.value }));
  if (value.kind === "string") {
    const cut = random.below(value.value.length + 1);
    const [head, tail] = [value.value.slice(0, cut), value.value.slice(cut)].map((part) =>
      constant(b, { ...value, value: part }),
    );
    return operate(b, b.vocabulary.offers(".") ? "." : "+", head, tail);
  }
  const roll = random.fraction();
  if (roll < 0.3 && b.vocabulary.offers("as")) return castTo(b, constant(b, related(b, value, b.kind())), value.kind);
  if (roll < 0.15) return operate(b, "neg", constant(b, rules.attempt("neg", value) ?? value));
  const [operation, inverse] = random.pick([
    ["+", "-"],
    ["-", "+"],
    ["*", "/"],
  ] as const);
  const amount = numberAs(b, value.kind, random.between(1, 2));
  return operate(b, operation, constant(b, rules.attempt(inverse, value, amount) ?? value), constant(b, amount));
}

/** A value as the result of an operation, which puts it in a temporary, or else as a constant. */
export function computedValue(b: Builder, value: Value): Known {
  for (let tries = 0; tries < 3 && "value" in value; tries++) {
    const known = guess(b, value);
    if (known && show(known.value) === show(value)) return known;
  }
  return constant(b, value);
}
