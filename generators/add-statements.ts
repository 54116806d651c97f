import { printOf, variable } from "../language/syntax/build.ts";
import type { Stmt } from "../language/syntax/tree.ts";
import type { Builder } from "./builder.ts";
import { sample, small } from "./values/sample.ts";
import { spell } from "./values/spell.ts";

const DEEPEST = 2;

/** Prints the variables, from the `first` on, whose values have not been seen. Each is printed with a `chance`. */
export function observe(b: Builder, first = 0, chance = 1): void {
  const { names, values } = b.frame;
  for (let place = first; place < names.length; place++) {
    const name = names[place] as string;
    if (b.shown.get(name) !== values[place] && names.lastIndexOf(name) === place && b.random.chance(chance))
      b.emit(printOf(variable(name)));
  }
}

/** A print that tells one path from another. */
export function marker(b: Builder): Stmt {
  const kind = b.vocabulary.numbers[0];
  return printOf(spell(b, kind ? small(kind, 100 + b.random.below(900)) : sample(b, b.kind())));
}

/** Adds the statements of one strategy, unless several in a row come to nothing. */
export function addStatements(b: Builder): void {
  const { random, around } = b;
  for (let tries = 0; tries < 6; tries++) {
    const { name, nests, loops, build } = random.weighted(b.style.strategies);
    if (nests && around.depth > 0 && (around.depth >= DEEPEST || random.chance(0.6))) continue;
    if (loops && !b.mayLoop) continue;
    if (b.attempt(name, build)) break;
  }
  if (random.chance(b.style.eagerness)) observe(b);
}

/** Fills a block with a strategy or two, and shows what it declared before that goes out of scope. */
export function fill(b: Builder): void {
  const first = b.frame.names.length;
  addStatements(b);
  if (b.random.chance(0.25)) addStatements(b);
  observe(b, first);
}

export function someBlock(b: Builder): Stmt[] {
  return b.nested(() => {
    fill(b);
    if (b.block.length === 0) b.emit(marker(b));
  });
}
