import type { Feature } from "../../features.ts";
import { printTuple } from "../../syntax/print-type.ts";
import type { NumberKind } from "../../values/kinds.ts";

/** A top-level item as source text, with the items that it names. */
export interface Declaration {
  readonly text: string;
  readonly needs: readonly Declaration[];
}

export interface Method {
  readonly name: string;
  /** `read` gives a number made from the value, `count` adds a slice's length to it, and `write` stores its argument. */
  readonly does: "read" | "count" | "write";
}

export interface Trait extends Declaration {
  readonly name: string;
  /** Itself and its supertraits at any depth. */
  readonly lineage: readonly Trait[];
  readonly methods: readonly Method[];
  readonly marker: boolean;
  readonly objectSafe: boolean;
}

export type Field = readonly [name: string, type: Type];

/** A struct with one type parameter. */
export interface Template extends Declaration {
  readonly name: string;
  readonly fields: (argument: Type) => readonly Field[];
  /** The indexes of the fields whose type involves the parameter. */
  readonly involving: readonly number[];
  readonly coerceUnsized: boolean;
}

export type Sigil = "&" | "^" | "[^]" | "[^:0]" | "[^:1]";

type Shape =
  | { readonly kind: "scalar"; readonly name: NumberKind | "bool" | "char" | "&str" }
  | { readonly kind: "pointer"; readonly sigil: Sigil; readonly mutable: boolean; readonly target: Type }
  | { readonly kind: "array"; readonly length: number; readonly element: Type }
  | { readonly kind: "slice"; readonly element: Type }
  | { readonly kind: "tuple"; readonly items: readonly Type[] }
  | { readonly kind: "struct"; readonly head: string; readonly fields: readonly Field[]; readonly of?: Instance }
  | { readonly kind: "dyn"; readonly principal: Trait | undefined; readonly markers: readonly Trait[] }
  | { readonly kind: "fn"; readonly params: readonly Type[]; readonly result: Type }
  /** The type of one function or closure, which no program can name. Like a literal's, its `text` is only a label. */
  | { readonly kind: "callable"; readonly is: "item" | "closure" | "capturing"; readonly pointer: TypeOf<"fn"> }
  /** A literal that waits for a site. `natural` is its type where there is none, if it fits one. */
  | { readonly kind: "literal"; readonly natural: TypeOf<"scalar">; readonly integer?: bigint }
  | { readonly kind: "never" };

interface Instance {
  readonly template: Template;
  readonly argument: Type;
}

interface Common {
  readonly text: string;
  readonly needs: readonly Declaration[];
  /** What a target must have to express it. */
  readonly features: readonly Feature[];
}

/** Types are interned, so `===` compares them. They owe nothing to the checker's own. */
export type Type = Shape & Common;
export type TypeOf<Kind extends Shape["kind"]> = Extract<Shape, { kind: Kind }> & Common;

/** Held weakly, as a long run keeps making new tuples and arrays. */
const interned = new Map<string, WeakRef<Type>>();
const forgetting = new FinalizationRegistry<string>((text) => interned.get(text)?.deref() ?? interned.delete(text));

export function intern<Of extends Shape>(
  text: string,
  shape: Of,
  parts: readonly Type[] = [],
  own: { readonly needs?: readonly Declaration[]; readonly feature?: Feature } = {},
): TypeOf<Of["kind"]> {
  let type = interned.get(text)?.deref();
  if (!type) {
    const needs = [...new Set([...parts.flatMap((part) => part.needs), ...(own.needs ?? [])])];
    const features = [...new Set([...parts.flatMap((part) => part.features), ...(own.feature ? [own.feature] : [])])];
    type = Object.assign({ text, needs, features }, shape as Shape);
    interned.set(text, new WeakRef(type));
    forgetting.register(type, text);
  }
  return type as TypeOf<Of["kind"]>;
}

const scalar = (name: TypeOf<"scalar">["name"], feature?: Feature): TypeOf<"scalar"> =>
  intern(name, { kind: "scalar", name }, [], { feature });

export const I32 = scalar("i32");
export const BOOL = scalar("bool");
export const U32 = scalar("u32", "kind:u32");
export const I64 = scalar("i64", "kind:i64");
export const U64 = scalar("u64", "kind:u64");
export const F64 = scalar("f64", "kind:f64");
export const CHAR = scalar("char", "structural:char");
export const STR = scalar("&str", "structural:string");
export const NEVER = intern("!", { kind: "never" }, [], { feature: "structural:never" });
export const INTEGERS = [I32, U32, I64, U64];
export const NUMBERS = [...INTEGERS, F64];

