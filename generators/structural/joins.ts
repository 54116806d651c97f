import type { Pair } from "../../language/structural/samples/catalog.ts";
import { type Lub, lub } from "../../language/structural/samples/lub.ts";
import { type Choice, choice, exits, type Join } from "../../language/structural/samples/places.ts";
import { hasValues } from "../../language/structural/samples/refusals.ts";
import { listText } from "../../language/structural/samples/spelling.ts";
import { array, I32, isNameable, type Type } from "../../language/structural/samples/types.ts";
import type { Builder } from "./builder.ts";
import { inspect, placeOf } from "./inspect.ts";
import { typedValue } from "./values.ts";

/** The types of a join's branches, in order, with what the rules make of them. */
export interface Branches {
  readonly types: readonly Type[];
  readonly bound: Lub;
}

const branches = (types: readonly Type[]): Branches => ({ types, bound: lub(types) });

/** Branches that meet at `to`, one of them a `from`. The widest comes at any place among them. */
export function branchesFor(b: Builder, { from, to }: Pair): Branches {
  const sources = b.pool.sourcesOf(to);
  const others = Array.from({ length: sources.length > 0 ? b.random.below(3) : 0 }, () => b.random.pick(sources));
  const rich = branches(b.random.shuffled([from, to, ...others]));
  return rich.bound.type === to && others.length > 0 ? rich : branches(b.random.shuffled([from, to]));
}

/** Two or three types that all coerce to some other, which does not mean that they have a least upper bound. */
function relatives(b: Builder): Branches {
  const sources = b.pool.sourcesOf(b.pool.pair(b.random, b.random.pick(b.pool.aims)).to);
  return branches(
    sources.length > 1 ? Array.from({ length: b.random.between(2, 3) }, () => b.random.pick(sources)) : [],
  );
}

export function branchesWithSupertype(b: Builder): Branches {
  for (;;) {
    const found = relatives(b);
    const { type, met } = found.bound;
    if (met && type && isNameable(type) && b.pool.allows(type)) return found;
  }
}

export function branchesWithoutBound(b: Builder): Branches {
  for (;;) {
    const { from, to } = b.pool.nearMiss(b.random);
    const found = b.random.chance(0.7) ? relatives(b) : branches(b.random.shuffled([from, to]));
    if (!found.bound.type && !found.bound.tied && found.types.every(hasValues)) return found;
  }
}

function joined(b: Builder, join: Exclude<Join, "lub-array">, selector: string, types: readonly Type[]): string {
  const values = (): string[] => types.map((type) => typedValue(b, type));
  const body = (): void => {
    const texts = values();
    for (const exit of exits("return", selector, texts)) b.emit(exit);
    b.emit((b.random.chance(0.3) ? "return " : "") + texts[texts.length - 1]);
  };
  if (join === "lub-function") return b.call(undefined, body);
  if (join === "lub-closure") {
    const name = b.fresh("f");
    b.emit(`let ${name} = fn ${b.block(body, b.scope, false)}`);
    return `${name}()`;
  }
  const jumps = b.jumps && (join === "lub-if" || join === "lub-match");
  return choice(join.slice("lub-".length) as Choice, selector, b.within(b.scope, jumps, values));
}

/** Emits a join with no expected type, in a loop that takes each branch once, and inspects what comes out. */
export function writeJoin(b: Builder, join: Join, { types, bound }: Branches): void {
  b.need(bound.needs);
  const keep = (type: Type | undefined, value: string): void =>
    type ? inspect(b, placeOf(b.bind(type, value))) : b.emit(`let ${b.fresh("v")} = ${value}`);
  if (join === "lub-array") {
    keep(bound.type && array(types.length, bound.type), listText(types.map((type) => typedValue(b, type))));
    return;
  }
  // It is the newest variable, so a function is handed it.
  const selector = { name: b.fresh("k"), type: I32, writable: false };
  const body = b.block(() => keep(bound.type, joined(b, join, selector.name, types)), [...b.scope, selector]);
  b.emit(`for ${selector.name} in 0..${types.length} ${body}`);
}
