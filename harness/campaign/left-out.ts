import type { Target } from "../../backends/external/target.ts";
import { Vocabulary } from "../../generators/vocabulary.ts";
import type { Feature } from "../../language/features.ts";
import type { Cell, Profile } from "../../language/profiles/profile.ts";
import type { TargetSummary } from "../../reports/report.ts";

const idsOf = (cells: readonly Cell[]): Set<string> => new Set(cells.flatMap(({ rules }) => rules.map(({ id }) => id)));

/** The rules that no program may use, as some target lacks them, their operations or their kinds. */
export function rulesLeftOut(profile: Profile, targets: readonly Target[]): string[] {
  const lacks = targets.flatMap((target) => target.lacks(profile));
  if (lacks.length === 0) return [];
  const usable = idsOf(new Vocabulary(profile, lacks).cells);
  return [...idsOf(new Vocabulary(profile, []).cells)].filter((id) => !usable.has(id) || lacks.includes(`rule:${id}`));
}

/** What a target lacks of a profile. It is no loss to lack what the profile does not have either. */
function lossesIn(profile: Profile, target: Target): Feature[] {
  const whole = new Vocabulary(profile, []);
  const there = new Set([
    ...profile.operations.map((operation) => `op:${operation}`),
    ...profile.kinds.map((kind) => `kind:${kind}`),
    ...[...idsOf(profile.cells)].map((id) => `rule:${id}`),
  ]);
  return target.lacks(profile).filter((feature) => {
    if (feature.startsWith("structural:")) return profile.structural;
    if (feature === "literal:non-ascii") return there.has("kind:string");
    return /^(construct|literal):/.test(feature) ? whole.has(feature) : there.has(feature);
  });
}

export function summarizeTarget(target: Target, profiles: readonly Profile[]): TargetSummary {
  const { hides, workarounds } = target.dialect;
  return {
    name: target.name,
    lacks: [...new Set(profiles.flatMap((profile) => lossesIn(profile, target)))].sort(),
    hides,
    workarounds: workarounds.filter(({ isOn }) => isOn).map(({ id, reason }) => ({ id, reason })),
  };
}
