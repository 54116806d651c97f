import { type Sample, sampleOf, samplesOf } from "../../language/boundaries/samples.ts";
import { arity, isComparison, type Operation, rowOf } from "../../language/operators.ts";
import type { Cell, Profile } from "../../language/profiles/profile.ts";
import { constantsOf } from "../../language/profiles/terms.ts";
import { Evaluator } from "../../language/semantics/evaluator.ts";
import { isIntKind, isNumberKind, type Kind, NUMBER_KINDS } from "../../language/values/kinds.ts";
import { show } from "../../language/values/show.ts";

type Pair = readonly [Sample, Sample];
type BinaryCell = Cell & { readonly right: Kind };

/** With more table cells of two operands than this, a profile gets only the sparse choice of pairs. */
const DENSE_LIMIT = 600;

const meetings = (list: string): string[][] => list.split(", ").map((pair) => pair.split(" "));

/** Values that only show something together, by role. */
const IN_ARITHMETIC = meetings(
  "max 1, min 1, min -1, max max, min min, 0 0, 0 1, 1 0, -3 2, 7 -3, -0 0, -0 -0, 1 nan, inf inf, 0 inf, 2^53+1 1, 1 2^53+1, 2 64",
);
const IN_BITS = meetings("1 64, -1 1, 1 -1, min 1, max -1, abc 3, 3 abc");
const IN_COMPARISONS = meetings(
  "1 1, 0 -0, nan nan, 2^53+1 2^53, 2^53 2^53+1, max 2^63, 2^63 max, min -2^63, -2^63 min, -1 max, max -1, 1-7 7-1, 1 true, 0 abc, abc 0, 1 1abc",
);

/**
 * Chooses the operands of the cells. All pairs would be some 300,000 cells for eleven kinds, so each value meets
 * ordinary partners, and the values that matter together meet each other. The choice depends on the profile's kinds
 * and operations and not on what its rules do, so that a change of rules keeps the ids. Only guards add to it.
 */
export class Pairs {
  readonly #profile: Profile;
  readonly #samples = new Map<Kind, Sample[]>();
  readonly #dense: boolean;
  readonly #guarded: readonly Cell[];
  readonly #everyPair: ((cell: Cell) => boolean) | undefined;

  constructor(profile: Profile, everyPair?: (cell: Cell) => boolean) {
    this.#profile = profile;
    this.#everyPair = everyPair;
    for (const kind of profile.kinds) this.#samples.set(kind, samplesOf(kind, profile));
    this.#guarded = profile.cells.filter(({ rules }) => rules.length > 1);
    this.#dense = profile.cells.filter(({ operation }) => arity(operation) === 2).length <= DENSE_LIMIT;
  }

  /** A kind's boundary values, and any other constant that a guard of this operation names. */
  values(kind: Kind, operation?: Operation): readonly Sample[] {
    const samples = this.#samples.get(kind) ?? [];
    const guards = this.#guarded.flatMap((cell) => (cell.operation === operation ? cell.rules : []));
    if (guards.length === 0) return samples;
    const named = guards.flatMap(({ when }) => (when ? constantsOf(when) : [])).filter((value) => value.kind === kind);
    const extra = new Map(named.map((value) => [show(value), value]));
    for (const { value } of samples) extra.delete(show(value));
    const label = (text: string): string => `guard-${Buffer.from(text.slice(kind.length + 1)).toString("hex")}`;
    return [...samples, ...[...extra].map(([text, value]) => sampleOf([label(text), value], this.#profile))];
  }

  ordinary(kind: Kind): Sample {
    return this.#samples.get(kind)?.[0] as Sample;
  }

  /** The values of all the kinds. */
  allValues(operation: Operation): Sample[] {
    return this.#profile.kinds.flatMap((kind) => this.values(kind, operation));
  }

  /** The operands of a binary operator, on every two kinds. */
  of(operation: Operation): Pair[] {
    return this.#cellsOf(operation).flatMap((cell) =>
      this.#everyPair?.(cell) ? this.#every(cell) : this.#chosen(cell),
    );
  }

  /** For a construct that repeats an operator's rules, such as `+=`. */
  fewOf(operation: Operation): Pair[] {
    return this.#cellsOf(operation).flatMap(({ left, right }) =>
      distinct([
        [this.ordinary(left), this.ordinary(right)],
        ...(left === right && isNumberKind(left) ? this.#meeting(operation, left, right) : []),
      ]),
    );
  }

  #cellsOf(operation: Operation): BinaryCell[] {
    return this.#profile.cells.filter((cell) => cell.operation === operation) as BinaryCell[];
  }

  #every({ operation, left, right }: BinaryCell): Pair[] {
    const rights = this.values(right, operation);
    return this.values(left, operation).flatMap((a) => rights.map((b): Pair => [a, b]));
  }

