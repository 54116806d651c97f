import { suggest } from "../../suggest.ts";
import type { Position, Source } from "../../syntax/source.ts";
import { childrenOf } from "../../syntax/walk.ts";
import type { FunctionDeclaration, ItemOf, StructuralTree, TraitName, TypeName } from "../tree.ts";
import { BUILTIN_TYPES } from "../types.ts";

const BUILTIN_TRAITS: readonly string[] = ["Deref", "DerefMut", "CoerceUnsized", "Sized"];
const TAKEN_TYPES: readonly string[] = [...BUILTIN_TYPES.keys(), ...BUILTIN_TRAITS, "Self"];
const TAKEN_VALUES: readonly string[] = ["print", "opaque"];

type Data = ItemOf<"struct" | "union" | "enum">;

/** The declarations of a program by name, and the bad input that a use of one can be. */
export class ItemNames {
  readonly data = new Map<string, Data>();
  readonly traits = new Map<string, ItemOf<"trait">>();
  readonly values = new Map<string, FunctionDeclaration | ItemOf<"global">>();
  readonly #members = new Map<Data, Map<string, number>>();
  readonly #source: Source;

  constructor(tree: StructuralTree, source: Source) {
    this.#source = source;
    for (const item of tree.body) {
      if (item.type === "fn" || item.type === "global") this.#add(this.values, item);
      else if (item.type === "trait") this.#add(this.traits, item, this.data);
      else if (item.type === "struct" || item.type === "union" || item.type === "enum") {
        this.#add(this.data, item, this.traits);
        const members = item.type === "enum" ? item.variants : item.fields;
        this.#members.set(item, this.distinct(members, item.type === "enum" ? "variant" : "field"));
      }
    }
  }

  fail(at: Position, cause: string): never {
    throw this.#source.error(at, cause);
  }

  unknown(what: string, name: string, at: Position, known: Iterable<string>): never {
    return this.fail(at, `unknown ${what} "${name}".${suggest(name, known)}`);
  }

  /** The place of each name in a list that must not repeat one. */
  distinct(named: readonly { name: string; at: Position }[], what: string): Map<string, number> {
    const places = new Map<string, number>();
    for (const [i, { name, at }] of named.entries()) {
      if (places.has(name) && name !== "_") this.fail(at, `there is already a ${what} "${name}"`);
      places.set(name, i);
    }
    return places;
  }

  /** The place of a field or variant in its declaration. */
  member(data: Data, name: string, at: Position): number {
    const members = this.#members.get(data) as Map<string, number>;
    const what = `${data.type === "enum" ? "variant" : "field"} of ${data.name}:`;
    return members.get(name) ?? this.unknown(what, name, at, members.keys());
  }

  /** `local` holds the type parameters, and `Self` where there is one. */
  type(type: TypeName, local: readonly string[]): void {
    if (type.type === "dyn-type") {
      for (const trait of type.traits) this.trait(trait, []);
      return;
    }
    if (type.type === "named-type") {
      const { name, args, at } = type;
      if (!local.includes(name) && !BUILTIN_TYPES.has(name)) this.applied(name, args, at, local);
      else if (args) this.fail(at, `${name} takes no type arguments`);
      if (!args) return;
    }
    for (const child of childrenOf(type)) this.type(child as TypeName, local);
  }

  /** The struct, union or enum of this name, which must have an argument for each type parameter. */
  applied(name: string, args: readonly TypeName[] | undefined, at: Position, local: readonly string[]): Data {
    if (this.traits.has(name)) this.fail(at, `${name} is a trait, not a type; write dyn ${name}`);
    const data =
      this.data.get(name) ?? this.unknown("type", name, at, [...this.data.keys(), ...BUILTIN_TYPES.keys(), ...local]);
    const wanted = data.type === "struct" ? data.params.length : 0;
    if (wanted !== (args?.length ?? 0)) {
      const hint = args ? "" : `; write ${name}(i32), or ${name}::(i32) { } for a literal`;
      this.fail(at, `${name} takes ${wanted} type argument(s), not ${args?.length ?? 0}${hint}`);
    }
    return data;
  }

  /** `allowed` holds the built-in traits that may stand here. */
  trait({ name, at }: TraitName, allowed: readonly string[]): void {
    if (this.traits.has(name) || allowed.includes(name)) return;
    if (BUILTIN_TRAITS.includes(name)) this.fail(at, `the built-in trait ${name} cannot be used here`);
    this.unknown("trait", name, at, [...this.traits.keys(), ...allowed]);
  }

  #add<T extends { name: string; at: Position }>(table: Map<string, T>, item: T, rival?: Map<string, unknown>): void {
    const { name, at } = item;
    const builtin = (rival ? TAKEN_TYPES : TAKEN_VALUES).includes(name);
    if (table.has(name) || rival?.has(name) || builtin) this.fail(at, `"${name}" is already declared`);
    table.set(name, item);
  }
}
