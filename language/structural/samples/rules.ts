/**
 * The coercion rules, stated a second time from the language's description. Labels and expectations come from here,
 * so nothing in this folder may use the checker.
 */
import { holds, type IntKind } from "../../values/kinds.ts";
import { DEREFS } from "./derefs.ts";
import { IMPLEMENTERS } from "./traits.ts";
import {
  type Declaration,
  dyn,
  INTEGERS,
  instance,
  membersOf,
  pointer,
  pointsToMany,
  ref,
  slice,
  type Trait,
  type Type,
  type TypeOf,
} from "./types.ts";

export const COERCIONS = [
  "lose-mut-reference",
  "lose-mut-pointer",
  "lose-mut-many",
  "lose-mut-sentinel",
  "deref",
  "deref-mut",
  "deref-reference",
  "fn-item",
  "closure",
  "never",
  "integer-literal",
  "float-literal",
  "char-literal",
  "string-literal",
  "unsize-array",
  "unsize-dyn",
  "upcast",
  "drop-marker",
  "add-marker",
  "unsize-tail",
  "coerce-unsized",
] as const;
export type Coercion = (typeof COERCIONS)[number];

export interface Step {
  readonly rule: Coercion;
  readonly to: Type;
  /** The impls that allow it. */
  readonly needs: readonly Declaration[];
}
export type Path = readonly Step[];

const step = (rule: Coercion, to: Type, needs: readonly Declaration[] = []): Step => ({ rule, to, needs });

function memoized<Result>(compute: (type: Type) => Result): (type: Type) => Result {
  const known = new WeakMap<Type, Result>();
  return (type) => known.get(type) ?? (known.set(type, compute(type)).get(type) as Result);
}

export const traitsOf = ({ principal, markers }: TypeOf<"dyn">): Trait[] => [
  ...(principal ? [principal] : []),
  ...markers,
];

/** Every `dyn` of these traits: at most one that is not a marker, with any of the markers. */
function dynsOf(traits: readonly Trait[]): TypeOf<"dyn">[] {
  const safe = traits.filter((trait) => trait.objectSafe);
  let sets: Trait[][] = [...safe.filter((trait) => !trait.marker).map((trait) => [trait]), []];
  for (const marker of safe.filter((trait) => trait.marker)) sets = sets.flatMap((set) => [set, [...set, marker]]);
  return sets.filter((set) => set.length > 0).map((set) => dyn(...set));
}

function upcasts(from: TypeOf<"dyn">): Step[] {
  const targets = dynsOf([...new Set(traitsOf(from).flatMap((trait) => trait.lineage))]).filter((to) => to !== from);
  return targets.map((to) => {
    if (to.markers.some((marker) => !from.markers.includes(marker))) return step("add-marker", to);
    return step(to.principal && to.principal !== from.principal ? "upcast" : "drop-marker", to);
  });
}

/** The instances of `from`'s template, by the `candidates` for its argument, whose one field `follows` from its own. */
function byField(rule: Coercion, from: Type, candidates: (type: Type) => Path, follows: (type: Type) => Path): Step[] {
  if (from.kind !== "struct" || from.of?.template.involving.length !== 1) return [];
  const { template, argument } = from.of;
  const field = (type: Type): Type => membersOf(type)[template.involving[0] as number] as Type;
  return candidates(argument).flatMap((candidate) => {
    const to = instance(template, candidate.to);
    return follows(field(from)).some((each) => each.to === field(to)) ? [step(rule, to, candidate.needs)] : [];
  });
}

/** The relation `Unsize`. */
const unsizings: (from: Type) => Path = memoized((from) => {
  if (from.kind === "dyn") return upcasts(from);
  const impls = IMPLEMENTERS.get(from)?.impls ?? new Map<Trait, Declaration>();
  const last = from.kind === "struct" && from.of?.template.involving[0] === from.fields.length - 1;
  return [
    ...(from.kind === "array" ? [step("unsize-array", slice(from.element))] : []),
    ...dynsOf([...impls.keys()]).map((to) =>
      step(
        "unsize-dyn",
        to,
        traitsOf(to).map((trait) => impls.get(trait) as Declaration),
      ),
    ),
    ...(last ? byField("unsize-tail", from, unsizings, unsizings) : []),
  ];
});

