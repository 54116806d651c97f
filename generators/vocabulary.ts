import type { Feature } from "../language/features.ts";
import { groupBy, groupByEach } from "../language/group-by.ts";
import { rowOf } from "../language/operators.ts";
import type { Cell, Operation, Profile, Rule, Site } from "../language/profiles/profile.ts";
import { primitivesOf } from "../language/profiles/terms.ts";
import {
  INSTANCE_KINDS,
  type InstanceKind,
  type IntKind,
  isNumberKind,
  type Kind,
  type NumberKind,
} from "../language/values/kinds.ts";

/** Cells, grouped by operation so that one with many cells is no likelier than one with few. */
export type Choices = readonly (readonly Cell[])[];

export function byOperation(cells: readonly Cell[]): Cell[][] {
  return [...groupBy(cells, (cell) => cell.operation).values()];
}

function choicesBy(cells: readonly Cell[], kindsOf: (cell: Cell) => readonly Kind[]): Map<Kind, Choices> {
  return new Map([...groupByEach(cells, kindsOf)].map(([kind, group]) => [kind, byOperation(group)]));
}

/** Whether an operation is an expression of its operands alone, with no variable or statement around it. */
const isOperator = (operation: Operation): boolean =>
  operation === "as" || ["binary", "index", "prefix", "call"].includes(rowOf(operation).form);

export const hasBranches = (vocabulary: Vocabulary): boolean => vocabulary.testable.length > 0;
export const hasFunctions = (vocabulary: Vocabulary): boolean => vocabulary.has("construct:function");
export const hasArrays = (vocabulary: Vocabulary): boolean => vocabulary.has("construct:array");

/** What programs may be made of: a profile, less what the targets cannot express. */
export class Vocabulary {
  readonly profile: Profile;
  readonly isStatic: boolean;
  readonly kinds: readonly Kind[];
  readonly numbers: readonly NumberKind[];
  readonly counters: readonly IntKind[];
  /** The cells whose operation and kinds may be written, including those that only fail. */
  readonly cells: readonly Cell[];
  /** The cells of operators and casts that can give a value: by first operand, and by result. */
  readonly taking: ReadonlyMap<Kind, Choices>;
  readonly giving: ReadonlyMap<Kind, Choices>;
  /** The cells that can give a value, for each operation that has any. */
  readonly byOperation: ReadonlyMap<Operation, readonly Cell[]>;
  /** The kinds that can be a condition. */
  readonly testable: readonly Kind[];
  /** The kind that `new` gives, if it may be written. */
  readonly instance: InstanceKind | undefined;
  /** The bridge boxes that may be made: each one's class, and the kind of its payload. */
  readonly bridges: readonly (readonly [string, Kind])[];
  readonly #lacking: ReadonlySet<string>;
  readonly #lackingRules: ReadonlySet<string>;
  readonly #operations: ReadonlySet<Operation>;
  readonly #usable: ReadonlySet<Cell>;

  constructor(profile: Profile, without: readonly Feature[]) {
    this.profile = profile;
    this.isStatic = profile.typing === "static";
    this.#lacking = new Set([...without, ...missingFrom(profile, without)]);
    this.#lackingRules = new Set(without.filter((name) => name.startsWith("rule:")).map((name) => name.slice(5)));
    this.#operations = new Set(profile.operations.filter((operation) => this.has(`op:${operation}`)));
    this.kinds = profile.kinds.filter((kind) => this.has(`kind:${kind}`) && this.#canSpell(kind));
    this.numbers = this.kinds.filter(isNumberKind);
    this.counters = profile.counters.filter((kind) => this.kinds.includes(kind));
    this.cells = profile.cells.filter(
      ({ operation, left, right }) =>
        this.offers(operation) && this.kinds.includes(left) && (!right || this.kinds.includes(right)),
    );
    const usable = this.cells.filter((cell) => cell.rules.some((rule) => this.yields(rule, cell)));
    this.#usable = new Set(usable);
    this.byOperation = groupBy(usable, (cell) => cell.operation);
    const operators = usable.filter(
      ({ operation, left, right }) => isOperator(operation) && !(operation === "as" && left === right),
    );
    this.taking = choicesBy(operators, (cell) => [cell.left]);
    // An item of a container can have any kind, so indexing is no way to get a particular one.
    this.giving = choicesBy(operators, (cell) => cell.rules.flatMap(({ result }) => (result.length > 2 ? [] : result)));
    this.testable = this.kinds.filter((kind) => this.allows("truthy", kind));
    this.instance = INSTANCE_KINDS.find((kind) => this.kinds.includes(kind));
    this.bridges =
      this.has("construct:bridge") && this.#hasBridges()
        ? [...profile.bridges].filter(([, kind]) => this.kinds.includes(kind))
        : [];
  }

  /** Whether no target lacks a feature. For a construct, also whether the profile has it. */
  has(feature: Feature): boolean {
    return !this.#lacking.has(feature);
  }

  offers(operation: Operation): boolean {
    return this.#operations.has(operation);
  }

  permits(rule: Rule): boolean {
    return this.#lackingRules.size === 0 || !this.#lackingRules.has(rule.id);
  }

  /** Whether a rule may be used and can give a value. */
  yields(rule: Rule, cell: Cell): boolean {
    return this.permits(rule) && rule.result.some((kind) => this.admits(cell, kind));
  }

  /** Whether a cell may give a kind. A condition gives a bool even where no value is one. */
  admits({ operation }: Cell, kind: Kind): boolean {
    return operation === "truthy" || this.kinds.includes(kind);
  }

  /** Whether an operation on these kinds may be written and can give a value. */
  allows(operation: Operation, left: Kind, right?: Kind): boolean {
    return this.offers(operation) && this.#usable.has(this.profile.cell(operation, left, right));
  }

  /** Whether a site takes a value of the very kind that it wants, which a user's static profile may forbid. */
  accepts(site: Site, kind: Kind): boolean {
    return !this.isStatic || this.allows(site, kind, kind);
  }

  /** A target that has none of the rules for bridge boxes has no such boxes. */
  #hasBridges(): boolean {
    if (!this.kinds.includes("box")) return false;
    const rules = this.profile.cells.flatMap((cell) => cell.rules);
    const forBridges = rules.filter(({ when }) => when && primitivesOf(when).includes("box.is_bridge"));
    return forBridges.length === 0 || forBridges.some((rule) => this.permits(rule));
  }

  #canSpell(kind: Kind): boolean {
    return kind !== "resource" || this.has("kind:i64");
  }
}

/** The constructs that a profile does not have, or whose values have a kind that is left out. */
function missingFrom(profile: Profile, without: readonly Feature[]): Feature[] {
  const missing: Feature[] = [];
  const has = (kind: Kind): boolean => profile.kinds.includes(kind) && !without.includes(`kind:${kind}`);
  if (!profile.arrays || !has("i32")) missing.push("construct:array");
  if (profile.typeNames.size === 0 || !has("bool")) missing.push("construct:type-test");
  if (!has("string")) missing.push("construct:interpolation");
  if (profile.bridges.size === 0) missing.push("construct:bridge");
  if (profile.typing === "static" || !has("bool")) missing.push("construct:bool-call");
  return missing;
}
