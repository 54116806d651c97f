import type { Site } from "../../language/structural/samples/places.ts";
import { braces, cast } from "../../language/structural/samples/spelling.ts";
import { BOOL, I32, type Type } from "../../language/structural/samples/types.ts";
import type { Builder } from "./builder.ts";
import { type Place, placeOf } from "./inspect.ts";
import { scalar } from "./scalars.ts";
import { coerced, exact } from "./values.ts";

/** An expression that is still to be written, once the scope that it stands in is known, and the type it must take. */
export interface Hole {
  readonly type: Type;
  fill(): string;
}

/** Emits a site around the hole, and hands `use` the place where the coerced value ends up. */
type Writer = (b: Builder, hole: Hole, use: (place: Place) => void) => void;

/** For the sites that are expressions of the hole's type. */
const giving =
  (write: (b: Builder, hole: Hole) => string): Writer =>
  (b, hole, use) =>
    use(placeOf(b.bind(hole.type, write(b, hole))));

const isolated = (b: Builder, hole: Hole): string => b.within([], false, hole.fill);

function global(keyword: "static" | "const"): Writer {
  return (b, hole, use) => {
    const name = b.fresh(keyword === "static" ? "S" : "C");
    b.declare(`${keyword} ${name}: ${b.spell(hole.type)} = ${isolated(b, hole)}`);
    const direct = keyword === "static" && b.random.chance(0.5);
    use(placeOf(direct ? { name, type: hole.type, writable: true } : b.bind(hole.type, name)));
  };
}

const argument: Writer = (b, hole, use) => {
  const { random } = b;
  const around = (): Type[] => (random.chance(0.4) ? [random.pick(b.pool.numbers)] : []);
  const before = around();
  const types = [...before, hole.type, ...around()];
  const values = types.map((type, i) => (i === before.length ? hole.fill() : coerced(b, type)));
  const params = types.map((type) => ({ name: b.fresh("p"), type, writable: true }));
  const body = (): void => {
    for (const [i, param] of params.entries())
      i === before.length ? use(placeOf(param)) : b.emit(`print(${param.name})`);
  };
  const rest = `${b.parameters(params)} ${b.block(body, params, false)}`;
  const form = random.below(b.pool.has("structural:closure") ? 5 : 4);
  const name = b.fresh("f");
  if (form === 4) b.emit(`let ${name} = fn${rest}`);
  else b.declare(`fn ${name}${rest}`);
  const callee = form === 3 ? b.fresh("f") : name;
  if (form === 3) b.emit(`let ${callee}: fn(${types.map(({ text }) => text).join(", ")}) = ${name}`);
  b.emit(`${callee}(${values.join(", ")})`);
};

/** Builds a struct whose field `item` is the hole, from the text of the other fields. */
function record(b: Builder, { type }: Hole, item: string, given: readonly string[], use: (place: Place) => void): void {
  const [name, variable] = [b.fresh("Row"), b.fresh("r")];
  b.declare(`struct ${name} ${braces(b.random.shuffled(["tag: i32", item]), ", ")}`);
  b.emit(`let ${variable} = ${name} { ${b.random.shuffled([`tag: ${scalar(b, I32, 0)}`, ...given]).join(", ")} }`);
  use(placeOf({ name: `${variable}.item`, type, writable: true }));
  if (b.random.chance(0.5)) b.emit(`print(${variable}.tag)`);
}

const variant: Writer = (b, hole, use) => {
  const [name, variable] = [b.fresh("Slot"), b.fresh("e")];
  const cases = b.random.shuffled(["Empty", `Full(bool, ${b.spell(hole.type)})`]);
  b.declare(`enum ${name} ${braces(cases, ", ")}`);
  b.emit(`let ${variable} = ${name}::Full(${scalar(b, BOOL, 0)}, ${hole.fill()})`);
  const bound = { name: b.fresh("v"), type: hole.type, writable: true };
  const full = `${name}::Full(_, ${bound.name}) => ${b.block(() => use(placeOf(bound)), [...b.scope, bound])}`;
  b.emit(`match ${variable} ${braces(b.random.shuffled([full, `${name}::Empty => { }`]), ", ")}`);
};

/** A function, or now and then a closure, that declares the hole's type as its result. */
function returning(write: (b: Builder, hole: Hole) => void): Writer {
  return giving((b, hole) => {
    const body = (): void => write(b, hole);
    if (!b.pool.has("structural:closure") || b.random.chance(0.75)) return b.call(hole.type, body);
    const name = b.fresh("f");
    b.emit(`let ${name} = fn -> ${b.spell(hole.type)} ${b.block(body, b.scope, false)}`);
    return `${name}()`;
  });
}

function leaving(jump: "return" | "yield"): Writer {
  return returning((b, hole) => {
    const leave = (): void => b.emit(`${jump} ${hole.fill()}`);
    if (b.random.chance(0.4)) return leave();
    b.emit(`if opaque(true) ${b.block(leave)}`);
    b.emit(coerced(b, hole.type));
  });
}

export const SITE_WRITERS: Readonly<Record<Site, Writer>> = {
  let: (b, hole, use) => use(placeOf(b.bind(hole.type, hole.fill(), true))),
  static: global("static"),
  const: global("const"),
  assign: (b, hole, use) => {
    const variable = b.bind(hole.type, exact(b, hole.type));
    const target = b.random.chance(0.3) ? `*&mut ${variable.name}` : variable.name;
    b.emit(`${target} = ${hole.fill()}`);
    use(placeOf(variable));
  },
  argument,
  "struct-field": (b, hole, use) => record(b, hole, `item: ${b.spell(hole.type)}`, [`item: ${hole.fill()}`], use),
  "default-field": (b, hole, use) => record(b, hole, `item: ${b.spell(hole.type)} = ${isolated(b, hole)}`, [], use),
  "union-field": giving((b, hole) => {
    const name = b.fresh("Either");
    b.declare(`union ${name} ${braces(b.random.shuffled(["other: bool", `item: ${b.spell(hole.type)}`]), ", ")}`);
    return `${name} { item: ${hole.fill()} }.item`;
  }),
  "enum-field": variant,
  result: returning((b, hole) => b.emit(hole.fill())),
  return: leaving("return"),
  yield: leaving("yield"),
  as: giving((b, hole) => cast(hole.fill(), b.spell(hole.type))),
};
