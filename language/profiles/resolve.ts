import { createHash } from "node:crypto";
import type { Kind } from "../values/kinds.ts";
import { defaultRule, negationRules, type RuleContext, resolveRule } from "./cell-rules.ts";
import { describePlace, listOf, matches, type Place, rulesFor, type Written, writtenRules } from "./matching.ts";
import { type Cell, hasRight, OPERATIONS, type Operation, type Profile } from "./profile.ts";
import { ProfileError } from "./profile-error.ts";
import type { ProfileData } from "./schema.ts";
import { inherit, type Settings, settingsOf } from "./settings.ts";
import { TermResolver } from "./terms.ts";

function operationsOf(rules: readonly Written[], settings: Settings): Operation[] {
  const present = new Set<Operation>(["truthy", ...rules.flatMap((rule) => listOf(rule.op))]);
  const implied: Operation[] = settings.typing === "dynamic" ? ["bound"] : ["assign", "argument", "result", "counter"];
  for (const operation of implied) present.add(operation);
  if (present.has("-")) present.add("neg");
  if (settings.arrays) present.add("subscript");
  else present.delete("subscript");
  return OPERATIONS.filter((operation) => present.has(operation));
}

function placesOf(operation: Operation, { kinds, counters }: Settings): Place[] {
  let rights: readonly (Kind | undefined)[] = hasRight(operation) ? kinds : [undefined];
  if (operation === "counter") rights = counters;
  if (operation === "subscript") rights = ["i32"];
  return kinds.flatMap((left) => rights.map((right) => ({ operation, left, right })));
}

/** Building the table meets only the rules and conversions that some cell uses. This checks the rest of a profile's own. */
function checkUnused(
  own: ProfileData,
  written: readonly Written[],
  { settings, operations, terms }: RuleContext,
): void {
  for (const [name, entries] of Object.entries(own.conversions ?? {}))
    for (const [kind, text] of Object.entries(entries)) terms.checkSpelling(text, ["conversions", name, kind]);
  for (const rule of written.filter(({ layer }) => layer === 0)) {
    for (const key of ["when", "value"] as const)
      if (rule[key] !== undefined) terms.checkSpelling(rule[key], [...rule.path, key]);
    const used = (operation: Operation): boolean =>
      operations.includes(operation) && placesOf(operation, settings).some((place) => matches(rule, place));
    if (!listOf(rule.op).some(used))
      throw new ProfileError(rule.path, `rule "${rule.id}" matches no operation and kinds that this profile has.`);
  }
}

function hash(value: unknown): string {
  const plain = (_: string, item: unknown): unknown => {
    if (item instanceof Map) return [...item];
    if (Object.is(item, -0)) return "-0";
    return typeof item === "bigint" || typeof item === "number" ? String(item) : item;
  };
  return createHash("sha256").update(JSON.stringify(value, plain)).digest("hex").slice(0, 16);
}

/** Hashes on first use. A getter written in each profile would make V8 keep them all as slow dictionaries. */
class Fingerprinted {
  readonly #content: unknown;
  #fingerprint: string | undefined;

  constructor(content: unknown) {
    this.#content = content;
  }

  get fingerprint(): string {
    this.#fingerprint ??= hash(this.#content);
    return this.#fingerprint;
  }
}

/** Validates a profile and builds its table. `chain` is the profile, then the one it extends, and so on. */
export function resolveProfile(chain: readonly ProfileData[]): Profile {
  const data = chain.reduceRight(inherit);
  const settings = settingsOf(data);
  const written = writtenRules(
    chain.map((layer) => layer.rules ?? []),
    settings,
  );
  const operations = operationsOf(written, settings);
  const stages = new Map(Object.entries(data.stages ?? {}));
  const context: RuleContext = { settings, operations, stages, terms: new TermResolver(data.conversions ?? {}) };
  checkUnused(chain[0] as ProfileData, written, context);
  const table = new Map<Operation, Map<Kind, Map<Kind | undefined, Cell>>>();

  const cell = (operation: Operation, left: Kind, right?: Kind): Cell => {
    const found = table.get(operation)?.get(left)?.get(right);
    if (!found) throw new Error(`${settings.name} has no cell for ${describePlace({ operation, left, right })}`);
    return found;
  };

  const cells = operations.flatMap((operation) => {
    const own = written.filter((rule) => listOf(rule.op).includes(operation));
    const rows = new Map(settings.kinds.map((kind) => [kind, new Map<Kind | undefined, Cell>()]));
    table.set(operation, rows);
    return placesOf(operation, settings).map((place) => {
      const { guarded, last } = rulesFor(own, place);
      const rules = [...guarded, ...(last ? [last] : [])].map((rule) => resolveRule(rule, place, context));
      if (!last && operation === "neg" && table.has("-"))
        rules.push(...negationRules(place.left, settings, (zero) => cell("-", zero, place.left)));
      else if (!last) rules.push(defaultRule(place, settings));
      // Not `...place`: in Node 20 that gives each cell a hidden class of its own, and every use of one is slow.
      const made = { operation, left: place.left, right: place.right, rules };
      rows.get(place.left)?.set(place.right, made);
      return made;
    });
  });

  const profile = new Fingerprinted({ ...settings, name: "", description: "", cells });
  return Object.assign(profile, settings, { operations, cells, cell });
}
