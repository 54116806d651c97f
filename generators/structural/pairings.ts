import { JOINS, PROPAGATORS, SITES, type Where } from "../../language/structural/samples/places.ts";
import { COERCIONS, type Coercion } from "../../language/structural/samples/rules.ts";

/** One rule, a chain of several, or the mutual supertype of a least upper bound. */
export type Aim = Coercion | "transitive" | "supertype";

const AIMS: readonly Aim[] = [...COERCIONS, "transitive"];

export type Pairing = readonly [where: Where, aim: Aim];

export const PAIRINGS: readonly Pairing[] = [
  ...[...SITES, ...PROPAGATORS].flatMap((where) => AIMS.map((aim): Pairing => [where, aim])),
  ...JOINS.flatMap((where) => [...AIMS, "supertype" as const].map((aim): Pairing => [where, aim])),
];

/** Every pairing of site and coercion that can occur, as it is spelled in a program's tags. */
export const STRUCTURAL_PAIRINGS: readonly string[] = PAIRINGS.map((pairing) => pairing.join(":"));
