import { JOINS, PROPAGATORS, type Propagator, SITES, type Site } from "../../language/structural/samples/places.ts";
import { hasValues, implsNear } from "../../language/structural/samples/refusals.ts";
import { isNameable, isNumber, NEVER, type Type } from "../../language/structural/samples/types.ts";
import type { Builder } from "./builder.ts";
import { writeAt } from "./coercion.ts";
import { branchesWithoutBound, writeJoin } from "./joins.ts";
import { typedValue } from "./values.ts";

export interface Violation {
  readonly tag: string;
  /** Finds the offset of the offending expression in the finished program, or gives -1. */
  readonly locate?: (source: string) => number;
}

const PLACES = [...SITES, ...PROPAGATORS.filter((where) => where !== "parentheses")];
/** These need no second value of the target's type. */
const LONE_PLACES = ["let", "static", "const", "argument", "struct-field", "result", "as"] as const;
const SEALED = "miss()";

/** A call that gives a `from`, through which no site can pass its type. */
function seal(b: Builder, from: Type): string {
  b.declare(`fn ${SEALED} -> ${b.spell(from)} ${b.block(() => b.emit(typedValue(b, from)), [], false)}`);
  return SEALED;
}

function writeNearMiss(b: Builder): Violation {
  const { from, to, misses } = b.pool.nearMiss(b.random);
  const inhabited = hasValues(to) && to !== NEVER;
  const places: readonly (Site | Propagator)[] = inhabited ? PLACES : LONE_PLACES;
  const where = b.random.pick(places.filter((each) => b.pool.offers(each) && !(each === "as" && isNumber(to))));
  const sealed = from.kind === "tuple" || from.kind === "array" || (isNameable(from) && b.random.chance(0.5));
  let text = "";
  const fill = (): string => {
    text = sealed ? seal(b, from) : typedValue(b, from);
    return text;
  };
  b.need(implsNear(from, to));
  // What it declares stays out of scope, as the type may have no values.
  b.within(b.scope, false, () => writeAt(b, where, { type: to, fill }, () => {}));
  const locate = (source: string): number => {
    const last = source.lastIndexOf(text);
    return sealed || (source.indexOf(text) === last && !text.startsWith("{")) ? last : -1;
  };
  // A type that may not be named is reported where it is named.
  return { tag: `ill:${misses}`, locate: inhabited ? locate : undefined };
}

/** Emits the one violation of an ill-typed program. */
export function writeViolation(b: Builder): Violation {
  if (b.random.chance(0.85)) return writeNearMiss(b);
  writeJoin(b, b.random.pick(JOINS.filter((join) => b.pool.offers(join))), branchesWithoutBound(b));
  return { tag: "ill:no-common-supertype" };
}
