import type { PrimitiveName } from "../../../language/primitives.ts";
import { isSite, type Profile, type Term } from "../../../language/profiles/profile.ts";
import { primitivesOf } from "../../../language/profiles/terms.ts";
import { show } from "../../../language/values/show.ts";
import type { Value } from "../../../language/values/value.ts";
import { distinct, evaluate, keyOf, type Step, stepOn } from "./step.ts";

type Call = Extract<Term, { type: "primitive" }>;

/** The calls by which a term converts an operand before it does its own work, innermost first. */
function conversionsOf(term: Term | undefined, operand: 0 | 1): Call[] {
  const chain = (inner: Term): Call[] | undefined => {
    if (inner.type !== "primitive") return inner.type === "operand" && inner.index === operand ? [] : undefined;
    const [varying, other] = inner.args.filter((arg) => arg.type !== "constant");
    const below = varying && !other ? chain(varying) : undefined;
    return below && [...below, inner];
  };
  if (term?.type !== "primitive") return [];
  return term.args.map((arg) => chain(arg) ?? conversionsOf(arg, operand)).find((calls) => calls.length > 0) ?? [];
}

const callCount = ({ rule }: Step): number => (rule.term ? primitivesOf(rule.term).length : 0);

function resultOf(step: Step, profile: Profile): string {
  const result = step.rule.term ? evaluate(step.rule.term, step, profile) : step.rule.error.kind;
  return typeof result === "string" ? result : show(result);
}

/** The same operation with the same result on operands that are partly or wholly converted, the plainest first. */
export function convertedSteps(step: Step, profile: Profile): Step[] {
  const stages = (index: 0 | 1, value: Value): Value[] =>
    conversionsOf(step.rule.term, index)
      .map((call) => evaluate(call, step, profile))
      .filter((stage): stage is Value => typeof stage !== "string" && profile.kinds.includes(stage.kind))
      .concat(value);
  const { operation, right: target } = step.cell;
  const all = stages(0, step.left).flatMap((left) =>
    (step.right ? stages(1, step.right) : [undefined]).map((right) =>
      stepOn(profile.cell(operation, left.kind, isSite(operation) ? target : right?.kind), left, right, profile),
    ),
  );
  const wanted = resultOf(step, profile);
  return distinct(all)
    .filter((other) => keyOf(other) !== keyOf(step))
    .filter((other) => callCount(other) <= callCount(step) && resultOf(other, profile) === wanted)
    .sort((a, b) => callCount(a) - callCount(b));
}

/** Whether the operand on this side can be converted beforehand. */
export function isConvertible(step: Step, side: "left" | "right", profile: Profile): boolean {
  return convertedSteps(step, profile).some((other) => other[side] !== step[side]);
}

export interface Culprit {
  readonly primitive: PrimitiveName;
  /** It converts an operand, so how the failure shows depends on what the operation then does. */
  readonly converts: boolean;
}

/**
 * The primitive to blame for a step that fails though none of its converted steps does: the conversion that those
 * spare, or else the primitive that should fail, or else the one that does the work.
 */
export function culpritIn(step: Step, profile: Profile): Culprit | undefined {
  const { term } = step.rule;
  if (term?.type !== "primitive") return undefined;
  const [left, right] = [conversionsOf(term, 0), conversionsOf(term, 1)];
  const spared = [isConvertible(step, "left", profile) && left[0], isConvertible(step, "right", profile) && right[0]];
  const [conversion] = spared.flatMap((call) => (call ? call.name : [])).sort();
  if (conversion) return { primitive: conversion, converts: true };
  const calls = (inner: Term): Call[] => (inner.type === "primitive" ? [...inner.args.flatMap(calls), inner] : []);
  const failing = calls(term).find((call) => typeof evaluate(call, step, profile) === "string");
  const conversions = step.right ? [...left, ...right] : [];
  const innermost = (call: Call): Call => {
    const inner = call.args.find((arg): arg is Call => arg.type === "primitive" && !conversions.includes(arg));
    return inner ? innermost(inner) : call;
  };
  return { primitive: (failing ?? innermost(term)).name, converts: false };
}
