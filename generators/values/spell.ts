import { bareValue } from "../../language/semantics/interpreter/literals.ts";
import { builtin, container, instance } from "../../language/syntax/build.ts";
import type { BareInteger, Expr } from "../../language/syntax/tree.ts";
import { INT_RANGE } from "../../language/values/kinds.ts";
import { type Constant, f64, i64, int, string, type Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import type { Vocabulary } from "../vocabulary.ts";

function bare(value: bigint): BareInteger {
  return { type: "integer", at: 0, magnitude: value < 0n ? -value : value, negative: value < 0n };
}

/** The constant, or a stand-in if a target has no literal for it. */
export function spellable(vocabulary: Vocabulary, constant: Constant): Constant {
  switch (constant.kind) {
    case "f64": {
      const { value } = constant;
      if (Number.isNaN(value)) return vocabulary.has("literal:nan") ? constant : f64(0.5);
      if (!Number.isFinite(value)) return vocabulary.has("literal:infinity") ? constant : f64(Math.sign(value) * 1e308);
      return Object.is(value, -0) && !vocabulary.has("literal:negative-zero") ? f64(0) : constant;
    }
    case "i32":
    case "i64": {
      const banned = constant.value === INT_RANGE[constant.kind].min && !vocabulary.has("literal:min-integer");
      return banned ? int(constant.kind, constant.value + 1n) : constant;
    }
    case "string":
      return vocabulary.has("literal:non-ascii") ? constant : string(constant.value.replace(/[^ -~\n\t]/g, "?"));
    default:
      return constant;
  }
}

/** A whole number as a bare integer, which takes the kind of its site, whichever it would have by itself. */
export function bareAtSite({ profile, vocabulary }: Builder, value: Value): Expr | undefined {
  const number = "value" in value ? value.value : undefined;
  const whole = Number.isSafeInteger(number) && !Object.is(number, -0) ? BigInt(number as number) : number;
  if (typeof whole !== "bigint") return undefined;
  const own = bareValue(bare(whole), profile);
  return own && vocabulary.kinds.includes(own.kind) && spellable(vocabulary, own) === own ? bare(whole) : undefined;
}

function literal(b: Builder, wanted: Constant): Expr {
  const constant = spellable(b.vocabulary, wanted);
  if (constant.kind !== "void") {
    const { value } = constant;
    const whole = b.bareFloats && Number.isSafeInteger(value) && !Object.is(value, -0) ? BigInt(value) : value;
    const short = typeof whole === "bigint" && bare(whole);
    if (short && bareValue(short, b.profile)?.kind === constant.kind) return short;
  }
  return { type: "literal", at: 0, value: constant };
}

/** An expression with no operations that gives a value, or an equal instance. */
export function spell(b: Builder, value: Value): Expr {
  switch (value.kind) {
    case "box":
    case "object":
      return instance(value.className, value.payload ? [spell(b, value.payload)] : []);
    case "class":
      return { type: "class", at: 0, name: value.name };
    case "resource":
      return builtin("resource", spell(b, i64(value.id)));
    case "vec":
    case "keyset":
    case "dict": {
      const items =
        value.kind === "dict" ? value.items.flatMap((item, i) => [value.keys[i] as Value, item]) : value.items;
      return container(
        value.kind,
        items.map((item) => spell(b, item)),
      );
    }
    default:
      return literal(b, value);
  }
}
