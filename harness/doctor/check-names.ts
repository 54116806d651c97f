import type { Target } from "../../backends/external/target.ts";
import { STRUCTURAL_CONSTRUCTS } from "../../language/features.ts";
import { InputError } from "../../language/input-error.ts";
import { loadProgram, tryLoad } from "../../language/load-program.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { suggest } from "../../language/suggest.ts";

/** Refuses what no schema can, and a run would pass over: a `lacks` that names nothing, or a repro that cannot load. */
export function checkNames(target: Target, profiles: readonly [Profile, ...Profile[]]): void {
  const known = new Set([
    ...STRUCTURAL_CONSTRUCTS.map((name) => `structural:${name}`),
    ...profiles.flatMap(({ cells }) => cells.flatMap(({ rules }) => rules.map(({ id }) => `rule:${id}`))),
  ]);
  const unknown = target.lacks(profiles[0]).find((name) => /^(rule|structural):/.test(name) && !known.has(name));
  if (unknown)
    throw new InputError(`target "${target.name}": lacks: unknown feature "${unknown}".${suggest(unknown, known)}`);
  for (const { id, repro } of target.dialect.workarounds)
    if (!profiles.some((profile) => tryLoad(repro, profile)))
      loadProgram(repro, profiles[0], `target "${target.name}": the repro of the workaround ${id}`);
}
