import { isBinary } from "../../../language/operators.ts";
import { applying } from "../../../language/probes/operations.ts";
import { expressionFor } from "../../../language/probes/spell.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import { literal, opaque } from "../../../language/syntax/build.ts";
import type { Block, Expr } from "../../../language/syntax/tree.ts";
import { type IntKind, isScalarKind, type Kind } from "../../../language/values/kinds.ts";
import { int } from "../../../language/values/value.ts";
import { ordinary } from "./step.ts";

const MAX_REFUSALS = 6;

/** Statements that may well fail at run time. The reference tells which do, and a target may share only some. */
export function runTimeFailures(profile: Profile): Block[] {
  const number = (value: bigint, kind = profile.counters[0] as IntKind): Expr => opaque(literal(int(kind, value)));
  const byZero = (["%", "/"] as const)
    .filter((operation) => profile.operations.includes(operation))
    .map((operation) => applying({ operation, right: undefined }, [number(1n), number(0n)], { profile }));
  const outOfRange = applying({ operation: "subscript", right: "i32" }, [number(5n, "i32")], { profile });
  return [
    ...byZero,
    ...(profile.arrays ? [outOfRange] : []),
    ...(profile.typing === "dynamic" ? refusals(profile) : []),
  ];
}

/** Statements that break a rule, each a different one. */
export function refusals(profile: Profile): Block[] {
  const sample = (kind: Kind): Expr => opaque(expressionFor(ordinary(kind, profile)));
  const byRule = new Map<string, Block>();
  for (const cell of profile.cells) {
    const { operation, left, right, rules } = cell;
    const [rule] = rules;
    if (!rule?.error || rule.when || byRule.has(rule.id) || !right || ![left, right].every(isScalarKind)) continue;
    if (operation === "assign" || isBinary(operation))
      byRule.set(rule.id, applying(cell, [sample(left), sample(right)], { profile }));
  }
  return [...byRule.values()].slice(0, MAX_REFUSALS);
}
