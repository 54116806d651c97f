import { check } from "../../language/check/check.ts";
import type { Checked, Program } from "../../language/program.ts";
import type { StructuralHooks } from "../../language/structural/check.ts";
import type { Fault } from "./catalog.ts";

/** At each coercion, the first fault that departs from the sound path decides. Their lowerings wrap one another. */
function stack(all: readonly StructuralHooks[]): StructuralHooks {
  return {
    path(from, site, rules, at) {
      const sound = rules.find(from, site.type);
      const paths = all.flatMap(({ path }) => (path ? [path(from, site, rules, at)] : []));
      const departing = paths.filter((steps) => steps?.length !== sound?.length);
      return departing.length > 0 ? departing[0] : sound;
    },
    step: (step, words, lower) =>
      all.reduce((inner, { step: hook }) => (hook ? () => hook(step, words, inner) : inner), lower)(),
  };
}

/** The checker with all of these faults in it, or nothing if none of them is the checker's. */
export function plantedChecker(faults: readonly Fault[]): ((program: Program) => Checked) | undefined {
  const planted = faults.filter((fault) => fault.check);
  if (planted.length <= 1) return planted[0]?.check;
  const hooks = stack(planted.flatMap(({ structural }) => structural ?? []));
  const other = planted.find(({ structural }) => !structural)?.check ?? check;
  return (program) => (program.profile.structural ? check(program, hooks) : other(program));
}
