import type { FunctionDeclaration } from "../tree.ts";
import { NEVER, type Trait, type Type, type TypeOf } from "../types.ts";
import type { Catalog } from "./catalog.ts";
import type { Impls } from "./impls.ts";
import { mentions } from "./traits.ts";

/** One rule of the profile, applied once. A `deref` with no method follows a built-in reference. */
export interface Step {
  readonly rule: "never" | "fn-pointer" | "lose-mut" | "deref" | "unsize" | "coerce-unsized";
  readonly from: Type;
  readonly to: Type;
  readonly method?: FunctionDeclaration;
}

/** A type that a reference can come to point at, and the steps that take it there. */
interface Stop {
  readonly pointer: TypeOf<"pointer">;
  readonly before?: Stop;
  readonly steps: readonly Step[];
}

export type Struct = TypeOf<"declared">;

/** Whether two pointers are of one sort, and the second is no more mutable than the first. */
export function weakens(from: TypeOf<"pointer">, to: TypeOf<"pointer">): boolean {
  return from.sigil === to.sigil && from.sentinel === to.sentinel && (from.mutable || !to.mutable);
}

/** The coercions between types. Those of literals depend on the value, so they are in `sites.ts`. */
export class Coercions {
  readonly catalog: Catalog;
  readonly impls: Impls;

  constructor(catalog: Catalog, impls: Impls) {
    this.catalog = catalog;
    this.impls = impls;
  }

  /** The steps from one type to another, if there is a way. */
  find(from: Type, to: Type): readonly Step[] | undefined {
    if (from === to) return [];
    if (from === NEVER) return [{ rule: "never", from, to }];
    if (from.kind === "function")
      return from.pointer === to && from.captures === 0 ? [{ rule: "fn-pointer", from, to }] : undefined;
    if (from.kind === "pointer")
      return to.kind === "pointer" && weakens(from, to) ? this.#retarget(from, to) : undefined;
    return this.coercesUnsized(from, to) ? [{ rule: "coerce-unsized", from, to }] : undefined;
  }

  /** Everything that a pointer can point at by way of `Deref`, nearest first. No type comes twice, so cycles end. */
  *stops(start: TypeOf<"pointer">): Generator<Stop> {
    const queue: Stop[] = [{ pointer: start, steps: [] }];
    const seen = new Set([start.target]);
    for (const before of queue) {
      yield before;
      if (start.sigil !== "&") return;
      const from = before.pointer;
      const views = this.impls.unsized.filter((view) => this.unsizes(from.target, view));
      for (const subject of [from.target, ...views]) {
        const viewed = subject === from.target ? from : this.catalog.pointer(from, subject);
        const step = this.deref(viewed);
        if (!step || seen.has(step.to.target)) continue;
        seen.add(step.to.target);
        const steps: Step[] = viewed === from ? [step] : [{ rule: "unsize", from, to: viewed }, step];
        queue.push({ pointer: step.to, before, steps });
      }
    }
  }

  /** One step of `Deref`, or of `DerefMut` for a `&mut`. */
  deref(from: TypeOf<"pointer">): (Step & { to: TypeOf<"pointer"> }) | undefined {
    const { target, mutable } = from;
    if (target.kind === "pointer" && weakens(target, from))
      return { rule: "deref", from, to: this.catalog.pointer(from, target.target) };
    const impl = this.impls.derefs.get(target);
    const method = mutable ? impl?.derefMut : impl?.deref;
    return impl && method && { rule: "deref", from, to: this.catalog.pointer(from, impl.target), method };
  }

  /** The traits that a type implements, or that a `dyn` implies. */
  traitsOf(type: Type): Set<Trait> {
    if (type.kind !== "dyn") return new Set(this.impls.traits.get(type)?.keys());
    return new Set(type.traits.flatMap(({ implied }) => [...implied]));
  }

  /** `Unsize`, between two different types. It is transitive as it stands. */
  unsizes(from: Type, to: Type): boolean {
    if (from === to) return false;
    if (to.kind === "slice") return from.kind === "array" && from.element === to.element;
    if (to.kind === "dyn") {
      const implemented = this.traitsOf(from);
      return to.traits.every((trait) => implemented.has(trait));
    }
    if (from.kind !== "declared" || to.kind !== "declared") return false;
    const index = this.tailParameter(from, to);
    return (
      index !== undefined &&
      this.unsizes(from.args[index] as Type, to.args[index] as Type) &&
      this.unsizes(this.catalog.field(from, -1), this.catalog.field(to, -1))
    );
  }

  /** The one parameter in which two instances of a struct differ, if just the last field involves it. */
  tailParameter(from: Struct, to: Struct): number | undefined {
    const { declaration } = from;
    if (declaration !== to.declaration || declaration.type !== "struct") return undefined;
    const [param, other] = declaration.params.filter((_, i) => from.args[i] !== to.args[i]);
    if (!param || other) return undefined;
    const first = declaration.fields.findIndex(({ annotation }) => mentions(annotation, param.name));
    return first >= 0 && first === declaration.fields.length - 1 ? declaration.params.indexOf(param) : undefined;
  }

  /** `CoerceUnsized`: a pointer whose target unsizes, or a wrapper around one. */
  coercesUnsized(from: Type, to: Type): boolean {
    if (from.kind === "pointer" && to.kind === "pointer")
      return from.sigil !== "[^]" && weakens(from, to) && this.unsizes(from.target, to.target);
    if (from.kind !== "declared" || to.kind !== "declared" || from.declaration !== to.declaration) return false;
    const index = this.impls.wrappers.get(from.declaration);
    if (index === undefined) return false;
    const [before, after] = [from.args[0] as Type, to.args[0] as Type];
    return (
      (this.unsizes(before, after) || this.coercesUnsized(before, after)) &&
      this.coercesUnsized(this.catalog.field(from, index), this.catalog.field(to, index))
    );
  }

  #retarget(from: TypeOf<"pointer">, to: TypeOf<"pointer">): Step[] | undefined {
    const start = from.mutable === to.mutable ? from : this.catalog.pointer(to, from.target);
    for (const stop of this.stops(start)) {
      const { pointer } = stop;
      if (pointer !== to && !this.coercesUnsized(pointer, to)) continue;
      const backwards: Step[] = pointer === to ? [] : [{ rule: "unsize", from: pointer, to }];
      for (let at: Stop | undefined = stop; at; at = at.before) backwards.push(...at.steps.toReversed());
      if (start !== from) backwards.push({ rule: "lose-mut", from, to: start });
      return backwards.reverse();
    }
    return undefined;
  }
}
