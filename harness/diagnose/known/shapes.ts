import { interpret } from "../../../backends/reference/reference.ts";
import { annotate } from "../../../language/check/check.ts";
import { ERROR_KINDS } from "../../../language/outcome.ts";
import type { Operation } from "../../../language/profiles/profile.ts";
import type { Accepted } from "../../../language/program.ts";
import { isSpellingMark, spellingOf } from "../../../language/spelling.ts";
import { coercionsIn } from "../../../language/structural/coercions-in.ts";
import type { NodeType, Stmt } from "../../../language/syntax/tree.ts";
import { type AnyNode, declaredBy, is, isOpaque, nodesOf, usedBy } from "../../../language/syntax/walk.ts";
import type { Value } from "../../../language/values/value.ts";
import type { Construct, KnownShape } from "../../config/known-schema.ts";
import type { Judge } from "../../judge/judge.ts";
import { nameOf } from "../cause/coercions.ts";
import { placesIn } from "../cause/shape.ts";
import { sliceOf } from "../cause/slice.ts";
import { classFor, hasClass, type ValueClass } from "./scope.ts";
import { runsAway, type Shown, saysAlike } from "./symptoms.ts";

/** Past this many variables or hidden values, it may be their number that matters. */
const MANY_VARIABLES = 7;

const CONSTRUCT_OF: Partial<Record<NodeType, Construct>> = {
  while: "loop",
  for: "loop",
  loop: "loop",
  break: "jump",
  continue: "jump",
  switch: "switch",
  if: "branch",
  match: "branch",
  logical: "logic",
  call: "call",
  apply: "call",
  fn: "call",
  closure: "call",
  array: "array",
  repeat: "array",
  assign: "assignment",
  update: "assignment",
  expression: "unused value",
  interpolation: "interpolation",
  "type-test": "type test",
  new: "instance",
};

/** What a statement of the top level has, with the functions that it calls. */
export interface Traits {
  readonly constructs: Set<Construct>;
  readonly operations: Set<Operation>;
  readonly values: Map<string, ValueClass & { readonly example: Value }>;
  /** The site of each structural coercion, and its rules. */
  readonly coercions: readonly { readonly site: string; readonly rules: readonly string[] }[];
}

/** A statement of the top level with the functions that it calls, however indirectly. */
export function reachOf({ tree }: Accepted, statement: Stmt): AnyNode[] {
  const reached = new Set([statement]);
  for (const next of reached) {
    const names = new Set(nodesOf(next).map(usedBy));
    for (const other of tree.body) if (other.type === "fn" && names.has(other.name)) reached.add(other);
  }
  return [...reached];
}

function writtenTraits(program: Accepted): Map<Stmt, Traits> {
  const all = nodesOf(program.tree);
  const used = new Set(all.map(usedBy));
  const variables = all.filter((node) => is(node, "let") || is(node, "param"));
  const isCrowded = Math.max(variables.length, all.filter(isOpaque).length) > MANY_VARIABLES;
  const constructOf = (node: AnyNode): Construct[] | Construct =>
    is(node, "let") && !used.has(declaredBy(node)) ? "unused value" : (CONSTRUCT_OF[node.type] ?? []);
  const [{ uses }, coercions] = [program.profile.structural ? { uses: [] } : annotate(program), coercionsIn(program)];
  const traitsOf = (statement: Stmt): Traits => {
    const reach = program.profile.structural ? [statement] : reachOf(program, statement);
    const places = new Set(reach.flatMap((part) => [...placesIn(part)]));
    const constructs = new Set<Construct>(isSpellingMark(statement) ? [] : reach.flatMap(nodesOf).flatMap(constructOf));
    if (spellingOf(program.tree) > 1) constructs.add("spelling");
    return {
      constructs: isCrowded ? constructs.add("many variables") : constructs,
      operations: new Set(uses.filter(({ at }) => places.has(at)).map(({ cell }) => cell.operation)),
      values: new Map(),
      coercions: coercions
        .filter(({ at }) => places.has(at))
        .map(({ site, steps }) => ({ site, rules: steps.map(nameOf) })),
    };
  };
  return new Map(program.tree.body.map((statement) => [statement, traitsOf(statement)]));
}

