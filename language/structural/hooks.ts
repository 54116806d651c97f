import type { Operand } from "../ir/instructions.ts";
import type { Position } from "../syntax/source.ts";
import type { Coercions, Step } from "./checker/coercions.ts";
import type { Site } from "./checker/sites.ts";
import type { Type } from "./types.ts";

/** Where a planted fault can take hold of the structural checker and its lowering. */
export interface StructuralHooks {
  /** Stands in for `rules.find(from, site.type)`. */
  path?(from: Type, site: Site, rules: Coercions, at: Position): readonly Step[] | undefined;
  /** Stands in for `lower()`, which emits one step and gives the words of its result. */
  step?(step: Step, words: readonly Operand[], lower: () => readonly Operand[]): readonly Operand[];
}
