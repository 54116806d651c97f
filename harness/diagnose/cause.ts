import type { PrimitiveName } from "../../language/primitives.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import type { AnyNode } from "../../language/syntax/walk.ts";
import { nodesOfType } from "../../language/syntax/walk.ts";
import { isIntKind, type Kind } from "../../language/values/kinds.ts";
import type { Value } from "../../language/values/value.ts";
import { convertedForms, suspectIn } from "./conversions.ts";
import { WRONG_NOTICES, WRONG_OUTPUT, WRONG_PLACE } from "./difference.ts";
import type { Isolated } from "./isolate.ts";
import type { Operation } from "./operation.ts";
import type { Failure } from "./retrial.ts";
import { LOOP, MANY_VALUES, type Placed, shapeOf } from "./shape.ts";

/** Past a signed byte. */
const LARGE = 128;
const DEAD_CODE = "dead-code";
const ALLOCATOR = "register-allocation";

/** Primitives that an implementation tends to write once, so that one bug spoils them all. */
const FAMILIES: readonly (readonly [pattern: RegExp, name: string])[] = [
  [/^[iu]\d+\.(?:to|wrap)_[iu]\d+$/, "integer to integer"],
  [/^(?:i\d+|number)\.to_f64$/, "integer to float"],
  [/^u\d+\.to_f64$/, "unsigned integer to float"],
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
  // A refusal or a constant computes nothing, so a backend that departs from it treats some kind in a way of its own.
  const { left, right = left } = operation.cell;
  const kind = oddness(right) > oddness(left) ? right : left;
  return { subject: `${kind} as ${operation.right ? "an operand" : "the only operand"}`, symptom: fact };
}

/** An operation that fails with one operand in sight, and needs no conversion of it, is being simplified wrongly. */
function withConstant({ operation, form }: Isolated, shrunk: Operation, profile: Profile): string | undefined {
  if (!operation?.right || (form !== "left" && form !== "right")) return undefined;
  const side = form === "left" ? "right" : "left";
  if (convertedForms(operation, profile).some((other) => other[side] !== operation[side])) return undefined;
  const constant = shrunk[side] ?? (operation[side] as Value);
  const { kind } = constant;
  // A constant that cannot be made small is encoded wrongly, whatever the operator.
  if ("value" in constant && typeof constant.value === "bigint" && Math.abs(Number(constant.value)) >= LARGE)
    return "a large constant operand";
  return `${operation.cell.operation} with a constant ${isIntKind(kind) ? "integer" : kind}`;
}

function hasOperandTwice(tree: AnyNode): boolean {
  return nodesOfType(tree, "binary").some(
    ({ left, right }) => left.type === "variable" && right.type === "variable" && left.name === right.name,
  );
}

/** The cause of a shrunk program's failure. `steps` are its operations; `lone` says that the last fails by itself. */
export function causeOf(
  best: Failure,
  steps: readonly Placed[],
  lone: boolean,
  pass: string | undefined,
  isolated?: Isolated,
): Cause {
  const { program } = best.judgement.case;
  const { profile, tree } = program;
  const [fact = ""] = best.difference.facts;
  if (tree.body.length === 0) return { subject: "even the empty program", symptom: fact };
  // These go wrong in the bookkeeping that all operations share.
  if (fact === WRONG_NOTICES) return { subject: "notices" };
  if (program.rejection) return { subject: program.rule.replace(/\..*/, "") };
  const shape = lone ? undefined : shapeOf(tree, steps, pass !== undefined);
  if (fact === WRONG_PLACE && (lone || !(shape || pass))) return { subject: "the place of an error" };
  // An allocator knows nothing of operations, only of how long values live.
  if (pass === ALLOCATOR) return { subject: shape === MANY_VALUES || shape === LOOP ? shape : "temporaries" };
  // Nor does it matter what a deleted operation was, or where it stood. A call is deleted for other reasons.
  if (pass === DEAD_CODE)
    return { subject: nodesOfType(tree, "call").length > 0 ? "an unused call" : "an unused value" };
  const [first, last] = [steps[0], steps.at(-1)];
  const simplified = isolated && last && withConstant(isolated, last, profile);
  if (simplified) return { subject: simplified };
  if (lone && last) return inOperation(last, fact, profile);
  // A pass that brings an error forward has another bug than one that spoils a value, which would have been printed.
  const moved = pass && (fact === WRONG_PLACE || /^raises (?!TypeError)/.test(fact));
  if (shape) return { subject: shape, symptom: moved ? "wrong error" : undefined };
  if (!first) return { subject: "plain values" };
  const { subject } = inOperation(first, fact, profile);
  return { subject: hasOperandTwice(tree) ? `${subject} on one value twice` : `code around ${subject}` };
}
