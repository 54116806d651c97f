import type { Accepted, Program } from "../program.ts";
import { Context } from "./checker/context.ts";
import { checkItems } from "./checker/items.ts";
import type { Names } from "./checker/names.ts";
import type { StructuralHooks } from "./hooks.ts";
import { lower } from "./lowering/module.ts";
import { asStructural } from "./tree.ts";

// Other folders reach the checker and the lowering only through this file.
export type { Catalog } from "./checker/catalog.ts";
export type { Step } from "./checker/coercions.ts";
export type { Site, SiteName } from "./checker/sites.ts";
export type { StructuralHooks };

/** What the reference may ask of the checker: declarations and types, and none of the coercions that it chose. */
export type Typing = Pick<Context, "catalog" | "impls" | "typeOf"> & Pick<Names, "variables">;

export interface StructuralProgram extends Accepted {
  readonly typing: Typing;
}

/** Accepts a program of a structural profile and lowers it to the typed IR, or throws a `Rejection`. */
export function acceptStructural(program: Program, hooks: StructuralHooks = {}): StructuralProgram {
  const { source, tree, profile } = program;
  const structural = asStructural(tree);
  if (!structural) throw new Error(`a program of ${profile.name} must be parsed as structural`);
  const cx = new Context(structural, program, hooks);
  const ir = lower(cx, checkItems(cx, structural));
  const typing = { catalog: cx.catalog, impls: cx.impls, typeOf: cx.typeOf, variables: cx.names.variables };
  return { source, tree, profile, ir, warnings: [], typing };
}
