import { cached } from "../../cached.ts";
import { Rejection } from "../../check/rejection.ts";
import { MAX_ARRAY_LENGTH, MAX_HEAP_BYTES, MAX_NESTING, OBJECT_BYTES } from "../../limits.ts";
import type { Position } from "../../syntax/source.ts";
import type { TypeName } from "../tree.ts";
import { BUILTIN_TYPES, NEVER, showType, type Trait, type Type, type TypeOf, Types, UNIT } from "../types.ts";
import type { ItemNames } from "./item-names.ts";
import { declareTraits } from "./traits.ts";

/** What `Self` and the type parameters stand for. */
export type TypeScope = ReadonlyMap<string, Type>;

export interface Layout {
  /** At least 1. Of an unsized type, only the slots before its tail count. */
  readonly slots: number;
  /** The `[]T`, `dyn` or `str` in which an unsized type ends. */
  readonly tail?: Type;
  /** Where each field of a struct or tuple starts. */
  readonly offsets: readonly number[];
  /** How many parts it has when each array counts as one. */
  readonly parts: number;
}

const WORD: Layout = { slots: 1, offsets: [], parts: 1 };
const TWO_WORDS: Layout = { ...WORD, slots: 2 };
const MAX_SLOTS = MAX_HEAP_BYTES / OBJECT_BYTES;
const MAX_PARTS = MAX_ARRAY_LENGTH;

/** The types that a program can name: it resolves them, checks that they are well formed, and lays them out. */
export class Catalog extends Types {
  readonly traits: ReadonlyMap<string, Trait>;
  readonly #names: ItemNames;
  readonly #members = new Map<Type, readonly (readonly Type[])[]>();
  readonly #layouts = new Map<Type, Layout>();
  readonly #measuring = new Set<Type>();
  /** Types met while resolving. They are measured afterwards, as a struct may point to an array of itself. */
  readonly #pending: [Type, Position][] = [];

  constructor(names: ItemNames) {
    super();
    this.#names = names;
    this.traits = declareTraits(names.traits);
  }

  /** The type that a name stands for, sized or not. */
  resolve(name: TypeName, scope?: TypeScope): Type {
    const type = this.#resolve(name, scope);
    for (let next = this.#pending.pop(); next; next = this.#pending.pop()) {
      const [part, at] = next;
      if (part.kind === "fn") for (const value of [...part.params, part.result]) this.sized(value, at);
      else this.layout(part, at);
    }
    return type;
  }

  /** Rejects a type that cannot be that of a value. */
  sized<T extends Type>(type: T, at: Position): T {
    if (!this.layout(type, at).tail) return type;
    throw new Rejection("sized", at, `${showType(type)} is unsized, so it cannot be a value; put it behind & or ^`);
  }

