import type { Profile } from "../../../language/profiles/profile.ts";
import type { Application } from "../../../language/semantics/evaluator.ts";
import type { Value } from "../../../language/values/value.ts";
import type { Place } from "./places.ts";
import { applying, spell } from "./probe-source.ts";

export interface StandIn {
  readonly name: string;
  readonly place: Place;
  /** The applications at this place that are known to diverge. */
  readonly hits: readonly Application[];
}

export interface Setting {
  readonly profile: Profile;
  /** Statements that fail alike on every backend. They stand for an operation that must fail. */
  readonly halt: string;
  /** Printing the operands keeps a fault in computing them from being swallowed. */
  readonly showOperands: boolean;
}

function testFor(name: string, value: Value | undefined, { operations }: Profile): string[] {
  if (!value || value.kind === "box" || value.kind === "object") return [];
  const [equal, unequal] = operations.includes("===") ? ["===", "!=="] : ["==", "!="];
  return [
    value.kind === "f64" && Number.isNaN(value.value)
      ? `${name} ${unequal} ${name}`
      : `${name} ${equal} ${spell(value)}`,
  ];
}

/**
 * A function that takes an operation's place. For the operands on which the target is known to diverge it gives the
 * reference's result, and for any others it applies the operation.
 */
export function standInSource({ name, place, hits }: StandIn, { profile, halt, showOperands }: Setting): string {
  const { cell } = place;
  const params = hits[0]?.right ? ["a", "b"] : ["a"];
  const apply = applying(cell, "a", "b", (result) => `return ${result}`, profile);
  const misses = [...place.steps.values(), ...place.others.values()].filter((step) => !hits.includes(step));
  const isStatic = profile.typing === "static";
  const kind = cell.operation === "truthy" ? profile.truth : cell.rules[0]?.result[0];

  const answer = (step: Application): string => {
    if (!hits.includes(step)) return apply;
    if (!step.result)
      return `${halt}\nreturn ${isStatic ? (kind === "f64" ? "0.0" : kind === "bool" ? "false" : `0${kind}`) : "a"}`;
    if (step.result.kind === "bool" && isStatic && kind === "i32") return `return ${Number(step.result.value)}i32`;
    return `return ${step.result === step.left ? "a" : spell(step.result)}`;
  };

  // An instance cannot be tested for, so the cases that test less come later, and the others must be listed too.
  const untestable = hits.some(
    (hit) => testFor("a", hit.left, profile).length + testFor("b", hit.right, profile).length < params.length,
  );
  const cases = [...hits, ...(untestable ? misses : [])]
    .map((step) => ({
      tests: [...testFor("a", step.left, profile), ...testFor("b", step.right, profile)],
      text: answer(step),
    }))
    .sort((x, y) => y.tests.length - x.tests.length);
  const otherwise = misses.length > 0 ? apply : (cases.pop()?.text as string);
  const guarded = cases
    .filter(({ text }) => cases.some((other) => other.text !== otherwise) || text !== otherwise)
    .map(({ tests, text }) => tests.reduceRight((inner, test) => `if ${test} {\n${inner}\n}`, text));

  const typed = params.map((param, i) => (isStatic ? `${param}: ${i === 0 ? cell.left : cell.right}` : param));
  const prints = showOperands ? params.map((param) => `print(${param})`) : [];
  return [
    `fn ${name}(${typed.join(", ")})${isStatic ? ` -> ${kind}` : ""} {`,
    ...prints,
    ...guarded,
    otherwise,
    "}",
  ].join("\n");
}
