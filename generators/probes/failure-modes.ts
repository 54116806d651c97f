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
import type { FalseLaws } from "./false-laws.ts";
import { findOperands, type PendingProbe, type Wanted } from "./pending-probe.ts";
import { cellOf, groupRules, groupsByPrimitive, probeOf, type RuleGroup } from "./rule-groups.ts";
import { asValue } from "./ways-to-apply.ts";

/** One way to make a program fail. */
export interface FailureMode {
  readonly name: string;
  readonly kind: ErrorKind;
  probe(b: Builder): PendingProbe;
}

/** A group's rules failing, with the `preferred` operands wherever the cell has their kinds. */
function failing(group: RuleGroup, kind: ErrorKind, preferred?: readonly Value[]): FailureMode {
  const fails: Wanted = (outcome, rule) => outcome instanceof Trap && outcome.kind === kind && group.rules.has(rule);
  const prefer = (own: Value, i: number): Value => {
    const given = preferred?.[i % preferred.length];
    return given?.kind === own.kind ? given : own;
  };
  const probe = (b: Builder): PendingProbe => {
    const cells = preferred?.length === 2 ? group.cells.flat().filter(({ left, right }) => left === right) : [];
    const cell = cells.length > 0 ? b.random.pick(cells) : cellOf(b, group);
    const adjust = preferred && ((operands: Value[]) => operands.map(prefer));
    const operands = findOperands(b, cell, fails, kind === "TypeError" ? 0.3 : 0.75, adjust);
    return probeOf(b, cell, operands ?? unfit());
  };
  return { name: group.name, kind, probe };
}

function primitiveFailures(vocabulary: Vocabulary): FailureMode[] {
  return groupsByPrimitive(vocabulary).flatMap((group) => {
    const name = group.name as PrimitiveName;
    const { params, fails, applies } = PRIMITIVES[name];
    // Comparing containers fails where comparing their items does.
    const kinds: readonly ErrorKind[] = applies.length > 0 && fails.length === 0 ? ["TypeError"] : fails;
    return kinds.flatMap((kind) => {
      const barely = failingOperands(name, kind).map((operands) => failing(group, kind, operands));
      // A cast between integers has no other way to fail than past one of its ends.
      const covered = barely.length > 0 && params.length === 1 && !params[0]?.some(isFloatKind);
      return covered ? barely : [failing(group, kind), ...barely];
    });
  });
}

function ruleFailures(vocabulary: Vocabulary): FailureMode[] {
  return groupRules(vocabulary, (rule) => (rule.error ? [rule.id] : [])).map((group) =>
    failing(group, [...group.rules][0]?.error?.kind as ErrorKind),
  );
}

/** A construct that takes one kind of value and is given another. */
function wrongKindFor(name: string, choose: (b: Builder) => [Kind | undefined, (operand: Expr) => Expr]): FailureMode {
  const probe = (b: Builder): PendingProbe => {
    const [fitting, around] = choose(b);
    const good = fitting && b.vocabulary.kinds.includes(fitting) ? sample(b, fitting) : undefined;
    const bad = good ? related(b, good, b.kind()) : sample(b, b.kind());
    return {
      operands: [bad],
      mild: () => good && [good],
      use: ([value]) => asValue(b, around(value as Expr), undefined),
    };
  };
  return { name, kind: "TypeError", probe };
}

function constructFailures(vocabulary: Vocabulary): FailureMode[] {
  const { kinds, bridges, profile } = vocabulary;
  const modes: (FailureMode | false)[] = [
    hasTypeTests(vocabulary) &&
      wrongKindFor("type-assertion", (b) => {
        const name = someTypeName(b);
        return [profile.typeNames.get(name), (value) => n.typeTest("as", value, name)];
      }),
    bridges.length > 0 &&
      wrongKindFor("bridge-payload", (b) => {
        const [name, payload] = b.random.pick(bridges);
        return [payload, (value) => n.instance(name, [value])];
      }),
    kinds.includes("resource") && wrongKindFor("resource-id", () => ["i64", (value) => n.builtin("resource", value)]),
    kinds.includes("keyset") && wrongKindFor("keyset-key", () => ["i64", (key) => n.container("keyset", [key])]),
    kinds.includes("dict") && wrongKindFor("dict-key", () => ["i64", (key) => n.container("dict", [key, key])]),
  ];
  return modes.filter((mode) => mode !== false);
}

/** An index just outside the three elements that a probe's array has. */
function indexFailures(vocabulary: Vocabulary): FailureMode[] {
  const cells = vocabulary.has("construct:array") ? (vocabulary.byOperation.get("subscript") ?? []) : [];
  return cells.flatMap((cell) =>
    [-1n, 3n, INT_RANGE.i32.min].map((place) => ({
      name: "array-index",
      kind: "RangeError" as const,
      probe: (b: Builder) => ({
        ...probeOf(b, cell, [related(b, int("i32", place), cell.left)]),
        mild: () => [related(b, int("i32", 1n), cell.left)],
      }),
    })),
  );
}

/** Errors that a simplification would lose, about one for every five others of the kind. */
function lawFailures(laws: FalseLaws, others: readonly FailureMode[]): FailureMode[] {
  return [...groupBy(others, ({ kind }) => kind)].flatMap(([kind, { length }]) =>
    Array.from({ length: Math.ceil(length / 5) }, () => ({
      name: "false-law",
      kind,
      probe: (b: Builder) => laws(b, kind),
    })),
  );
}

export function failureModesOf(vocabulary: Vocabulary, laws: FalseLaws): FailureMode[] {
  const modes = [ruleFailures, primitiveFailures, constructFailures, indexFailures].flatMap((source) =>
    source(vocabulary),
  );
  // Without casts no law ends in a RangeError, and a static profile rejects a law before any optimizer sees it.
  const lost = modes.filter(({ kind }) =>
    kind === "RangeError" ? vocabulary.offers("as") : kind !== "TypeError" || !vocabulary.isStatic,
  );
  return [...modes, ...lawFailures(laws, lost)];
}