  #chosen(cell: BinaryCell): Pair[] {
    const { operation, left, right } = cell;
    const compares = isComparison(operation);
    const thorough = this.#dense || operation === "==";
    const related = left === right || (isNumberKind(left) && isNumberKind(right));
    const [a, b] = [this.ordinary(left), this.ordinary(right)];
    const sweeps = (kind: Kind, partner: Kind): readonly Sample[] =>
      this.#sweeps(kind, partner, operation) ? (this.#samples.get(kind) ?? []) : [];
    const pairs: Pair[] = [
      [a, b],
      ...(thorough || related ? this.#meeting(operation, left, right) : []),
      ...(compares && thorough ? this.#byRoles([["0", "0"]], left, right) : []),
      ...sweeps(left, right).map((sample): Pair => [sample, b]),
      ...sweeps(right, left).map((sample): Pair => [a, sample]),
    ];
    return distinct([...pairs, ...this.#forGuards(cell, pairs)]);
  }

  /** Whether all the values of a kind are tried against an ordinary value of the partner's. */
  #sweeps(kind: Kind, partner: Kind, operation: Operation): boolean {
    if (operation === "[]") return partner === (isNumberKind(kind) ? "string" : "i64");
    // Of two numbers, the narrower is the one that a promotion could harm.
    if (isNumberKind(kind) && isNumberKind(partner))
      return kind === partner || (this.#dense && NUMBER_KINDS.indexOf(kind) < NUMBER_KINDS.indexOf(partner));
    if (isNumberKind(kind)) return false;
    const integer = partner === this.#profile.kinds.find(isIntKind);
    if (this.#dense) return integer || partner === kind;
    return ["arithmetic", "shift"].includes(rowOf(operation).class) ? integer : partner === kind;
  }

  #meeting(operation: Operation, left: Kind, right: Kind): Pair[] {
    const others = isComparison(operation) ? IN_COMPARISONS : IN_BITS;
    const roles = rowOf(operation).class === "arithmetic" ? IN_ARITHMETIC : others;
    return this.#byRoles(roles, left, right);
  }

  #byRoles(roles: readonly string[][], left: Kind, right: Kind): Pair[] {
    const playing = (kind: Kind, role: string | undefined): Sample[] =>
      (this.#samples.get(kind) ?? []).filter((sample) => sample.role === role);
    return roles.flatMap(([x, y]) => playing(left, x).flatMap((a) => playing(right, y).map((b): Pair => [a, b])));
  }

  /** The first pair for each rule of a guarded cell that the others miss. */
  #forGuards(cell: BinaryCell, others: readonly Pair[]): Pair[] {
    if (cell.rules.length === 1) return [];
    const evaluator = new Evaluator(this.#profile);
    const missed = new Set(cell.rules);
    const meetsNew = ([a, b]: Pair): boolean => missed.delete(evaluator.choose(cell, a.value, b.value));
    others.forEach(meetsNew);
    return this.#every(cell).filter(meetsNew);
  }
}

function distinct(pairs: readonly Pair[]): Pair[] {
  return [...new Map(pairs.map((pair) => [`${pair[0].label} ${pair[1].label}`, pair])).values()];
}
