import { samplesOf } from "../../../language/boundaries/samples.ts";
import { arity, type Profile } from "../../../language/profiles/profile.ts";
import { isScalarKind, type Kind } from "../../../language/values/kinds.ts";

const opaque = (kind: Kind, profile: Profile): string => `opaque(${samplesOf(kind, profile)[0]?.text})`;

/** Statements that may well fail at run time. The reference tells which do, and a target may share only some. */
export function runTimeFailures(profile: Profile): string[] {
  const [kind] = profile.counters;
  const byZero = (["%", "/"] as const)
    .filter((operator) => profile.operations.includes(operator))
    .map((operator) => `print(opaque(1${kind}) ${operator} opaque(0${kind}))`);
  const index = profile.arrays ? ["let few: [1]i32 = [0i32]\nprint(few[opaque(5i32)])"] : [];
  return [...byZero, ...index, ...(profile.typing === "dynamic" ? refusals(profile) : [])];
}

/** Statements that break a rule, each a different one. */
export function refusals(profile: Profile): string[] {
  const byRule = new Map<string, string>();
  for (const { operation, left, right, rules } of profile.cells) {
    const [rule] = rules;
    if (!rule?.error || rule.when || byRule.has(rule.id) || !right || ![left, right].every(isScalarKind)) continue;
    const [a, b] = [opaque(left, profile), opaque(right, profile)];
    if (operation === "assign") byRule.set(rule.id, `let wrong: ${right} = ${a}`);
    else if (arity(operation) === 2 && operation !== "[]") byRule.set(rule.id, `print(${a} ${operation} ${b})`);
  }
  return [...byRule.values()].slice(0, 6);
}
