import { annotate } from "../../../language/check/check.ts";
import type { PrimitiveName } from "../../../language/primitives.ts";
import type { Cell, Operation, Profile } from "../../../language/profiles/profile.ts";
import { nodesOfType } from "../../../language/syntax/walk.ts";
import { EMPTY_KINDS, isIntKind, type Kind, NUMBER_KINDS } from "../../../language/values/kinds.ts";
import type { Pair } from "../failure/difference.ts";
import type { Failure } from "../failure/failure.ts";
import { isOfValues, type Symptom } from "../failure/symptom.ts";
import { culpritIn, isConvertible } from "../operation/conversions.ts";
import type { Isolated } from "../operation/isolate.ts";
import { isIsolable } from "../operation/replay.ts";
import type { Step } from "../operation/step.ts";
import { type Coercions, coercionsBehind } from "./coercions.ts";
import { type Shape, shapeOf } from "./shape.ts";

/** What is at fault. One that has no fields is its own name. */
export type Subject =
  | Shape
  | Coercions
  | "even the empty program"
  | "plain values"
  | "notices"
  | "the place of an error"
  | "temporaries"
  | "an unused call"
  | "a large constant operand"
  | "an operation"
  | "a program that is not fully shrunk"
  | { readonly type: "primitive"; readonly family: string }
  | { readonly type: "operand"; readonly kind: Kind; readonly only: boolean }
  | { readonly type: "constant"; readonly operation: Operation; readonly kind: Kind | "integer" }
  | { readonly type: "one value twice" | "code around"; readonly operation: Subject }
  | { readonly type: "refusal"; readonly family: string };

/** What is wrong, in terms that all the programs with the same bug share. A finding's id and title follow from it. */
export interface Cause {
  readonly pair: Pair;
  readonly subject: Subject;
  /** Left out where one bug shows in many ways. */
  readonly symptom?: Symptom | "wrong error";
  readonly pass?: string;
  readonly complaint?: string;
  /** The operation in the repro that the subject speaks of. It is for the title alone, as a cause may spoil many. */
  readonly cell?: Cell | undefined;
}

type Fault = Pick<Cause, "subject" | "symptom">;

/** Past a signed byte. */
const LARGE = 128;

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

export const familyOf = (primitive: PrimitiveName): string =>
  FAMILIES.find(([pattern]) => pattern.test(primitive))?.[1] ?? primitive;

/** From the plainest kind to the oddest. */
const KIND_ORDER: readonly Kind[] = [...NUMBER_KINDS, "string", "bool", ...EMPTY_KINDS];
const oddness = (kind: Kind): number => (KIND_ORDER.includes(kind) ? KIND_ORDER.indexOf(kind) : KIND_ORDER.length);

/** The fault behind a step that fails by itself. */
export function faultIn(step: Step, { program, difference }: Failure): Fault {
  const [symptom] = difference.symptoms;
  // A target that refuses says why, and that tells its refusals apart better than the profile can.
  if (symptom === "rejects" && difference.complaint) return { subject: "an operation", symptom };
  const culprit = culpritIn(step, program.profile);
  if (culprit)
    return {
      subject: { type: "primitive", family: familyOf(culprit.primitive) },
      symptom: culprit.converts && isOfValues(symptom, "misses", "raises") ? "wrong output" : symptom,
    };
  // A refusal or a constant computes nothing, so a backend that departs from it treats some kind in a way of its own.
  const { left, right = left } = step.cell;
  const kind = oddness(right) > oddness(left) ? right : left;
  return { subject: { type: "operand", kind, only: !step.right }, symptom };
}

/** A step that fails with one operand in sight, and needs no conversion of it, is being simplified wrongly. */
function simplification({ step, hidden }: Isolated, shrunk: Step, profile: Profile): Subject | undefined {
  if (!step?.right || (hidden !== "left" && hidden !== "right")) return undefined;
  if (isConvertible(step, hidden === "left" ? "right" : "left", profile)) return undefined;
  const constant = hidden === "left" ? (shrunk.right ?? step.right) : shrunk.left;
  // A constant that cannot be made small is encoded wrongly, whatever the operator.
  if ("value" in constant && typeof constant.value === "bigint" && Math.abs(Number(constant.value)) >= LARGE)
    return "a large constant operand";
  const kind = isIntKind(constant.kind) ? "integer" : constant.kind;
  return { type: "constant", operation: step.cell.operation, kind };
}

/** The steps of a shrunk program that may be to blame: the last alone, if that fails by itself. */
export function stepsToBlame({ trace, program }: Failure, isolated: Isolated | undefined): Step[] {
  return trace.steps.filter((step) => isIsolable(step, program.profile)).slice(isolated?.step ? -1 : 0);
}

function faultOf(failure: Failure, isolated: Isolated | undefined): Fault {
  const { program, tree, pass } = failure;
  const [symptom] = failure.difference.symptoms;
  if (tree.body.length === 0) return { subject: "even the empty program", symptom };
  // These go wrong in the bookkeeping that all operations share.
  if (symptom === "wrong notices") return { subject: "notices" };
  if (program.rejection) return { subject: { type: "refusal", family: program.rule.replace(/\..*/, "") } };
  const steps = stepsToBlame(failure, isolated);
  const shape = isolated?.step ? undefined : shapeOf(tree, steps, pass !== undefined);
  if (symptom === "wrong place" && (isolated?.step || !(shape || pass))) return { subject: "the place of an error" };
  // An allocator knows nothing of operations, only of how long values live.
  if (pass === "register-allocation")
    return { subject: shape === "many live values" || shape === "a loop" ? shape : "temporaries" };
  // Nor does it matter what a deleted operation was, or where it stood. A call is deleted for other reasons.
  if (pass === "dead-code")
    return { subject: nodesOfType(tree, "call").length > 0 ? "an unused call" : "an unused value" };
  // A pass that brings an error forward has another bug than one that spoils a value, which would have been printed.
  const isMoved = pass && (symptom === "wrong place" || isOfValues(symptom, "raises"));
  if (shape) return { subject: shape, symptom: isMoved ? "wrong error" : undefined };
  const [step] = steps;
  if (!step) return { subject: "plain values" };
  const fault = faultIn(step, failure);
  const simplified = isolated && simplification(isolated, step, program.profile);
  if (isolated?.step) return simplified ? { subject: simplified } : fault;
  const twice = nodesOfType(tree, "binary").some(
    ({ left, right }) => left.type === "variable" && right.type === "variable" && left.name === right.name,
  );
  return { subject: { type: twice ? "one value twice" : "code around", operation: fault.subject } };
}

function cellToBlame(failure: Failure, isolated: Isolated | undefined): Cell | undefined {
  const { program } = failure;
  if (!program.rejection) return stepsToBlame(failure, isolated)[0]?.cell;
  return annotate(program).uses.find(({ cell }) => cell.rules[0]?.id === program.rule)?.cell;
}

/** The cause of a failure. What is in a program that is still large says nothing, so only its symptom counts. */
export async function causeOf(failure: Failure, isolated: Isolated | undefined, isLarge = false): Promise<Cause> {
  const { pair, complaint, symptoms } = failure.difference;
  const shared = { pair, pass: failure.pass, complaint };
  if (isLarge && !failure.shows("accepts"))
    return { ...shared, subject: "a program that is not fully shrunk", symptom: symptoms[0] };
  const coercions = !isolated?.step && !failure.program.rejection && (await coercionsBehind(failure, failure.tree));
  return {
    ...shared,
    ...(coercions ? { subject: coercions } : faultOf(failure, isolated)),
    cell: cellToBlame(failure, isolated),
  };
}