export const isNumber = (type: Type): boolean => (NUMBERS as Type[]).includes(type);

const SIGIL_FEATURES: Readonly<Partial<Record<Sigil, Feature>>> = {
  "^": "structural:pointer",
  "[^]": "structural:many-pointer",
  "[^:0]": "structural:sentinel-pointer",
  "[^:1]": "structural:sentinel-pointer",
};

export function pointer(sigil: Sigil, mutable: boolean, target: Type): TypeOf<"pointer"> {
  const text = sigil + (mutable ? "mut " : "") + target.text;
  return intern(text, { kind: "pointer", sigil, mutable, target }, [target], { feature: SIGIL_FEATURES[sigil] });
}

export const ref = (target: Type): TypeOf<"pointer"> => pointer("&", false, target);
export const mut = (target: Type): TypeOf<"pointer"> => pointer("&", true, target);
export const pointsToMany = ({ sigil }: TypeOf<"pointer">): boolean => sigil.length > 1;

export const array = (length: number, element: Type): TypeOf<"array"> =>
  intern(`[${length}]${element.text}`, { kind: "array", length, element }, [element]);

export const slice = (element: Type): Type => intern(`[]${element.text}`, { kind: "slice", element }, [element]);

export const tuple = (...items: Type[]): Type =>
  intern(printTuple(items.map(({ text }) => text)), { kind: "tuple", items }, items);

export function fn(params: readonly Type[], result: Type): TypeOf<"fn"> {
  const text = `fn(${params.map((param) => param.text).join(", ")}) -> ${result.text}`;
  return intern(text, { kind: "fn", params, result }, [...params, result]);
}

export function dyn(...traits: Trait[]): TypeOf<"dyn"> {
  const principal = traits.find((trait) => !trait.marker);
  const markers = traits.filter((trait) => trait.marker).sort((a, b) => (a.name < b.name ? -1 : 1));
  const names = [...(principal ? [principal] : []), ...markers].map(({ name }) => name);
  return intern(`dyn ${names.join(" & ")}`, { kind: "dyn", principal, markers }, [], {
    needs: traits,
    feature: traits.length > 1 ? "structural:marker" : undefined,
  });
}

export function instance(template: Template, argument: Type): TypeOf<"struct"> {
  const fields = template.fields(argument);
  return intern(
    `${template.name}(${argument.text})`,
    { kind: "struct", head: `${template.name}::(${argument.text})`, fields, of: { template, argument } },
    fields.map(([, type]) => type),
    { needs: [template], feature: template.coerceUnsized ? "structural:coerce-unsized" : undefined },
  );
}

export const literal = (text: string, natural: TypeOf<"scalar">, integer?: bigint): Type =>
  intern(text, { kind: "literal", natural, integer }, [natural]);

export const integerLiteral = (value: bigint): Type => literal(String(value), I32, value);

export function isSized(type: Type): boolean {
  if (type.kind === "struct") return type.fields.every(([, field]) => isSized(field));
  return type.kind !== "slice" && type.kind !== "dyn";
}

/** Whether a program can write the type, as the target of a site must be written. */
export const isNameable = (type: Type): boolean => type.kind !== "callable" && type.kind !== "literal";

/** The types of an aggregate's members, in order. */
export function membersOf(type: Type): readonly Type[] {
  if (type.kind === "array") return Array.from({ length: type.length }, () => type.element);
  if (type.kind === "struct") return type.fields.map(([, field]) => field);
  return type.kind === "tuple" ? type.items : [];
}

/** What follows a value to select a member of it. */
export function selector(type: Type, index: number): string {
  if (type.kind === "struct") return `.${type.fields[index]?.[0]}`;
  return type.kind === "tuple" ? `.${index}` : `[${index}]`;
}

/** An aggregate's expression, given those of its members. */
export function assemble(type: Type, members: readonly string[]): string {
  if (type.kind === "struct")
    return `${type.head} { ${type.fields.map(([name], i) => `${name}: ${members[i]}`).join(", ")} }`;
  if (type.kind === "tuple") return printTuple(members);
  return members.length > 0 ? `[${members.join(", ")}]` : `[] as ${type.text}`;
}

/** The text of these declarations and of all that they need, each once and after what it needs. */
export function declare(roots: Iterable<Declaration>): string[] {
  const seen = new Set<Declaration>();
  const texts: string[] = [];
  const visit = (declaration: Declaration): void => {
    if (seen.has(declaration)) return;
    seen.add(declaration);
    for (const need of declaration.needs) visit(need);
    texts.push(declaration.text);
  };
  for (const root of roots) visit(root);
  return texts;
}
