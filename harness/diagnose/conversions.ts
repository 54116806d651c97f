import type { PrimitiveName } from "../../language/primitives.ts";
import { isSite, type Profile, type Term } from "../../language/profiles/profile.ts";
import { primitivesOf } from "../../language/profiles/terms.ts";
import { Trap } from "../../language/semantics/context.ts";
import { Evaluator } from "../../language/semantics/evaluator.ts";
import { show } from "../../language/values/show.ts";
import type { Value } from "../../language/values/value.ts";
import { keyOf, type Operation } from "./operation.ts";

type Call = Extract<Term, { type: "primitive" }>;

/** The steps by which a term converts an operand before it does its own work, innermost first. */
function conversionsOf(term: Term | undefined, operand: 0 | 1): Call[] {
  const chain = (inner: Term): Call[] | undefined => {
    if (inner.type !== "primitive") return inner.type === "operand" && inner.index === operand ? [] : undefined;
    const varying = inner.args.filter((arg) => arg.type !== "constant");
    const below = varying.length === 1 ? chain(varying[0] as Term) : undefined;
    return below && [...below, inner];
  };
  const search = (inner: Term): Call[] =>
    inner.type === "primitive"
      ? (inner.args.map((arg) => chain(arg) ?? search(arg)).find((calls) => calls.length > 0) ?? [])
      : [];
  return term ? search(term) : [];
}

function attempt(compute: () => Value): Value | string {
  try {
    return compute();
  } catch (thrown) {
    if (thrown instanceof Trap) return thrown.kind;
    throw thrown;
  }
}

const callCount = ({ rule }: Operation): number => (rule.term ? primitivesOf(rule.term).length : 0);

/** The same operation with the same result on operands that are partly or wholly converted, the plainest first. */
export function convertedForms(operation: Operation, profile: Profile): Operation[] {
  const evaluator = new Evaluator(profile);
  const resultOf = ({ rule, left, right }: Operation): string => {
    const result = rule.term ? attempt(() => evaluator.evaluate(rule.term, left, right)) : rule.error.kind;
    return typeof result === "string" ? result : show(result);
  };
  const stages = (index: 0 | 1, value: Value): Value[] =>
    conversionsOf(operation.rule.term, index)
      .map((call) => attempt(() => evaluator.evaluate(call, operation.left, operation.right)))
      .filter((stage): stage is Value => typeof stage !== "string" && profile.kinds.includes(stage.kind))
      .concat(value);
  const forms = new Map<string, Operation>();
  const wanted = resultOf(operation);
  const { operation: name, right: target } = operation.cell;
  for (const left of stages(0, operation.left)) {
    for (const right of operation.right ? stages(1, operation.right) : [undefined]) {
      const cell = profile.cell(name, left.kind, isSite(name) ? target : right?.kind);
      const form = { cell, rule: evaluator.choose(cell, left, right), left, right };
      if (callCount(form) <= callCount(operation) && resultOf(form) === wanted) forms.set(keyOf(form), form);
    }
  }
  forms.delete(keyOf(operation));
  return [...forms.values()].sort((a, b) => callCount(a) - callCount(b));
}

export interface Suspect {
  readonly primitive: PrimitiveName;
  /** It converts an operand, so how the failure shows depends on what the operation then does. */
  readonly converts: boolean;
}

/**
 * The primitive to blame for an operation that fails though none of its converted forms does: the conversion that
 * cannot be done beforehand, or else the primitive that should fail, or else the one that does the work.
 */
export function suspectIn(operation: Operation, profile: Profile): Suspect | undefined {
  const { term } = operation.rule;
  if (term?.type !== "primitive") return undefined;
  const evaluator = new Evaluator(profile);
  const calls = (inner: Term): Call[] => (inner.type === "primitive" ? [...inner.args.flatMap(calls), inner] : []);
  const failing = calls(term).find(
    (call) => typeof attempt(() => evaluator.evaluate(call, operation.left, operation.right)) === "string",
  );
  const forms = convertedForms(operation, profile);
  const sides = [
    forms.some(({ left }) => left !== operation.left),
    forms.some(({ right }) => right !== operation.right),
  ];
  const firsts = ([0, 1] as const).flatMap((side) => (sides[side] ? conversionsOf(term, side).slice(0, 1) : []));
  const [conversion] = firsts.map(({ name }) => name).sort();
  if (conversion) return { primitive: conversion, converts: true };
  if (failing) return { primitive: failing.name, converts: false };
  const steps = new Set<Term>(operation.right ? [...conversionsOf(term, 0), ...conversionsOf(term, 1)] : []);
  const innermost = (call: Call): Call => {
    const inner = call.args.find((arg): arg is Call => arg.type === "primitive" && !steps.has(arg));
    return inner ? innermost(inner) : call;
  };
  return { primitive: innermost(term).name, converts: false };
}