const behind = (from: TypeOf<"pointer">, mutable: boolean): Step[] =>
  pointsToMany(from)
    ? []
    : unsizings(from.target).map((each) => ({ ...each, to: pointer(from.sigil, mutable, each.to) }));

/** The relation `CoerceUnsized`. */
const carriers: (from: Type) => Path = memoized((from) => {
  if (from.kind === "pointer") return [...behind(from, false), ...(from.mutable ? behind(from, true) : [])];
  if (from.kind !== "struct" || !from.of?.template.coerceUnsized) return [];
  return byField("coerce-unsized", from, (argument) => [...unsizings(argument), ...carriers(argument)], carriers);
});

const LOSES_MUT = {
  "&": "lose-mut-reference",
  "^": "lose-mut-pointer",
  "[^]": "lose-mut-many",
  "[^:0]": "lose-mut-sentinel",
  "[^:1]": "lose-mut-sentinel",
} as const;

function literalSteps({ natural, integer }: TypeOf<"literal">): Step[] {
  if (integer !== undefined)
    return INTEGERS.filter(({ name }) => holds(name as IntKind, integer)).map((to) => step("integer-literal", to));
  if (natural.name === "f64") return [step("float-literal", natural)];
  return [step(natural.name === "char" ? "char-literal" : "string-literal", natural)];
}

/** The steps that run no code. */
function silentSteps(from: Type): Path {
  switch (from.kind) {
    case "pointer": {
      const shared = from.mutable ? [step(LOSES_MUT[from.sigil], pointer(from.sigil, false, from.target))] : [];
      return [...shared, ...behind(from, from.mutable)];
    }
    case "callable":
      return from.is === "capturing" ? [] : [step(from.is === "item" ? "fn-item" : "closure", from.pointer)];
    case "literal":
      return literalSteps(from);
    default:
      return carriers(from);
  }
}

/** A `&mut` goes to a shared target by losing `mut` first, so that only `deref` is called. */
function derefStep(from: Type): Step | undefined {
  if (from.kind !== "pointer" || from.sigil !== "&") return undefined;
  const { target, mutable } = from;
  if (target.kind === "pointer" && target.sigil === "&")
    return mutable && !target.mutable ? undefined : step("deref-reference", mutable ? target : ref(target.target));
  const deref = DEREFS.get(target);
  const impl = mutable ? deref?.mutable : deref?.shared;
  return deref && impl && step(mutable ? "deref-mut" : "deref", pointer("&", mutable, deref.target), [impl]);
}

/** Every type that `from` coerces to, itself included, each by a path with the fewest `Deref` steps. */
export const reachable: (from: Type) => ReadonlyMap<Type, Path> = memoized((from) => {
  const paths = new Map<Type, Path>([[from, []]]);
  const extend = (start: Type, next: Step | undefined, level: Type[]): void => {
    if (!next || paths.has(next.to)) return;
    paths.set(next.to, [...(paths.get(start) as Path), next]);
    level.push(next.to);
  };
  for (let level = [from]; level.length > 0; ) {
    for (const type of level) for (const next of silentSteps(type)) extend(type, next, level);
    const deeper: Type[] = [];
    for (const type of level) extend(type, derefStep(type), deeper);
    level = deeper;
  }
  return paths;
});

export function pathBetween(from: Type, to: Type): Path | undefined {
  return from.kind === "never" && from !== to ? [step("never", to)] : reachable(from).get(to);
}

export const coerces = (from: Type, to: Type): boolean => pathBetween(from, to) !== undefined;

/** The impls that a program must hold for this coercion. */
export const implsFor = (from: Type, to: Type): Declaration[] =>
  pathBetween(from, to)?.flatMap(({ needs }) => needs) ?? [];
