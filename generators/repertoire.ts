import type { Feature } from "../language/features.ts";
import type { Profile } from "../language/profiles/profile.ts";
import { ALGEBRA_FORMS } from "./expressions/algebra.ts";
import { EFFECT_FORMS } from "./expressions/effects.ts";
import { OBJECT_FORMS } from "./expressions/objects.ts";
import { OPERATOR_FORMS } from "./expressions/operators.ts";
import { type Aim, byIntricacy, primitiveAims, ruleAims } from "./probes/aims.ts";
import { FalseLaws } from "./probes/false-laws.ts";
import { type Hazard, hazardsOf } from "./probes/hazards.ts";
import { Random } from "./random.ts";
import { AGGREGATE_STRATEGIES } from "./strategies/aggregates.ts";
import { BASIC_STRATEGIES } from "./strategies/basics.ts";
import { BRANCH_STRATEGIES } from "./strategies/branches.ts";
import { DATA_FLOW_STRATEGIES } from "./strategies/data-flow.ts";
import { deadCodeStrategies } from "./strategies/dead-code.ts";
import { FUNCTION_STRATEGIES } from "./strategies/functions.ts";
import { LOOP_STRATEGIES } from "./strategies/loops.ts";
import { PRESSURE_STRATEGIES } from "./strategies/pressure.ts";
import { sweepStrategies } from "./strategies/sweeps.ts";
import type { Form, Strategy } from "./style.ts";
import { Vocabulary } from "./vocabulary.ts";

/** All that is worked out once for a profile and its targets, and serves every program. */
export interface Repertoire {
  readonly vocabulary: Vocabulary;
  readonly strategies: readonly Strategy[];
  readonly forms: readonly Form[];
  /** Programs take turns at each of these three lists, so that every entry comes up soon. */
  readonly aims: readonly Aim[];
  readonly violations: readonly Hazard[];
  readonly errors: readonly Hazard[];
}

function assemble(profile: Profile, without: readonly Feature[]): Repertoire {
  const vocabulary = new Vocabulary(profile, without);
  // Rules of one family stand together in a profile. Shuffled, a short run meets all the families.
  const order = new Random(0);
  const aims = order.shuffled(ruleAims(vocabulary));
  const laws = new FalseLaws(vocabulary);
  const hazards = order.shuffled(hazardsOf(vocabulary, laws));
  const violations = hazards.filter(({ kind }) => kind === "TypeError");
  const errors = hazards.filter(({ kind }) => kind !== "TypeError");
  const strategies = [
    ...BASIC_STRATEGIES,
    ...DATA_FLOW_STRATEGIES,
    ...BRANCH_STRATEGIES,
    ...LOOP_STRATEGIES,
    ...FUNCTION_STRATEGIES,
    ...AGGREGATE_STRATEGIES,
    ...PRESSURE_STRATEGIES,
    ...sweepStrategies(aims, byIntricacy(primitiveAims(vocabulary)), laws),
    ...deadCodeStrategies(errors, violations),
  ];
  const forms = [...OPERATOR_FORMS, ...ALGEBRA_FORMS, ...EFFECT_FORMS, ...OBJECT_FORMS];
  const fitting = ({ fits }: Strategy | Form): boolean => !fits || fits(vocabulary);
  return { vocabulary, strategies: strategies.filter(fitting), forms: forms.filter(fitting), aims, violations, errors };
}

const REMEMBERED_PER_PROFILE = 16;
const remembered = new WeakMap<Profile, Map<string, Repertoire>>();

export function repertoireOf(profile: Profile, without: readonly Feature[] = []): Repertoire {
  const known = remembered.get(profile) ?? new Map<string, Repertoire>();
  const key = without.join("\n");
  let repertoire = known.get(key);
  if (!repertoire) {
    if (known.size === REMEMBERED_PER_PROFILE) known.clear();
    repertoire = assemble(profile, without);
    remembered.set(profile, known.set(key, repertoire));
  }
  return repertoire;
}
