import type { Profile } from "../../language/profiles/profile.ts";
import type { Generated, GenerateOptions } from "../generated.ts";
import { Random } from "../random.ts";
import { Builder } from "./builder.ts";
import { writeCoercion } from "./coercion.ts";
import type { Aim, Pairing } from "./pairings.ts";
import { poolFor } from "./pool.ts";
import { surround, writeFailure, writeFiller } from "./statements.ts";
import { type Violation, writeViolation } from "./violation.ts";

const ILL_TYPED = 0.15;
const FAILING = 0.1;

/** A prime above the number of pairings: every pairing gets its turn, and neighbouring programs are far apart. */
const STRIDE = 7919;

/** How often a second coercion is of each kind, against `deref`: most often where most code has to be made for it. */
function weightOf(aim: Aim): number {
  if (aim === "never") return 0;
  if (aim === "deref" || aim === "deref-mut" || aim === "transitive") return 1;
  return aim.endsWith("-literal") || aim.startsWith("lose-mut") ? 0.08 : 0.35;
}

function companion({ random, pool }: Builder): Pairing {
  for (;;) {
    const pairing = random.pick(pool.pairings);
    if (pairing[0] !== "parentheses" && random.chance(weightOf(pairing[1]))) return pairing;
  }
}

/** Program `index` of a structural profile, labelled by construction. It aims at one pairing of site and coercion. */
export function generateStructural(
  profile: Profile,
  seed: number,
  index: number,
  options: GenerateOptions = {},
): Generated {
  const random = new Random(seed, index);
  const pool = poolFor(profile, options.without);
  const b = new Builder(profile, pool, random);
  const { length } = pool.pairings;
  const aim = pool.pairings[((index % length) * STRIDE + (Math.abs(seed) % length)) % length] as Pairing;
  const ill = options.typing === undefined ? random.chance(ILL_TYPED) : options.typing === "ill";

  let violation: Violation | undefined;
  const violate = (): void => {
    violation = writeViolation(b);
  };
  const parts = [
    () => surround(b, ill ? violate : () => writeCoercion(b, aim)),
    () => surround(b, () => writeCoercion(b, companion(b))),
    ...Array.from({ length: random.between(1, 3) }, () => () => writeFiller(b)),
  ];
  for (const write of random.shuffled(parts)) write();
  if (!ill && random.chance(FAILING)) surround(b, () => writeFailure(b));

  const source = b.source();
  if (!violation) return { source, label: { typing: "well" }, tags: [...b.tags] };
  // Nothing in a rejected program runs, so it counts for no pairing.
  const offset = violation.locate?.(source) ?? -1;
  const line = offset < 0 ? undefined : source.slice(0, offset).split("\n").length;
  return { source, label: line === undefined ? { typing: "ill" } : { typing: "ill", line }, tags: [violation.tag] };
}
