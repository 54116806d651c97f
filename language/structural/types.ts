import { printIndirection, printTuple } from "../syntax/print-type.ts";
import type { Indirection } from "../syntax/tree.ts";
import type { NumberKind } from "../values/kinds.ts";
import type { ExprOf, FunctionDeclaration, ItemOf } from "./tree.ts";

export interface Trait {
  readonly name: string;
  readonly declaration: ItemOf<"trait">;
  /** Itself and all its supertraits. */
  readonly implied: ReadonlySet<Trait>;
  /** It has no methods, own or inherited. */
  readonly marker: boolean;
  /** Why it is not object safe, if it is not. */
  readonly unsafe: string | undefined;
}

export type ScalarName = "bool" | "char" | NumberKind;
export type Callable = FunctionDeclaration | ExprOf<"closure">;

type Shape =
  | { kind: "scalar"; name: ScalarName }
  | { kind: "str" }
  | { kind: "never" }
  /** A bare integer literal, until a site or a LUB gives it a type. */
  | { kind: "integer" }
  | ({ kind: "pointer"; target: Type } & Indirection)
  | { kind: "array"; length: number; element: Type }
  | { kind: "slice"; element: Type }
  | { kind: "tuple"; items: readonly Type[] }
  | { kind: "fn"; params: readonly Type[]; result: Type }
  /** The type that one function or closure has to itself. */
  | { kind: "function"; declaration: Callable; pointer: TypeOf<"fn">; captures: number }
  | { kind: "dyn"; traits: readonly Trait[]; principal: Trait | undefined }
  | { kind: "declared"; declaration: ItemOf<"struct" | "union" | "enum">; args: readonly Type[] };

/** Types are interned, so equal ones are one object. `depth` and `weight` measure the spelling. */
export type Type = Readonly<Shape & { id: number; depth: number; weight: number }>;
export type TypeOf<Kind extends Shape["kind"]> = Extract<Type, { kind: Kind }>;

let builtins = 0;
const builtin = <S extends Shape>(shape: S) => ({ ...shape, id: builtins++, depth: 0, weight: 1 });

/** Named, since each is a name that a program cannot declare. */
const SCALAR_NAMES = ["bool", "char", "i32", "u32", "i64", "u64", "f64"] as const;

export const SCALARS = Object.fromEntries(
  SCALAR_NAMES.map((name) => [name, builtin({ kind: "scalar", name })]),
) as Readonly<Record<ScalarName, TypeOf<"scalar">>>;
export const STR: Type = builtin({ kind: "str" });
export const NEVER: Type = builtin({ kind: "never" });
export const INTEGER: Type = builtin({ kind: "integer" });
export const UNIT: Type = builtin({ kind: "tuple", items: [] });
export const BUILTIN_TYPES: ReadonlyMap<string, Type> = new Map(Object.entries({ ...SCALARS, str: STR }));

/** Makes the types of one program. */
export class Types {
  readonly #interned = new Map<string | Callable, Type>();

  pointer({ sigil, mutable, sentinel }: Indirection, target: Type): TypeOf<"pointer"> {
    const shape = { kind: "pointer", sigil, mutable, sentinel, target } as const;
    return this.#intern(`${sigil}${mutable ? "m" : ""}${sentinel ?? ""}`, [target], shape);
  }

  reference(target: Type, mutable: boolean): TypeOf<"pointer"> {
    return this.pointer({ sigil: "&", mutable }, target);
  }

  array(length: number, element: Type): TypeOf<"array"> {
    return this.#intern(`[${length}`, [element], { kind: "array", length, element });
  }

  slice(element: Type): TypeOf<"slice"> {
    return this.#intern("[", [element], { kind: "slice", element });
  }

  tuple(items: readonly Type[]): Type {
    return items.length === 0 ? UNIT : this.#intern("(", items, { kind: "tuple", items });
  }

  fn(params: readonly Type[], result: Type): TypeOf<"fn"> {
    return this.#intern("fn", [...params, result], { kind: "fn", params, result });
  }

  function(declaration: Callable, pointer: TypeOf<"fn">, captures: number): TypeOf<"function"> {
    return this.#intern(declaration, [pointer], { kind: "function", declaration, pointer, captures });
  }

  /** At most one of the traits is not a marker. */
  dyn(set: Iterable<Trait>): TypeOf<"dyn"> {
    const traits = [...new Set(set)].sort((a, b) => Number(a.marker) - Number(b.marker) || (a.name < b.name ? -1 : 1));
    const principal = traits.find(({ marker }) => !marker);
    return this.#intern(`dyn ${traits.map(({ name }) => name)}`, [], { kind: "dyn", traits, principal });
  }

  declared(declaration: TypeOf<"declared">["declaration"], args: readonly Type[]): TypeOf<"declared"> {
    return this.#intern(`:${declaration.name}`, args, { kind: "declared", declaration, args });
  }

  #intern<S extends Shape>(head: string | Callable, parts: readonly Type[], shape: S): TypeOf<S["kind"]> {
    let key = head;
    let depth = 0;
    let weight = 1;
    for (const part of parts) {
      if (typeof key === "string") key += ` ${part.id}`;
      depth = Math.max(depth, part.depth + 1);
      weight += part.weight;
    }
    let type = this.#interned.get(key);
    if (!type) {
      type = Object.assign(shape as Shape, { id: builtins + this.#interned.size, depth, weight });
      this.#interned.set(key, type);
    }
    return type as TypeOf<S["kind"]>;
  }
}

/** `&str`, which is a scalar in all but its spelling. */
export const isText = (type: Type): boolean => type.kind === "pointer" && type.target === STR;

export function showType(type: Type): string {
  switch (type.kind) {
    case "scalar":
      return type.name;
    case "str":
      return "str";
    case "never":
      return "!";
    case "integer":
      return "an integer literal";
    case "pointer":
      return printIndirection(type) + showType(type.target);
    case "array":
      return `[${type.length}]${showType(type.element)}`;
    case "slice":
      return `[]${showType(type.element)}`;
    case "tuple":
      return printTuple(type.items.map(showType));
    case "fn":
      return `fn(${type.params.map(showType).join(", ")})${type.result === UNIT ? "" : ` -> ${showType(type.result)}`}`;
    case "function":
      return `${showType(type.pointer)} {${type.declaration.type === "fn" ? type.declaration.name : "closure"}}`;
    case "dyn":
      return `dyn ${type.traits.map(({ name }) => name).join(" & ")}`;
    case "declared":
      return type.declaration.name + (type.args.length > 0 ? `(${type.args.map(showType).join(", ")})` : "");
  }
}
