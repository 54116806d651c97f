import { cached } from "../../language/cached.ts";
import type { Feature } from "../../language/features.ts";
import { groupBy } from "../../language/group-by.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { type NearMiss, nearMisses, type Pair } from "../../language/structural/samples/catalog.ts";
import type { Where } from "../../language/structural/samples/places.ts";
import { type Path, reachable } from "../../language/structural/samples/rules.ts";
import {
  array,
  I32,
  isNameable,
  NEVER,
  NUMBERS,
  type Type,
  type TypeOf,
  tuple,
} from "../../language/structural/samples/types.ts";
import { NUMBER_KINDS } from "../../language/values/kinds.ts";
import type { Random } from "../random.ts";
import { type Aim, PAIRINGS, type Pairing } from "./pairings.ts";
import { sourceTypes } from "./sources.ts";

const NEEDED: Readonly<Partial<Record<Where, readonly string[]>>> = {
  static: ["static"],
  const: ["const"],
  "union-field": ["union"],
  "enum-field": ["match"],
  "default-field": ["default-field"],
  yield: ["yield"],
  as: ["as"],
  comprehension: ["comprehension"],
  "comprehension-yield": ["comprehension", "yield"],
  match: ["match"],
  while: ["loop-else"],
  for: ["loop-else"],
  "lub-match": ["match"],
  "lub-while": ["loop-else"],
  "lub-for": ["loop-else"],
  "lub-closure": ["closure"],
  "lub-function": ["inferred-result"],
};

/** The conditions that a checker is most likely to forget. Any other weighs 1. */
const MISS_WEIGHTS: Readonly<Record<string, number>> = {
  "gain-mut": 8,
  "numeric-conversion": 10,
  "tuple-value": 6,
  "pointer-kind": 5,
  "array-value": 4,
  "capturing-closure": 4,
  "missing-deref-mut": 4,
  "marker-not-inherited": 3,
  "not-object-safe": 3,
  "reference-to-pointer": 3,
  "literal-out-of-range": 3,
  "integer-literal-to-float": 2,
  "field-not-last": 2,
};

const aimOf = (path: Path): Aim => (path.length === 1 && path[0] ? path[0].rule : "transitive");

/** What programs can be made of, given what the profile and the targets lack. It is worked out once. */
export class Pool {
  readonly pairings: readonly Pairing[];
  /** Every type that something coerces to. */
  readonly targets: readonly Type[];
  readonly aims: readonly Aim[];
  readonly numbers: typeof NUMBERS;
  readonly #lacking: ReadonlySet<string>;
  /** Grouped by the rules on the path, so that a rare chain is as likely as a common one. */
  readonly #pairs: Map<Aim, Pair[][]>;
  readonly #sources: ReadonlyMap<Type, readonly Type[]>;
  #misses: [weight: number, pairs: NearMiss[]][] | undefined;

  constructor(lacking: readonly Feature[]) {
    this.#lacking = new Set(lacking);
    const coercions = sourceTypes()
      .filter((type) => this.allows(type))
      .flatMap((from) => [...reachable(from)].map(([to, path]) => ({ from, to, path })))
      .filter(({ from, to, path }) => to !== from && path.every((step) => this.allows(step.to)));
    const chains = groupBy(coercions, ({ path }) => path.map(({ rule }) => rule).join());
    this.#pairs = groupBy(chains.values(), ([{ path }]) => aimOf(path));
    this.#sources = new Map(
      [...groupBy(coercions, ({ to }) => to)].map(([to, own]) => [to, own.map(({ from }) => from)]),
    );
    this.targets = [...this.#sources.keys()];
    if (this.allows(NEVER)) this.#pairs.set("never", [this.targets.map((to) => ({ from: NEVER, to }))]);
    this.aims = [...this.#pairs.keys()];
    this.numbers = NUMBERS.filter((type) => this.allows(type));
    this.pairings = PAIRINGS.filter(
      ([where, aim]) => this.offers(where) && (aim === "supertype" || this.#pairs.has(aim)),
    );
  }

  has(feature: Feature): boolean {
    return !this.#lacking.has(feature);
  }

  allows(type: Type): boolean {
    return this.#lacking.size === 0 || type.features.every((feature) => this.has(feature));
  }

  /** Whether `.` and `[` may follow this pointer to reach into its target. */
  looksThrough({ sigil }: TypeOf<"pointer">): boolean {
    return sigil === "&" || (sigil === "^" && this.has("structural:pointer-member"));
  }

  offers(where: Where): boolean {
    return NEEDED[where]?.every((name) => this.has(`structural:${name}`)) ?? true;
  }

  pair(random: Random, aim: Aim): Pair {
    return random.pick(random.pick(this.#pairs.get(aim) ?? []));
  }

  /** The other types that coerce to `type`, but for `!`. */
  sourcesOf(type: Type): readonly Type[] {
    return this.#sources.get(type) ?? [];
  }

  nearMiss(random: Random): NearMiss {
    if (!this.#misses) {
      const allowed = nearMisses().filter(({ from, to }) => this.allows(from) && this.allows(to));
      const groups = groupBy(allowed, ({ misses }) => misses);
      this.#misses = [...groups].map(([misses, pairs]) => [MISS_WEIGHTS[misses] ?? 1, pairs]);
    }
    const miss = random.pick(random.weighted(this.#misses));
    if (!miss.misses.endsWith("-value") || random.chance(0.6)) return miss;
    // No other coercion works by element either.
    const { from, to } = this.pair(random, random.pick(this.aims));
    const around = (type: Type): Type => (miss.from.kind === "tuple" ? tuple(I32, type) : array(2, type));
    return isNameable(from) && from !== NEVER ? { ...miss, from: around(from), to: around(to) } : miss;
  }
}

const pools = new Map<string, Pool>();

export function poolFor(profile: Profile, without: readonly Feature[] = []): Pool {
  const absent = NUMBER_KINDS.filter((kind) => !profile.kinds.includes(kind)).map((kind): Feature => `kind:${kind}`);
  const lacking = [...without, ...absent];
  return cached(pools, lacking.join(), () => new Pool(lacking));
}
