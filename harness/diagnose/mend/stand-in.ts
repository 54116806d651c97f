import { isDeepStrictEqual } from "node:util";
import { applying, truthValue } from "../../../language/probes/operations.ts";
import { expressionFor } from "../../../language/probes/spell.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import * as n from "../../../language/syntax/build.ts";
import type { Block, Expr, Stmt } from "../../../language/syntax/tree.ts";
import { isInstanceKind } from "../../../language/values/kinds.ts";
import type { Value } from "../../../language/values/value.ts";
import type { Place } from "../operation/places.ts";
import { withoutSite } from "../operation/replay.ts";
import { ordinary, type Step } from "../operation/step.ts";

export interface StandIn {
  readonly name: string;
  readonly place: Place;
  /** The steps at this place that are known to diverge. */
  readonly hits: readonly Step[];
}

export interface Setting {
  readonly profile: Profile;
  /** Statements that fail alike on every backend. They stand for an operation that must fail. */
  readonly halt: Block;
  /** Printing the operands keeps a fault in computing them from being swallowed. */
  readonly showOperands: boolean;
}

const [A, B] = [n.variable("a"), n.variable("b")];

/** A condition that holds if a parameter has this value. An instance cannot be tested for. */
function testFor(param: Expr, value: Value | undefined, { operations }: Profile): Expr[] {
  if (!value || isInstanceKind(value.kind)) return [];
  const [equal, unequal] = operations.includes("===") ? (["===", "!=="] as const) : (["==", "!="] as const);
  const isNotANumber = "value" in value && Number.isNaN(value.value);
  return [isNotANumber ? n.binary(unequal, param, param) : n.binary(equal, param, expressionFor(value))];
}

/**
 * A function that takes an operation's place. For the operands on which the target is known to diverge it gives the
 * reference's result, and for any others it applies the operation.
 */
export function declare({ name, place, hits }: StandIn, { profile, halt, showOperands }: Setting): Stmt {
  const { cell } = place;
  const params = hits[0]?.right ? [A, B] : [A];
  const isStatic = profile.typing === "static";
  const kind = cell.operation === "truthy" ? profile.truth : (cell.rules[0]?.result[0] ?? cell.left);
  const apply = applying(withoutSite(cell), [A, params[1]], { profile, use: n.returnOf });
  const answer = ({ left, result }: Step): Block => {
    if (!result) return [...halt, n.returnOf(isStatic ? expressionFor(ordinary(kind, profile)) : A)];
    if (cell.operation === "truthy" && result.kind === "bool")
      return [n.returnOf(n.literal(truthValue(profile, result.value)))];
    return [n.returnOf(result === left ? A : expressionFor(result))];
  };
  const testsFor = ({ left, right }: Step): Expr[] => [...testFor(A, left, profile), ...testFor(B, right, profile)];
  const misses = [...place.steps.values(), ...place.others.values()].filter((step) => !hits.includes(step));
  // A case that tests less comes later. It would take in the misses too, so then they are listed.
  const listed = hits.some((hit) => testsFor(hit).length < params.length) ? [...hits, ...misses] : hits;
  const cases = listed
    .map((step) => ({ tests: testsFor(step), body: hits.includes(step) ? answer(step) : apply }))
    .sort((x, y) => y.tests.length - x.tests.length);
  const otherwise = misses.length > 0 ? apply : (cases.pop()?.body ?? []);
  const guarded = cases.every(({ body }) => isDeepStrictEqual(body, otherwise))
    ? []
    : cases.flatMap(({ tests, body }) => tests.reduceRight((inner, test) => [n.ifOf(test, inner)], body));
  const typeOf = (own: string | undefined) => (isStatic && own ? n.named(own) : undefined);
  const declared = params.map((param) => n.param(param.name, typeOf(param === A ? cell.left : cell.right)));
  return n.fn(name, declared, typeOf(kind), [...(showOperands ? params.map(n.printOf) : []), ...guarded, ...otherwise]);
}
