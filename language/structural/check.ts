import { rejected } from "../check/rejection.ts";
import type { Accepted, Checked, Program } from "../program.ts";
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

/** Accepts a program of a structural profile and lowers it to the typed IR, or rejects it. */
export function checkStructural(program: Program, hooks: StructuralHooks = {}): Checked {
  const { source, tree, profile } = program;
  const structural = asStructural(tree);
  if (!structural) throw new Error(`a program of ${profile.name} must be parsed as structural`);
  try {
    const cx = new Context(structural, program, hooks);
    const ir = lower(cx, checkItems(cx, structural));
    const typing = { catalog: cx.catalog, impls: cx.impls, typeOf: cx.typeOf, variables: cx.names.variables };
    const accepted: StructuralProgram = { source, tree, profile, ir, warnings: [], typing };
    return accepted;
  } catch (thrown) {
    return rejected(program, thrown);
  }
}
