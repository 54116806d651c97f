import { cached } from "../language/cached.ts";
import type { Feature } from "../language/features.ts";
import type { Profile } from "../language/profiles/profile.ts";
import { ALGEBRA_FORMS } from "./expressions/algebra.ts";
import { EFFECT_FORMS } from "./expressions/effects.ts";
import { OBJECT_FORMS } from "./expressions/objects.ts";
import { OPERATOR_FORMS } from "./expressions/operators.ts";
import { type FailureMode, failureModesOf } from "./probes/failure-modes.ts";
import { falseLawsOf } from "./probes/false-laws.ts";
import { groupsByPrimitive, groupsByRule, type RuleGroup, weightedByCases } from "./probes/rule-groups.ts";
import { Random } from "./random.ts";
import { AGGREGATE_STRATEGIES } from "./strategies/aggregates.ts";
import { BASIC_STRATEGIES } from "./strategies/basics.ts";
import { BRANCH_STRATEGIES } from "./strategies/branches.ts";
import { DATA_FLOW_STRATEGIES } from "./strategies/data-flow.ts";
import { deadCodeStrategies } from "./strategies/dead-code.ts";
import { FUNCTION_STRATEGIES } from "./strategies/functions.ts";
import { LOOP_STRATEGIES } from "./strategies/loops.ts";
import { PRESSURE_STRATEGIES } from "./strategies/register-pressure.ts";
import { sweepStrategies } from "./strategies/sweeps.ts";
import type { Form, Strategy } from "./style.ts";
import { Vocabulary } from "./vocabulary.ts";

/** All that is worked out once for a profile and its targets, and serves every program. */
export interface ProfileSetup {
  readonly vocabulary: Vocabulary;
  readonly strategies: readonly Strategy[];
  readonly forms: readonly Form[];
  /** Programs take turns at each of these three lists, so that every entry comes up soon. */
  readonly ruleGroups: readonly RuleGroup[];
  readonly violations: readonly FailureMode[];
  readonly errors: readonly FailureMode[];
}

function assemble(profile: Profile, without: readonly Feature[]): ProfileSetup {
  const vocabulary = new Vocabulary(profile, without);
  // Rules of one family stand together in a profile. Shuffled, a short run meets all the families.
  const order = new Random(0);
  const ruleGroups = order.shuffled(groupsByRule(vocabulary));
  const laws = falseLawsOf(vocabulary);
  const modes = order.shuffled(failureModesOf(vocabulary, laws));
  const violations = modes.filter(({ kind }) => kind === "TypeError");
  const errors = modes.filter(({ kind }) => kind !== "TypeError");
  const fitting = ({ fits }: Strategy | Form): boolean => !fits || fits(vocabulary);
  const strategies = [
    ...BASIC_STRATEGIES,
    ...DATA_FLOW_STRATEGIES,
    ...BRANCH_STRATEGIES,
    ...LOOP_STRATEGIES,
    ...FUNCTION_STRATEGIES,
    ...AGGREGATE_STRATEGIES,
    ...PRESSURE_STRATEGIES,
    ...sweepStrategies(ruleGroups, weightedByCases(groupsByPrimitive(vocabulary)), laws),
    ...deadCodeStrategies(errors, violations),
  ].filter(fitting);
  const forms = [...OPERATOR_FORMS, ...ALGEBRA_FORMS, ...EFFECT_FORMS, ...OBJECT_FORMS].filter(fitting);
  return { vocabulary, strategies, forms, ruleGroups, violations, errors };
}

const REMEMBERED_PER_PROFILE = 16;
const remembered = new WeakMap<Profile, Map<string, ProfileSetup>>();

export function setupFor(profile: Profile, without: readonly Feature[] = []): ProfileSetup {
  const known = cached(remembered, profile, () => new Map());
  return cached(known, without.join("\n"), () => {
    if (known.size === REMEMBERED_PER_PROFILE) known.clear();
    return assemble(profile, without);
  });
}
