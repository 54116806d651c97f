import { Rejection } from "../../check/rejection.ts";
import type { FunctionDeclaration, Impl, ItemOf, Signature, StructuralTree } from "../tree.ts";
import { type Callable, showType, type Trait, type Type, type TypeOf, UNIT } from "../types.ts";
import type { Catalog, TypeScope } from "./catalog.ts";
import { mentions } from "./traits.ts";

interface Dereference {
  readonly target: Type;
  readonly deref: FunctionDeclaration;
  derefMut?: FunctionDeclaration;
}

/** The type of a function or method, receiver aside. With no declared result it is taken to give `()`. */
export function signatureOf(
  catalog: Catalog,
  { params, result }: Signature | Callable,
  scope?: TypeScope,
): TypeOf<"fn"> {
  const types = params.map(({ annotation }) => catalog.sized(catalog.resolve(annotation, scope), annotation.at));
  return catalog.fn(types, result ? catalog.sized(catalog.resolve(result, scope), result.at) : UNIT);
}

export const selfScope = (subject: Type): TypeScope => new Map([["Self", subject]]);

/** Which type implements what. Making it checks each `impl` against its trait, though not the methods' bodies. */
export class Impls {
  /** For each type and trait, the methods in the order that the trait declares them. */
  readonly traits = new Map<Type, Map<Trait, readonly FunctionDeclaration[]>>();
  readonly derefs = new Map<Type, Dereference>();
  /** The unsized types that have `Deref`, in source order. */
  readonly unsized: Type[] = [];
  /** The structs that declare `CoerceUnsized`, each with the index of the field that involves its parameter. */
  readonly wrappers = new Map<TypeOf<"declared">["declaration"], number>();
  readonly subjects = new Map<Impl, Type>();
  readonly #catalog: Catalog;

  constructor(tree: StructuralTree, catalog: Catalog) {
    this.#catalog = catalog;
    for (const item of tree.body) {
      if (item.type === "impl" && item.subject) this.subjects.set(item, catalog.resolve(item.subject));
      if (item.type !== "struct") continue;
      for (const impl of item.impls) {
        if (impl.trait.name === "CoerceUnsized") this.#wrapper(item, impl);
        else this.subjects.set(impl, catalog.declared(item, []));
      }
    }
    for (const [impl, subject] of this.subjects) {
      if (impl.trait.name === "Deref") this.#deref(impl, subject);
      else if (impl.trait.name !== "DerefMut") this.#ordinary(impl, subject);
    }
    for (const [impl, subject] of this.subjects) {
      if (impl.trait.name === "DerefMut") this.#derefMut(impl, subject);
      for (const needed of catalog.traits.get(impl.trait.name)?.implied ?? []) {
        if (!this.traits.get(subject)?.has(needed)) refuse(impl, subject, `it lacks the supertrait ${needed.name}`);
      }
    }
  }

  #wrapper(struct: ItemOf<"struct">, impl: Impl): void {
    const [param, extra] = struct.params;
    const involved = struct.fields.filter(({ annotation }) => param && mentions(annotation, param.name));
    if (extra || !involved[0] || involved.length > 1 || impl.target || impl.methods.length > 0) {
      const why = "a wrapper has one type parameter, one field that involves it, and an empty impl";
      throw new Rejection("coerce-unsized", impl.at, `${struct.name} cannot implement CoerceUnsized: ${why}`);
    }
    this.wrappers.set(struct, struct.fields.indexOf(involved[0]));
  }

  #deref(impl: Impl, subject: Type): void {
    if (!impl.target) refuse(impl, subject, "it lacks type Target");
    if (this.derefs.has(subject) || (subject.kind === "pointer" && subject.sigil === "&"))
      refuse(impl, subject, "it does already");
    const target = this.#catalog.resolve(impl.target, selfScope(subject));
    this.derefs.set(subject, { target, deref: this.#accessor(impl, subject, target, false) });
    if (this.#catalog.layout(subject, impl.at).tail) this.unsized.push(subject);
  }

  #derefMut(impl: Impl, subject: Type): void {
    const shared = this.derefs.get(subject);
    if (!shared) refuse(impl, subject, "it lacks the supertrait Deref");
    if (shared.derefMut) refuse(impl, subject, "it does already");
    if (impl.target && this.#catalog.resolve(impl.target, selfScope(subject)) !== shared.target)
      refuse(impl, subject, `its Target must be that of Deref, ${showType(shared.target)}`);
    shared.derefMut = this.#accessor(impl, subject, shared.target, true);
  }

  #accessor(impl: Impl, subject: Type, target: Type, mutable: boolean): FunctionDeclaration {
    const type = this.#catalog.fn([], this.#catalog.reference(target, mutable));
    const wanted = mutable ? { name: "deref_mut", receiver: "&mut self" } : { name: "deref", receiver: "&self" };
    return this.#methods(impl, subject, [{ ...wanted, type }])[0] as FunctionDeclaration;
  }

  #ordinary(impl: Impl, subject: Type): void {
    const trait = this.#catalog.traits.get(impl.trait.name) as Trait;
    const implemented = this.traits.get(subject) ?? new Map<Trait, readonly FunctionDeclaration[]>();
    if (implemented.has(trait)) refuse(impl, subject, "it does already");
    if (impl.target) refuse(impl, subject, "the trait has no type Target");
    if (this.#catalog.layout(subject, impl.at).tail) refuse(impl, subject, "it is unsized");
    const wanted = trait.declaration.methods.map((method) => ({
      name: method.name,
      receiver: method.receiver,
      type: signatureOf(this.#catalog, method, selfScope(subject)),
    }));
    this.traits.set(subject, implemented.set(trait, this.#methods(impl, subject, wanted)));
  }

  #methods(
    impl: Impl,
    subject: Type,
    wanted: readonly { name: string; receiver?: string; type: Type }[],
  ): FunctionDeclaration[] {
    const given = new Map(impl.methods.map((method) => [method.name, method]));
    const methods = wanted.map(({ name, receiver, type }) => {
      const method = given.get(name);
      given.delete(name);
      if (method && method.receiver === receiver && signatureOf(this.#catalog, method, selfScope(subject)) === type)
        return method;
      return refuse(
        impl,
        subject,
        `it needs ${name}, with ${receiver ?? "no receiver"} and the type ${showType(type)}`,
      );
    });
    for (const name of given.keys()) refuse(impl, subject, `the trait has no method ${name}`);
    return methods;
  }
}

function refuse({ trait, at }: Impl, subject: Type, why: string): never {
  throw new Rejection("impl", at, `${showType(subject)} cannot implement ${trait.name}: ${why}`);
}
