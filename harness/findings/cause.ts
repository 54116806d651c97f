import type { PrimitiveName } from "../../spec/primitives.ts";
import type { Profile } from "../../spec/profiles/profile.ts";
import type { Kind } from "../../spec/values/kinds.ts";
import { suspectIn } from "./conversions.ts";
import { WRONG_NOTICES, WRONG_OUTPUT, WRONG_PLACE } from "./difference.ts";
import type { Operation } from "./operation.ts";
import type { Failure } from "./retrial.ts";
import { MANY_VALUES, type Placed, shapeOf } from "./shape.ts";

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

/** What is wrong, in terms that all the programs with the same bug share. */
export interface Cause {
  readonly subject: string;
  readonly symptom?: string;
}

function inOperation(operation: Operation, fact: string, profile: Profile): Cause {
  const suspect = suspectIn(operation, profile);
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

/** The cause of a shrunk program's failure. `steps` are its operations; `lone` says that the last fails by itself. */
export function causeOf(
  { judgement, difference }: Failure,
  steps: readonly Placed[],
  lone: boolean,
  pass: string | undefined,
): Cause {
  const { program } = judgement.case;
  const [fact = ""] = difference.facts;
  // These go wrong in the bookkeeping that all operations share.
  if (fact === WRONG_NOTICES) return { subject: "notices" };
  if (fact === WRONG_PLACE && lone) return { subject: "the place of an error" };
  const [first, last] = [steps[0], steps.at(-1)];
  if (lone && last) return inOperation(last, fact, program.profile);
  if (program.rejection) return { subject: program.rule.replace(/\..*/, "") };
  const shape = shapeOf(program.tree, steps);
  // A pass that moves or drops an error has another bug than one that spoils a value, which would have been printed.
  const symptom =
    pass && (isOfValues(fact) || fact === WRONG_PLACE) && shape !== MANY_VALUES ? "wrong error" : undefined;
  if (shape) return { subject: shape, symptom };
  return { subject: first ? `code around ${inOperation(first, fact, program.profile).subject}` : "plain values" };
}
