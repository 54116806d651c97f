import { check } from "../check/check.ts";
import type { Program } from "../program.ts";
import { parse } from "../syntax/parser.ts";
import { type Position, Source } from "../syntax/source.ts";
import type { AnyType } from "../syntax/tree.ts";
import { nodesOfType } from "../syntax/walk.ts";
import type { Step } from "./checker/coercions.ts";
import type { SiteName } from "./checker/sites.ts";
import { showType } from "./types.ts";

export interface Coercion {
  readonly site: SiteName;
  readonly at: Position;
  readonly steps: readonly Step[];
}

/** The coercions that the structural checker makes in a program, up to any that it refuses. */
export function coercionsIn(program: Program): Coercion[] {
  const coercions: Coercion[] = [];
  if (!program.profile.structural) return coercions;
  check(program, {
    path(from, site, rules, at) {
      const steps = rules.find(from, site.type);
      if (steps?.length) coercions.push({ site: site.name, at, steps });
      return steps;
    },
  });
  return coercions;
}

/** Each type that those coercions arrive at or pass through, as an annotation. */
export function coercedTypes(program: Program): AnyType[] {
  const spelled = coercionsIn(program).flatMap(({ steps }) => steps.map(({ to }) => showType(to)));
  // A function's own type has no spelling, and is shown with its name in braces.
  const text = [...new Set(spelled)].flatMap((type) => (type.includes("{") ? [] : `let _: ${type} = 0`)).join("\n");
  return nodesOfType(parse(new Source(text), program.profile), "let").flatMap(({ annotation }) => annotation ?? []);
}
