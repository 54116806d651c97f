import type { Operation } from "../language/profiles/profile.ts";
import { isNumberKind, type Kind } from "../language/values/kinds.ts";
import type { Builder, Known } from "./builder.ts";
import type { Random } from "./random.ts";
import type { Vocabulary } from "./vocabulary.ts";

interface Recipe {
  /** Reported in a program's tags. */
  readonly name: string;
  readonly weight: number;
  /** Whether the profile and the targets have what it takes. They always do, if left out. */
  readonly fits?: (vocabulary: Vocabulary) => boolean;
}

/** A way to add statements. */
export interface Strategy extends Recipe {
  /** It is big or holds other statements, so it is not used deep inside others. */
  readonly nests?: boolean;
  readonly loops?: boolean;
  build(b: Builder): void;
}

/** A way to make an expression whose main operand has the kind `subject`. It gives nothing if that does not work. */
export interface Form extends Recipe {
  build(b: Builder, subject: Kind, depth: number): Known | undefined;
}

export type Weighted<Item> = readonly (readonly [number, Item])[];

/** What one program leans towards. A feature that is common in some programs meets itself more often. */
export interface Style {
  /** The chance that a constant is hidden from optimizers. */
  readonly opacity: number;
  /** The chance that a constant is a boundary value. */
  readonly wildness: number;
  /** The chance that variables are printed as soon as they change, rather than at the end of their block. */
  readonly eagerness: number;
  readonly kinds: Weighted<Kind>;
  readonly favouredKinds: readonly Kind[];
  readonly favouredOperations: readonly Operation[];
  readonly strategies: Weighted<Strategy>;
  readonly forms: Weighted<Form>;
}

/** Kinds with many values have more ways to go wrong. */
export function interestOf(kind: Kind): number {
  if (isNumberKind(kind)) return 1;
  return kind === "string" ? 0.7 : kind === "bool" || kind === "box" ? 0.35 : 0.15;
}

const EMPHASES = [0.1, 0.5, 1, 2.4];

export function chooseStyle(
  random: Random,
  vocabulary: Vocabulary,
  strategies: readonly Strategy[],
  forms: readonly Form[],
): Style {
  const vary = <Item extends Recipe>(item: Item): [number, Item] => [item.weight * random.pick(EMPHASES), item];
  const { kinds, profile } = vocabulary;
  const favouredKinds = kinds.filter(() => random.chance(0.7));
  return {
    opacity: random.pick([0, 0.15, 0.4, 0.6, 0.9]),
    wildness: random.pick([0.2, 0.45, 0.6, 0.8]),
    eagerness: random.pick([0, 0.5, 1]),
    kinds: kinds.map((kind) => [interestOf(kind) * (favouredKinds.includes(kind) ? 1 : 0.15), kind]),
    favouredKinds,
    favouredOperations: profile.operations.filter(() => random.chance(0.6)),
    strategies: strategies.map(vary),
    forms: forms.map(vary),
  };
}
