import {
  JOINS,
  type Join,
  PROPAGATORS,
  type Propagator,
  SITES,
  type Site,
  type Where,
} from "../../language/structural/samples/places.ts";
import { implsFor } from "../../language/structural/samples/rules.ts";
import { isNumber, isSized, type Type } from "../../language/structural/samples/types.ts";
import type { Builder, Variable } from "./builder.ts";
import { inspect, type Place } from "./inspect.ts";
import { branchesFor, branchesWithSupertype, writeJoin } from "./joins.ts";
import type { Pairing } from "./pairings.ts";
import { WRAPPERS } from "./propagators.ts";
import { type Hole, SITE_WRITERS } from "./sites.ts";
import { coerced, exact, originOf } from "./values.ts";

const isJoin = (where: Where): where is Join => (JOINS as readonly Where[]).includes(where);
const isSite = (where: Where): where is Site => (SITES as readonly Where[]).includes(where);

function pickWhere<Of extends Where>(b: Builder, all: readonly Of[], suits: (where: Of) => boolean): Of {
  for (;;) {
    const where = b.random.pick(all);
    if (b.pool.offers(where) && suits(where)) return where;
  }
}

/**
 * Emits `hole` at a site, or directly under a propagating expression that is at some site, with more of them between
 * now and then. `early` allows the sites that run before the first statement.
 */
export function writeAt(
  b: Builder,
  where: Site | Propagator,
  hole: Hole,
  use: (place: Place) => void,
  early = true,
): void {
  let outer = isSite(where) ? hole : WRAPPERS[where](b, hole);
  // The printer drops parentheses, so only a program that aims at them has any to spare.
  while (!isSite(where) && b.random.chance(0.25))
    outer = WRAPPERS[pickWhere(b, PROPAGATORS, (each) => each !== "parentheses")](b, outer);
  // `as` to a number is a cast, and passes no type on.
  const suits = (site: Site): boolean =>
    site === "as" ? !isNumber(outer.type) : early || (site !== "static" && site !== "const");
  SITE_WRITERS[isSite(where) ? where : pickWhere(b, SITES, suits)](b, outer, use);
}

/** Puts what `from` points to in a variable, where both sides of the coercion can see a write. */
function prepare(b: Builder, from: Type): Variable | undefined {
  const points = from.kind === "pointer" && isSized(from.target) && b.random.chance(0.75);
  const type = points ? originOf(b, from) : undefined;
  const origin = type && b.bind(type, exact(b, type));
  if ((from.kind === "pointer" || from.kind === "struct") && b.random.chance(0.3)) b.bind(from, exact(b, from));
  return origin;
}

function writePair(b: Builder, [where, aim]: Pairing): void {
  if (isJoin(where) && aim === "supertype") return writeJoin(b, where, branchesWithSupertype(b));
  const { from, to } = b.pool.pair(b.random, aim);
  const origin = prepare(b, from);
  b.need(implsFor(from, to));
  if (isJoin(where)) writeJoin(b, where, branchesFor(b, { from, to }));
  else {
    const held = from.kind === "callable" && b.random.chance(0.3) ? b.bind(from, exact(b, from)) : undefined;
    const fill = (): string => (held && b.scope.includes(held) ? held.name : exact(b, from));
    const use = (place: Place): void => {
      if (origin && b.scope.includes(origin) && b.random.chance(0.35))
        b.emit(`${origin.name} = ${coerced(b, origin.type)}`);
      inspect(b, place);
    };
    writeAt(b, where, { type: to, fill }, use, aim !== "never");
  }
  if (origin && to.kind === "pointer" && to.mutable) b.emit(`print(${origin.name})`);
}

/** Emits one well-typed coercion of the pairing's kind at its site, and what makes it observable. */
export function writeCoercion(b: Builder, pairing: Pairing): void {
  b.tags.add(pairing.join(":"));
  if (pairing[1] !== "never") return writePair(b, pairing);
  // A `!` jumps out of a loop where it can. Elsewhere it ends the program, so it is mostly out of reach.
  b.stops = false;
  const body = b.block(() => writePair(b, pairing), b.scope, true);
  b.emit(`for _ in 0..${b.stops && b.random.chance(0.85) ? "opaque(0)" : "2"} ${body}`);
}
