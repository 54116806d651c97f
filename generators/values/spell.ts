import { literalClassOf } from "../../language/features-used.ts";
import { expressionFor } from "../../language/probes/spell.ts";
import { bareValue } from "../../language/semantics/interpreter/literals.ts";
import { bareInteger, literal } from "../../language/syntax/build.ts";
import type { BareInteger, Expr } from "../../language/syntax/tree.ts";
import {
  type Constant,
  type Float,
  float,
  int,
  isFloat,
  isInt,
  string,
  type Value,
} from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import type { Vocabulary } from "../vocabulary.ts";

/** The constant, or a stand-in if a target has no literal for it. */
export function spellable(vocabulary: Vocabulary, constant: Constant): Constant {
  const needed = literalClassOf(constant);
  if (!needed || vocabulary.has(needed)) return constant;
  if (isInt(constant)) return int(constant.kind, constant.value + 1n);
  if (constant.kind === "string") return string(constant.value.replace(/[^ -~\n\t]/g, "?"));
  const { kind, value } = constant as Float;
  if (needed === "literal:infinity") return float(kind, Math.sign(value) * 1e308);
  return float(kind, needed === "literal:nan" ? 0.5 : 0);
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
