import { cached } from "../../cached.ts";
import type { Profile } from "../../profiles/profile.ts";
import type { Program } from "../../program.ts";
import type { AnyNode } from "../../syntax/walk.ts";
import type { StructuralHooks } from "../hooks.ts";
import type { Field, StructuralTree, TypeName } from "../tree.ts";
import { NOTHING, type Routine, type Variable } from "../typed.ts";
import type { Callable, Type } from "../types.ts";
import { Catalog, type TypeScope } from "./catalog.ts";
import { Coercions } from "./coercions.ts";
import { Impls } from "./impls.ts";
import type { Join } from "./join.ts";
import { Names } from "./names.ts";

/** Where each jump goes from the code being checked. The first pass has made sure that the ones used are there. */
export type Jumps = Partial<Record<"return" | "yield" | "break" | "continue", Join>>;

/** What the checker knows of one program. */
export class Context {
  readonly profile: Profile;
  readonly hooks: StructuralHooks;
  readonly names: Names;
  readonly catalog: Catalog;
  readonly impls: Impls;
  readonly rules: Coercions;
  readonly #routines = new Map<Callable | Field, Routine>();
  /** The type of each annotation, function, closure, constructing expression and LUB. */
  readonly typeOf = new Map<AnyNode, Type>();
  jumps: Jumps = {};
  typeScope: TypeScope | undefined;

  constructor(tree: StructuralTree, program: Program, hooks: StructuralHooks) {
    this.profile = program.profile;
    this.hooks = hooks;
    this.names = new Names(tree, program);
    this.catalog = new Catalog(this.names);
    this.impls = new Impls(tree, this.catalog);
    this.rules = new Coercions(this.catalog, this.impls);
  }

  /** The type of the values that an annotation describes. */
  annotated(name: TypeName): Type {
    return this.typeOf.get(name) ?? this.note(name, this.catalog.resolve(name, this.typeScope));
  }

  /** Records the type of a node, which must be sized and within the limits. */
  note<T extends Type>(node: AnyNode, type: T): T {
    this.typeOf.set(node, this.catalog.sized(type, node.at));
    return type;
  }

  variable(declaration: AnyNode): Variable {
    return this.names.variables.get(declaration) as Variable;
  }

  /** It can be named before its body is checked. */
  routine(node: Callable | Field): Routine {
    const name = node.type === "closure" ? "closure" : node.type === "fn" ? node.name : `default_${node.name}`;
    return cached(this.#routines, node, () => ({ name, params: [], captures: [], body: NOTHING }));
  }

  /** Checks something with other targets for its jumps. */
  within<T>(jumps: Jumps, check: () => T): T {
    const outer = this.jumps;
    this.jumps = Object.assign({}, outer, jumps);
    const checked = check();
    this.jumps = outer;
    return checked;
  }
}
