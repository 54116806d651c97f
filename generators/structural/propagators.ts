import { type Choice, choice, type Propagator } from "../../language/structural/samples/places.ts";
import { block, listText } from "../../language/structural/samples/spelling.ts";
import { array, I32, tuple } from "../../language/structural/samples/types.ts";
import { printTuple } from "../../language/syntax/print-type.ts";
import type { Builder } from "./builder.ts";
import { scalar } from "./scalars.ts";
import type { Hole } from "./sites.ts";
import { coerced } from "./values.ts";

/** Puts an expression around a hole, which makes a larger hole. */
type Wrapper = (b: Builder, hole: Hole) => Hole;

/** `count` expressions for the hole's type, of which the one `at` is the hole itself. */
const among = (b: Builder, hole: Hole, count: number, at: number): string[] =>
  Array.from({ length: count }, (_, i) => (i === at ? hole.fill() : coerced(b, hole.type)));

function branching(kind: Choice): Wrapper {
  return (b, hole) => ({
    type: hole.type,
    fill: () => {
      const count = b.random.between(2, 3);
      const at = b.random.below(count);
      const taken = b.random.chance(0.8) ? at : b.random.below(count);
      const jumps = b.jumps && (kind === "if" || kind === "match");
      return choice(
        kind,
        `opaque(${taken})`,
        b.within(b.scope, jumps, () => among(b, hole, count, at)),
      );
    },
  });
}

function comprehension(yields: boolean): Wrapper {
  return (b, hole) => {
    const [from, length] = [b.random.below(3), b.random.between(1, 3)];
    const fill = (): string => {
      const { name } = b.variable("i", I32, false);
      if (!yields) return `[for ${name} in ${from}..${from + length} ${block(hole.fill())}]`;
      const early = `if ${name} == ${from + b.random.below(length)} ${block(`yield ${hole.fill()}`)}`;
      const last = (b.random.chance(0.3) ? "yield " : "") + coerced(b, hole.type);
      return `[for ${name} in ${from}..${from + length} ${block(early, last)}]`;
    };
    return { type: array(length, hole.type), fill: () => b.within(b.scope, false, fill) };
  };
}

export const WRAPPERS: Readonly<Record<Propagator, Wrapper>> = {
  "array-list": (b, hole) => {
    const length = b.random.between(1, 3);
    return { type: array(length, hole.type), fill: () => listText(among(b, hole, length, b.random.below(length))) };
  },
  "array-repeat": (b, hole) => {
    const length = b.random.between(1, 3);
    return { type: array(length, hole.type), fill: () => `${listText([hole.fill()]).slice(0, -1)}; ${length}]` };
  },
  comprehension: comprehension(false),
  "comprehension-yield": comprehension(true),
  tuple: (b, hole) => {
    const { random, pool } = b;
    const other = () => (random.chance(0.5) ? [random.pick(random.chance(0.3) ? pool.targets : pool.numbers)] : []);
    const before = other();
    const types = [...before, hole.type, ...other()];
    const fill = (): string =>
      printTuple(types.map((type, i) => (i === before.length ? hole.fill() : coerced(b, type))));
    return { type: tuple(...types), fill };
  },
  parentheses: (_, hole) => ({ type: hole.type, fill: () => `(${hole.fill()})` }),
  block: (b, hole) => ({
    type: hole.type,
    fill: () => block(...(b.random.chance(0.6) ? [`print(${scalar(b, I32, 1)})`] : []), hole.fill()),
  }),
  if: branching("if"),
  match: branching("match"),
  loop: branching("loop"),
  while: branching("while"),
  for: branching("for"),
};
