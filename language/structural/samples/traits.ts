import { block, braces } from "./spelling.ts";
import { CIRCLE, LABEL, METERS, SQUARE, TAIL } from "./structs.ts";
import {
  array,
  type Declaration,
  I32,
  instance,
  type Method,
  membersOf,
  selector,
  type Trait,
  type Type,
} from "./types.ts";

const SIGNATURES: Readonly<Record<Method["does"], (name: string) => string>> = {
  read: (name) => `fn(&self) ${name}() -> i32`,
  count: (name) => `fn(&self) ${name}(items: &[]i32) -> i32`,
  write: (name) => `fn(&mut self) ${name}(to: i32)`,
};

/** What keeps a trait from being object safe: a method with its body, or `Sized` as a supertrait. */
type Flaw = readonly [signature: string, body: string] | "Sized";
const flaws = new Map<Trait, Flaw | undefined>();

function trait(name: string, supertraits: Trait[], members: Record<string, Method["does"]>, flaw?: Flaw): Trait {
  const methods = Object.entries(members).map(([name, does]) => ({ name, does }));
  const bounds = [...supertraits.map((each) => each.name), ...(flaw === "Sized" ? [flaw] : [])];
  const entries = [
    ...methods.map((each) => SIGNATURES[each.does](each.name)),
    ...(Array.isArray(flaw) ? [flaw[0]] : []),
  ];
  const lineage = [...new Set(supertraits.flatMap((each) => each.lineage))];
  const made: Trait = {
    name,
    methods,
    lineage,
    marker: entries.length === 0 && supertraits.every((each) => each.marker),
    objectSafe: !flaw && supertraits.every((each) => each.objectSafe),
    text: `trait ${name}${bounds.length > 0 ? `: ${bounds.join(" & ")}` : ""} ${braces(entries, ", ")}`,
    needs: supertraits,
  };
  lineage.unshift(made);
  flaws.set(made, flaw);
  return made;
}

export const AUTO = trait("Auto", [], {});
export const MOBILE = trait("Mobile", [], {});
export const NAMED = trait("Named", [], { id: "read" });
export const SIDED = trait("Sided", [], { sides: "read", cover: "count" });
export const SHAPE = trait("Shape", [NAMED, SIDED, AUTO], { resize: "write", area: "read" });
export const SOLID = trait("Solid", [SHAPE], { depth: "read" });

const MAKER = trait("Maker", [], {}, ["fn make() -> i32", "1"]);
export const NOT_OBJECT_SAFE = [
  MAKER,
  trait("Heir", [MAKER], { heir: "read" }),
  trait("Fixed", [], { size: "read" }, "Sized"),
  trait("Same", [], {}, ["fn(&self) same(other: &Self) -> i32", "1"]),
  trait("Twin", [], {}, ["fn(&self) twin() -> Self", "*self"]),
];

/** A type's traits. Every method reads or writes one i32 in it, which `core` leads to by members' indexes. */
export interface Implementer {
  readonly type: Type;
  readonly core: readonly number[];
  readonly impls: ReadonlyMap<Trait, Declaration>;
  /** What a method adds to its result, which tells it from every other method of every type. */
  stamp(method: Method): number;
}

const METHODS = [...flaws.keys()].flatMap((each) => each.methods);

function implement(serial: number, type: Type, core: readonly number[], traits: readonly Trait[]): Implementer {
  let place = core.length > 0 ? "self" : "*self";
  let member = type;
  for (const index of core) {
    place += selector(member, index);
    member = membersOf(member)[index] as Type;
  }
  const stamp = (method: Method): number => serial * 10_000 + (METHODS.indexOf(method) + 1) * 1000;
  const define = (method: Method): string => {
    const sum = `${place} % 100 + ${stamp(method)}`;
    const body = { read: sum, count: `${sum} + items.len`, write: `${place} = to` }[method.does];
    return `${SIGNATURES[method.does](method.name)} ${block(body)}`;
  };
  const impls = new Map<Trait, Declaration>();
  for (const each of traits.flatMap(({ lineage }) => lineage).sort((a, b) => a.lineage.length - b.lineage.length)) {
    if (impls.has(each)) continue;
    const flaw = flaws.get(each);
    const methods = [...each.methods.map(define), ...(Array.isArray(flaw) ? [`${flaw[0]} ${block(flaw[1])}`] : [])];
    // Every other impl lists its methods backwards, as a table of methods must follow the trait's order.
    if (serial % 2 === 0) methods.reverse();
    const inherited = each.lineage.slice(1).map((above) => impls.get(above) as Declaration);
    const text = `impl ${type.text} as ${each.name} ${braces(methods, "; ")}`;
    impls.set(each, { text, needs: [each, ...type.needs, ...inherited] });
  }
  return { type, core, impls, stamp };
}

export const IMPLEMENTERS: ReadonlyMap<Type, Implementer> = new Map(
  [
    implement(1, SQUARE, [1], [SOLID, MOBILE]),
    implement(2, CIRCLE, [0], [SHAPE]),
    implement(3, LABEL, [1], [NAMED, ...NOT_OBJECT_SAFE]),
    implement(4, METERS, [1], [SIDED, MOBILE]),
    implement(5, I32, [], [NAMED]),
    implement(6, array(2, I32), [1], [NAMED, SIDED]),
    implement(7, instance(TAIL, array(3, I32)), [2, 1], [NAMED, MOBILE]),
  ].map((each) => [each.type, each]),
);
