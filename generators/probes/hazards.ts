import { failingOperands } from "../../language/boundaries/failing-operands.ts";
import { groupBy } from "../../language/group-by.ts";
import type { ErrorKind } from "../../language/outcome.ts";
import { PRIMITIVES, type PrimitiveName } from "../../language/primitives.ts";
import { Trap } from "../../language/semantics/context.ts";
import * as n from "../../language/syntax/build.ts";
import type { Expr } from "../../language/syntax/tree.ts";
import { INT_RANGE, isFloatKind, type Kind } from "../../language/values/kinds.ts";
import { int, type Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import { hasTypeTests, someTypeName } from "../expressions/objects.ts";
import { unfit } from "../simulator/unfit.ts";
import { related } from "../values/related.ts";
import { sample } from "../values/sample.ts";
import type { Vocabulary } from "../vocabulary.ts";
import { type Aim, aimsBy, cellOf, primitiveAims, trialOf } from "./aims.ts";
import type { FalseLaws } from "./false-laws.ts";
import { findOperands, type Trial } from "./trial.ts";
import { asValue } from "./uses.ts";

/** One way to make a program fail. */
export interface Hazard {
  readonly name: string;
  readonly kind: ErrorKind;
  trial(b: Builder): Trial;
}

/** An aim's rules failing, with the `preferred` operands wherever the cell has their kinds. */
function failing(aim: Aim, kind: ErrorKind, preferred?: readonly Value[]): Hazard {
  const prefer = (own: Value, i: number): Value => {
    const given = preferred?.[i % preferred.length];
    return given?.kind === own.kind ? given : own;
  };
  const trial = (b: Builder): Trial => {
    const cells = preferred?.length === 2 ? aim.cells.flat().filter(({ left, right }) => left === right) : [];
    const cell = cells.length > 0 ? b.random.pick(cells) : cellOf(b, aim);
    const adjust = preferred && ((operands: Value[]) => operands.map(prefer));
    const operands = findOperands(
      b,
      cell,
      (outcome, rule) => outcome instanceof Trap && outcome.kind === kind && aim.rules.has(rule),
      kind === "TypeError" ? 0.3 : 0.75,
      adjust,
    );
    return trialOf(b, cell, operands ?? unfit());
  };
  return { name: aim.name, kind, trial };
}

function primitiveHazards(vocabulary: Vocabulary): Hazard[] {
  return primitiveAims(vocabulary).flatMap((aim) => {
    const name = aim.name as PrimitiveName;
    const { params, fails, applies } = PRIMITIVES[name];
    // Comparing containers fails where comparing their items does.
    const kinds: readonly ErrorKind[] = applies.length > 0 && fails.length === 0 ? ["TypeError"] : fails;
    return kinds.flatMap((kind) => {
      const barely = failingOperands(name, kind).map((operands) => failing(aim, kind, operands));
      // A cast between integers has no other way to fail than past one of its ends.
      const covered = barely.length > 0 && params.length === 1 && !params[0]?.some(isFloatKind);
      return covered ? barely : [failing(aim, kind), ...barely];
    });
  });
}

function ruleHazards(vocabulary: Vocabulary): Hazard[] {
  return aimsBy(vocabulary, (rule) => (rule.error ? [rule.id] : [])).map((aim) =>
    failing(aim, [...aim.rules][0]?.error?.kind as ErrorKind),
  );
}

/** A construct that takes one kind of value and is given another. */
function misfit(name: string, choose: (b: Builder) => [Kind | undefined, (operand: Expr) => Expr]): Hazard {
  const trial = (b: Builder): Trial => {
    const [fitting, around] = choose(b);
    const good = fitting && b.vocabulary.kinds.includes(fitting) ? sample(b, fitting) : undefined;
    const bad = good ? related(b, good, b.kind()) : sample(b, b.kind());
    return {
      operands: [bad],
      mild: () => good && [good],
      use: ([value]) => asValue(b, around(value as Expr), undefined),
    };
  };
  return { name, kind: "TypeError", trial };
}

function constructHazards(vocabulary: Vocabulary): Hazard[] {
  const { kinds, bridges, profile } = vocabulary;
  const hazards: (Hazard | false)[] = [
    hasTypeTests(vocabulary) &&
      misfit("type-assertion", (b) => {
        const name = someTypeName(b);
        return [profile.typeNames.get(name), (value) => n.typeTest("as", value, name)];
      }),
    bridges.length > 0 &&
      misfit("bridge-payload", (b) => {
        const [name, payload] = b.random.pick(bridges);
        return [payload, (value) => n.instance(name, [value])];
      }),
    kinds.includes("resource") && misfit("resource-id", () => ["i64", (value) => n.builtin("resource", value)]),
    kinds.includes("keyset") && misfit("keyset-key", () => ["i64", (key) => n.container("keyset", [key])]),
    kinds.includes("dict") && misfit("dict-key", () => ["i64", (key) => n.container("dict", [key, key])]),
  ];
  return hazards.filter((hazard) => hazard !== false);
}

/** An index just outside the three elements that a trial's array has. */
function indexHazards(vocabulary: Vocabulary): Hazard[] {
  const cells = vocabulary.has("construct:array") ? (vocabulary.byOperation.get("subscript") ?? []) : [];
  return cells.flatMap((cell) =>
    [-1n, 3n, INT_RANGE.i32.min].map((place) => ({
      name: "array-index",
      kind: "RangeError" as const,
      trial: (b: Builder) => ({
        ...trialOf(b, cell, [related(b, int("i32", place), cell.left)]),
        mild: () => [related(b, int("i32", 1n), cell.left)],
      }),
    })),
  );
}

/** Errors that a simplification would lose, about one for every five other hazards of the kind. */
function lawHazards(laws: FalseLaws, others: readonly Hazard[]): Hazard[] {
  return [...groupBy(others, ({ kind }) => kind)].flatMap(([kind, { length }]) =>
    Array.from({ length: Math.ceil(length / 5) }, () => ({
      name: "false-law",
      kind,
      trial: (b: Builder) => laws.trial(b, kind),
    })),
  );
}

export function hazardsOf(vocabulary: Vocabulary, laws: FalseLaws): Hazard[] {
  const hazards = [ruleHazards, primitiveHazards, constructHazards, indexHazards].flatMap((source) =>
    source(vocabulary),
  );
  // Without casts no law ends in a RangeError, and a static profile rejects a law before any optimizer sees it.
  const lost = hazards.filter(({ kind }) =>
    kind === "RangeError" ? vocabulary.offers("as") : kind !== "TypeError" || !vocabulary.isStatic,
  );
  return [...hazards, ...lawHazards(laws, lost)];
}