/** Of each statement of the top level, as it is written and as the reference runs it. */
export function traitsIn(program: Accepted, fuel: number): Map<Stmt, Traits> {
  const traits = writtenTraits(program);
  let current: Traits | undefined;
  const { status } = interpret(
    program,
    { fuel },
    {
      statement(begun) {
        current = traits.get(begun) ?? current;
      },
      applied({ cell, left, right }) {
        current?.operations.add(cell.operation);
        // A copy of a variable holds the very same object, as it is the very same value to an optimizer.
        if (left === right) current?.constructs.add("one value twice");
      },
      value(_, example) {
        const own = classFor(example);
        current?.values.set(`${own.kind} ${own.name}`, { ...own, example });
      },
    },
  );
  if (status === "error") current?.constructs.add("error");
  return traits;
}

function isSubsequence(part: readonly string[], whole: readonly string[]): boolean {
  return whole.reduce((found, item) => (item === part[found] ? found + 1 : found), 0) === part.length;
}

/** One test for each thing that a shape needs. */
function needsOf({ constructs = [], op, values, site, coercions }: KnownShape): ((traits: Traits) => boolean)[] {
  const coerces = (traits: Traits): boolean =>
    traits.coercions.some((one) => (site ?? one.site) === one.site && isSubsequence(coercions ?? [], one.rules));
  return [
    ...constructs.map((construct) => (traits: Traits) => traits.constructs.has(construct)),
    ...(op ? [({ operations }: Traits) => op.some((one) => operations.has(one))] : []),
    ...(values ? [(traits: Traits) => [...traits.values.values()].some((one) => hasClass(values, one))] : []),
    ...(site || coercions ? [coerces] : []),
  ];
}

/** The statements of the top level that make up a shape. It may span a statement and those that it depends on. */
export function statementsWith(shape: KnownShape, program: Accepted, traits: ReadonlyMap<Stmt, Traits>): Stmt[] {
  const needs = needsOf(shape);
  const meets = (statement: Stmt, need: (typeof needs)[number]): boolean => need(traits.get(statement) as Traits);
  const parts = program.tree.body.filter((statement) => needs.some((need) => meets(statement, need)));
  if (needs.length < 2) return parts;
  const slices = program.tree.body.map((statement) => sliceOf(program.tree, statement).body);
  const whole = new Set(slices.filter((slice) => needs.every((need) => slice.some((one) => meets(one, need)))).flat());
  return parts.filter((statement) => whole.has(statement));
}

/** A wrong value may raise an error further on, or escape one. */
const FROM_WRONG_VALUE: readonly string[] = ["no error", ...ERROR_KINDS];

export const passBehind = ({ backend }: Shown, program: Accepted, judge: Judge, fuel: number): string | undefined =>
  judge.backends.find(({ name }) => name === backend)?.blame?.(program, { fuel });

/** Whether this is a symptom of the shape. */
export function isSymptomOf({ gives, says, constructs, op }: KnownShape, shown: Shown): boolean {
  // A value that the target cannot hold may be a loop's counter.
  const follows = FROM_WRONG_VALUE.includes(shown.gives) || (!constructs && !op && runsAway(shown));
  if (gives.includes("wrong output") && follows) return true;
  return gives.some((one) => one === shown.gives) && (says === undefined || saysAlike(says, shown.outcome));
}

export function describeShape({ constructs = [], op, values, site, coercions }: KnownShape): string {
  const needs = [
    ...constructs,
    op?.join(" "),
    values?.join(", "),
    site && `coercion at ${site}`,
    coercions?.join(" then "),
  ];
  return `code with ${needs.filter(Boolean).join(" and ")}`;
}
