import { expressionFor } from "../../language/probes/spell.ts";
import { bareValue } from "../../language/semantics/interpreter/literals.ts";
import { bareInteger, literal } from "../../language/syntax/build.ts";
import type { BareInteger, Expr } from "../../language/syntax/tree.ts";
import { INT_RANGE } from "../../language/values/kinds.ts";
import { type Constant, float, int, isFloat, isInt, string, type Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import type { Vocabulary } from "../vocabulary.ts";

/** The constant, or a stand-in if a target has no literal for it. */
export function spellable(vocabulary: Vocabulary, constant: Constant): Constant {
  if (isFloat(constant)) {
    const { kind, value } = constant;
    if (Number.isNaN(value)) return vocabulary.has("literal:nan") ? constant : float(kind, 0.5);
    if (!Number.isFinite(value))
      return vocabulary.has("literal:infinity") ? constant : float(kind, Math.sign(value) * 1e308);
    return Object.is(value, -0) && !vocabulary.has("literal:negative-zero") ? float(kind, 0) : constant;
  }
  if (isInt(constant)) {
    const { kind, value } = constant;
    const banned = value < 0n && value === INT_RANGE[kind].min && !vocabulary.has("literal:min-integer");
    return banned ? int(kind, value + 1n) : constant;
  }
  if (constant.kind !== "string" || vocabulary.has("literal:non-ascii")) return constant;
  return string(constant.value.replace(/[^ -~\n\t]/g, "?"));
}

/** A number as an integer with no suffix, if it is whole. */
function asBare(value: Value): BareInteger | undefined {
  if (isInt(value)) return bareInteger(value.value);
  const whole = isFloat(value) && Number.isSafeInteger(value.value) && !Object.is(value.value, -0);
  return whole ? bareInteger(BigInt(value.value)) : undefined;
}

/** A whole number as a bare integer, which takes the kind of its site, whichever it would have by itself. */
export function bareAtSite({ profile, vocabulary }: Builder, value: Value): Expr | undefined {
  const bare = asBare(value);
  const own = bare && bareValue(bare, profile);
  return own && vocabulary.kinds.includes(own.kind) && spellable(vocabulary, own) === own ? bare : undefined;
}

/** An expression with no operations that gives a value. A number is bare wherever that keeps its kind. */
export function spell(b: Builder, value: Value): Expr {
  return expressionFor(value, (wanted) => {
    const constant = spellable(b.vocabulary, wanted);
    const bare = (b.bareFloats || isInt(constant)) && asBare(constant);
    return bare && bareValue(bare, b.profile)?.kind === constant.kind ? bare : literal(constant);
  });
}
