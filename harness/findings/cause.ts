import type { PrimitiveName } from "../../spec/primitives.ts";
import type { Profile } from "../../spec/profiles/profile.ts";
import type { Kind } from "../../spec/values/kinds.ts";
import { suspectIn } from "./conversions.ts";
import { type Difference, WRONG_OUTPUT } from "./difference.ts";
import type { Operation } from "./operation.ts";

/** Primitives that an implementation tends to write once, so that one bug spoils them all. */
const FAMILIES: readonly (readonly [pattern: RegExp, name: string])[] = [
  [/^[iu]\d+\.(?:to|wrap)_[iu]\d+$/, "integer to integer"],
  [/^(?:[iu]\d+|number)\.to_f64$/, "integer to float"],
  [/^f64\.to_[iu]\d+/, "float to integer"],
  [/^(?:[iu]\d+|number)\.(?:add|sub|mul|neg)/, "integer arithmetic"],
  [/^[iu]\d+\.rem/, "integer remainder"],
  [/^[iu]\d+\.div$/, "integer division"],
  [/^[iu]\d+\.(?:lt|le)$/, "integer ordering"],
  [/^f64\.(?:lt|le)$/, "float ordering"],
  [/^number\.(?:lt|le|compare)/, "mixed ordering"],
  [/^i64\.sh/, "shift"],
  [/^string\.(?:and|or|xor)$/, "bitwise operators on strings"],
];

const familyOf = (primitive: PrimitiveName): string =>
  FAMILIES.find(([pattern]) => pattern.test(primitive))?.[1] ?? primitive;

/** From the plainest kind to the oddest. */
const KIND_ORDER: readonly Kind[] = ["i32", "u32", "i64", "u64", "f64", "string", "bool", "void"];
const oddness = (kind: Kind): number => (KIND_ORDER.includes(kind) ? KIND_ORDER.indexOf(kind) : KIND_ORDER.length);

/** A wrong value may turn into any other failure downstream, but a TypeError depends on kinds alone. */
const isOfValues = (fact: string): boolean => /^(?:misses|raises) (?!TypeError)/.test(fact);

/** What is wrong in an operation that fails by itself, in terms that all the rules with the same bug share. */
export function causeIn(
  operation: Operation,
  { facts }: Difference,
  profile: Profile,
): { subject: string; symptom: string } {
  const suspect = suspectIn(operation, profile);
  const [fact = ""] = facts;
  if (suspect)
    return {
      subject: familyOf(suspect.primitive),
      symptom: suspect.converts && isOfValues(fact) ? WRONG_OUTPUT : fact,
    };
  // A refusal or a constant computes nothing, so a lane that departs from it treats some kind in a way of its own.
  const { left, right = left } = operation.cell;
  const kind = oddness(right) > oddness(left) ? right : left;
  return { subject: `${kind} as ${operation.right ? "an operand" : "the only operand"}`, symptom: fact };
}
