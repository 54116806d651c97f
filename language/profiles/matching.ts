import type { Kind } from "../values/kinds.ts";
import { hasRight, isSite, type Operation } from "./profile.ts";
import { type Path, ProfileError } from "./profile-error.ts";
import type { RuleData } from "./schema.ts";
import type { Settings } from "./settings.ts";

/** A rule as written. `layer` is 0 for the profile's own, 1 for the profile it extends, and so on. */
export interface Written extends RuleData {
  readonly path: Path;
  readonly layer: number;
}

export interface Place {
  readonly operation: Operation;
  readonly left: Kind;
  readonly right: Kind | undefined;
}

export const listOf = <T>(items: T | T[]): T[] => (Array.isArray(items) ? items : [items]);

export function describePlace({ operation, left, right }: Place): string {
  return `"${operation}" on ${right ? `${left} and ${right}` : left}`;
}

/** The rules of a chain of profiles, the extending one first, less those that a later profile replaced by id. */
export function writtenRules(layers: readonly (readonly RuleData[])[], settings: Settings): Written[] {
  const taken = new Map<string, number>();
  return layers.flatMap((rules, layer) =>
    rules.flatMap((data, index) => {
      const rule = { ...data, layer, path: layer === 0 ? ["rules", index] : ["extends"] };
      if (taken.get(rule.id) === layer)
        throw new ProfileError([...rule.path, "id"], `another rule has the id "${rule.id}".`);
      if (taken.has(rule.id)) return [];
      taken.set(rule.id, layer);
      if (layer === 0) checkShape(rule, settings);
      return [rule];
    }),
  );
}

function checkShape(rule: Written, { typing, kinds }: Settings): void {
  const fail = (key: string, cause: string): never => {
    throw new ProfileError([...rule.path, key], cause);
  };
  if ((rule.value === undefined) === (rule.error === undefined)) fail("id", 'a rule needs one of "value" and "error".');
  if (rule.errorKind && rule.error === undefined) fail("errorKind", 'this goes with "error".');
  for (const side of ["left", "right"] as const) {
    const foreign = listOf(rule[side] ?? []).find((kind) => !kinds.includes(kind));
    if (foreign) fail(side, `${foreign} is not among the profile's kinds (${kinds.join(", ")}).`);
  }
  for (const operation of listOf(rule.op)) {
    const paired = (["right", "either", "pairs"] as const).find((key) => rule[key] !== undefined);
    if (paired && !hasRight(operation)) fail(paired, `"${operation}" has one operand.`);
    const dynamicOnly = operation === "[]" || operation === "bound";
    if (typing === "static" ? dynamicOnly : isSite(operation)) fail("op", `a ${typing} profile has no "${operation}".`);
  }
  if (typing === "dynamic") return;
  if (rule.when !== undefined) fail("when", "a static profile chooses rules by kind alone.");
  if (rule.errorKind && rule.errorKind !== "TypeError") fail("errorKind", "a static profile rejects with a TypeError.");
}

export function matches(rule: Written, { left, right }: Place): boolean {
  const within = (kinds: RuleData["left"], kind: Kind | undefined): boolean =>
    !kinds || listOf(kinds).includes(kind as Kind);
  if (rule.pairs && (rule.pairs === "same") !== (left === right)) return false;
  if (within(rule.left, left) && within(rule.right, right)) return true;
  return rule.either === true && within(rule.left, right) && within(rule.right, left);
}

/**
 * Chooses among one operation's rules for a cell: the guarded ones, then the one without a guard, if there is one.
 * A specific rule beats an `otherwise` one, and then a profile's own beats an inherited one. A tie is an overlap.
 */
export function rulesFor(rules: readonly Written[], place: Place): { guarded: Written[]; last: Written | undefined } {
  const rank = (rule: Written): number => rule.layer + (rule.otherwise ? 1000 : 0);
  const found = rules.filter((rule) => matches(rule, place)).sort((a, b) => rank(a) - rank(b));
  for (const [i, rule] of found.entries()) {
    const twin = found.slice(0, i).find((other) => rank(other) === rank(rule) && other.when === rule.when);
    if (twin) {
      const fix = 'Narrow one of them, or mark the broader one "otherwise".';
      throw new ProfileError(
        rule.path,
        `rule "${rule.id}" overlaps rule "${twin.id}" at ${describePlace(place)}. ${fix}`,
      );
    }
  }
  const last = found.find((rule) => rule.when === undefined);
  return { guarded: found.filter((rule) => rule.when !== undefined && (!last || rank(rule) <= rank(last))), last };
}
