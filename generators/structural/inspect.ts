import { traitsOf } from "../../language/structural/samples/rules.ts";
import {
  I32,
  isNameable,
  isSized,
  type Method,
  membersOf,
  pointsToMany,
  ref,
  selector,
  slice,
  type Type,
  type TypeOf,
} from "../../language/structural/samples/types.ts";
import type { Builder, Variable } from "./builder.ts";
import { argumentsFor, coerced } from "./values.ts";

export interface Place {
  readonly type: Type;
  readonly text: string;
  /** What stands before a `.`, `[` or `(`, which look through one pointer by themselves. */
  readonly base: string;
  readonly writable: boolean;
  /** It lies behind a pointer, so a write to it can be seen from elsewhere. */
  readonly shared: boolean;
}

export const placeOf = ({ name, type, writable }: Variable): Place => ({
  type,
  text: name,
  base: name,
  writable,
  shared: false,
});

function memberOf({ base, writable, shared }: Place, type: Type, suffix: string): Place {
  return { type, text: base + suffix, base: base + suffix, writable, shared };
}

const PARAMETERS: Readonly<Record<Method["does"], readonly Type[]>> = {
  read: [],
  count: [ref(slice(I32))],
  write: [I32],
};

function dispatch(b: Builder, type: TypeOf<"dyn">, { base, writable }: Place): void {
  const methods = traitsOf(type).flatMap(({ lineage }) => lineage.flatMap((trait) => trait.methods));
  const invoke = ({ name, does }: Method): string => `${base}.${name}${argumentsFor(b, PARAMETERS[does])}`;
  const write = methods.find(({ does }) => does === "write");
  if (write && writable && b.random.chance(0.7)) b.emit(invoke(write));
  const reads = b.random.shuffled(methods.filter((method) => method !== write));
  for (const method of reads.slice(0, 2)) b.emit(`print(${invoke(method)})`);
}

function follow(b: Builder, type: TypeOf<"pointer">, place: Place): void {
  const { target } = type;
  const behind = { ...place, writable: place.writable && type.mutable, shared: true };
  const silent = target.kind === "dyn" && !target.principal;
  if (silent || pointsToMany(type) || (target.kind !== "dyn" && b.random.chance(0.25))) b.emit(`print(${place.text})`);
  if (pointsToMany(type)) inspect(b, memberOf(behind, target, "[0]"));
  else {
    const text = `*${place.text}`;
    const explicit = target.kind === "pointer" || target.kind === "fn" || !b.pool.looksThrough(type);
    inspect(b, {
      ...behind,
      type: target,
      text,
      base: explicit ? `(${text})` : place.base,
    });
  }
}

function elements(b: Builder, element: Type, place: Place): void {
  const body = (): void => inspect(b, memberOf(place, element, `[${counter}]`));
  const counter = b.fresh("i");
  b.emit(`for ${counter} in 0..${place.base}.len ${b.block(body, b.scope, false)}`);
}

function members(b: Builder, place: Place): void {
  const types = membersOf(place.type);
  const plain = types.every(({ kind }) => kind === "scalar");
  if (plain && !(place.writable && place.shared)) return b.emit(`print(${place.text})`);
  const also = b.random.below(types.length);
  for (const [i, type] of types.entries())
    if (type.kind !== "scalar" || i === also || place.type.kind === "tuple")
      inspect(b, memberOf(place, type, selector(place.type, i)));
}

/** Emits statements that print what a wrong coercion would change, and that write through what may be written through. */
export function inspect(b: Builder, place: Place): void {
  const { type, text, base } = place;
  const overwrites = place.writable && place.shared && isSized(type) && isNameable(type);
  if (overwrites && b.random.chance(type.kind === "scalar" ? 0.6 : 0.12)) {
    b.emit(`print(${text})`);
    b.emit(`${text} = ${coerced(b, type)}`);
    if (type.kind === "scalar") return;
  }
  switch (type.kind) {
    case "pointer":
      return follow(b, type, place);
    case "dyn":
      return dispatch(b, type, place);
    case "array":
    case "slice":
      if (type.kind === "array" && type.element.kind === "scalar" && !overwrites) return b.emit(`print(${text})`);
      return elements(b, type.element, place);
    case "tuple":
    case "struct":
      return members(b, place);
    case "fn":
    case "callable": {
      // `a.f()` would be a method call.
      const callee = /\.\w+$/.test(base) ? `(${base})` : base;
      return b.emit(`print(${callee}${argumentsFor(b, (type.kind === "fn" ? type : type.pointer).params)})`);
    }
    default:
      b.emit(`print(${text})`);
  }
}