  /** The types in each field of a struct or union (one each), or in each variant of an enum. */
  members(type: TypeOf<"declared">): readonly (readonly Type[])[] {
    return cached(this.#members, type, () => {
      const { declaration, args } = type;
      const scope = new Map<string, Type>().set("Self", type);
      if (declaration.type === "enum")
        return declaration.variants.map(({ fields }) => fields.map((field) => this.#resolve(field, scope)));
      if (declaration.type === "struct")
        for (const [i, { name }] of declaration.params.entries()) scope.set(name, args[i] as Type);
      return declaration.fields.map(({ annotation }) => [this.#resolve(annotation, scope)]);
    });
  }

  /** The type of a field of a struct or union. A negative index counts from the end. */
  field(type: TypeOf<"declared">, index: number): Type {
    return this.members(type).at(index)?.[0] as Type;
  }

  slots(type: Type): number {
    return this.layout(type).slots;
  }

  /** `at` is the place to blame the first time, if the type is malformed. */
  layout(type: Type, at: Position = 0): Layout {
    if (type.kind === "scalar") return WORD;
    let layout = this.#layouts.get(type);
    if (layout) return layout;
    if (type.depth > MAX_NESTING || type.weight > MAX_PARTS || this.#measuring.size > MAX_NESTING) this.#tooLarge(at);
    if (this.#measuring.has(type)) {
      const message = `${showType(type)} contains itself, so it is infinitely large; put the inner one behind & or ^`;
      throw new Rejection("sized", at, message);
    }
    this.#measuring.add(type);
    layout = this.#measure(type, at);
    this.#measuring.delete(type);
    if (layout.slots > MAX_SLOTS || layout.parts > MAX_PARTS) this.#tooLarge(at);
    this.#layouts.set(type, layout);
    return layout;
  }

  #tooLarge(at: Position): never {
    const limits = `${MAX_NESTING} levels, ${MAX_PARTS} parts and ${MAX_SLOTS} slots`;
    return this.#names.fail(at, `this type is too large, or grows without end; the limits are ${limits}`);
  }

  #measure(type: Type, at: Position): Layout {
    switch (type.kind) {
      case "str":
      case "dyn":
        return { ...WORD, tail: type };
      case "slice":
        this.sized(type.element, at);
        return { ...WORD, tail: type };
      case "pointer":
        // Room for a length or a vtable, whether or not it has one: asking the target could be circular.
        return TWO_WORDS;
      case "array": {
        const { slots, parts } = this.layout(this.sized(type.element, at));
        return { slots: Math.max(1, slots * type.length), offsets: [], parts: parts + 1 };
      }
      case "tuple":
        return this.#row(type.items, at, false);
      case "declared": {
        const members = this.members(type);
        if (type.declaration.type === "struct") return this.#row(members.flat(), at, true);
        // A tag, and then the members over one another.
        const rows = members.map((member) => this.#row(member, at, false));
        const slots = rows.reduce((most, row) => Math.max(most, row.slots), 0);
        return { slots: 1 + slots, offsets: [], parts: rows.reduce((sum, row) => sum + row.parts, 1) };
      }
      default:
        return WORD;
    }
  }

  #row(fields: readonly Type[], at: Position, open: boolean): Layout {
    const offsets: number[] = [];
    let [slots, parts] = [0, 1];
    let tail: Type | undefined;
    for (const [i, field] of fields.entries()) {
      const layout = this.layout(field, at);
      tail = layout.tail;
      if (tail && !(open && i === fields.length - 1 && tail.kind !== "str")) {
        const message = `${showType(field)} is unsized, and only the last field of a struct may be a slice or dyn`;
        throw new Rejection("unsize-tail", at, message);
      }
      offsets.push(slots);
      slots += layout.slots;
      parts += layout.parts;
    }
    return { slots: Math.max(1, slots), tail, offsets, parts };
  }

  #resolve(name: TypeName, scope: TypeScope | undefined): Type {
    const type = this.#build(name, scope);
    if (type.kind !== "scalar" && !this.#layouts.has(type)) this.#pending.push([type, name.at]);
    return type;
  }

  #build(name: TypeName, scope: TypeScope | undefined): Type {
    const each = (names: readonly TypeName[]): Type[] => names.map((inner) => this.#resolve(inner, scope));
    switch (name.type) {
      case "named-type": {
        const known = scope?.get(name.name) ?? BUILTIN_TYPES.get(name.name);
        return known ?? this.declared(this.#names.applied(name.name, name.args, name.at, []), each(name.args ?? []));
      }
      case "never-type":
        return NEVER;
      case "pointer-type": {
        const target = this.#resolve(name.target, scope);
        if (name.sigil === "[^]") this.#pending.push([this.slice(target), name.at]);
        return this.pointer(name, target);
      }
      case "array-type":
        return this.array(name.length, this.#resolve(name.element, scope));
      case "slice-type":
        return this.slice(this.#resolve(name.element, scope));
      case "tuple-type":
        return this.tuple(each(name.items));
      case "fn-type":
        return this.fn(each(name.params), name.result ? this.#resolve(name.result, scope) : UNIT);
      case "dyn-type":
        return this.#object(name);
    }
  }

  #object({ traits: names, at }: Extract<TypeName, { type: "dyn-type" }>): Type {
    const type = this.dyn(names.map(({ name }) => this.traits.get(name) as Trait));
    for (const trait of type.traits) {
      if (trait.unsafe)
        throw new Rejection(
          "object-safety",
          at,
          `there is no ${showType(type)}, as ${trait.name} is not object safe: ${trait.unsafe}`,
        );
      if (!trait.marker && trait !== type.principal)
        throw new Rejection("unsize-dyn", at, `there is no ${showType(type)}: all its traits but one must be markers`);
    }
    return type;
  }
}
