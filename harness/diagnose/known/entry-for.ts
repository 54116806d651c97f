import { annotate } from "../../../language/check/check.ts";
import { InputError } from "../../../language/input-error.ts";
import type { Outcome } from "../../../language/outcome.ts";
import type { Cell } from "../../../language/profiles/profile.ts";
import type { Checked } from "../../../language/program.ts";
import type { KnownEntry } from "../../config/known-file.ts";
import { agreeThrough } from "../../judge/agreement.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { ask } from "../ask.ts";
import { AMPLE_FUEL } from "../failure/failure.ts";
import { placesOf } from "../operation/places.ts";
import type { Step } from "../operation/step.ts";
import { withSameCause } from "./same-cause.ts";
import { answersIn, given } from "./scope.ts";
import { withKnown } from "./with-known.ts";

type Scope = Pick<KnownEntry, "rules" | "kinds" | "gives">;

export interface EntryRequest extends Pick<KnownEntry, "id" | "profile" | "reason"> {
  readonly program: Checked;
  /** Who is excused. Those that depart from the reference, if left out. */
  readonly targets?: readonly string[] | undefined;
  /** Cover only the repro's own rule and kinds. */
  readonly exact?: boolean | undefined;
}

const kindsOf = ({ left, right }: Cell): string => (right ? `${left} ${right}` : left);
const scopeOf = ({ rule, cell }: Step): Scope => ({ rules: [rule.id], kinds: [kindsOf(cell)] });
const sorted = <T>(items: readonly T[]): T[] => [...new Set(items)].sort();

/** A kind that diverges against this many others is taken to diverge against any. */
const ENOUGH_KINDS = 3;

function generalized(pairs: readonly string[]): string[] {
  const split = pairs.map((pair) => pair.split(" ")).filter((kinds) => kinds.length === 2);
  const isCommon = (kind: string | undefined, side: number): boolean =>
    split.filter((kinds) => kinds[side] === kind).length >= ENOUGH_KINDS;
  return sorted(
    pairs.flatMap((pair) => {
      const [left, right] = pair.split(" ");
      const wide = right
        ? [...(isCommon(left, 0) ? [`${left} *`] : []), ...(isCommon(right, 1) ? [`* ${right}`] : [])]
        : [];
      return wide.length > 0 ? wide : pair;
    }),
  );
}

export function joinScopes(a: Scope, b: Scope): Scope {
  const gives = a.gives && b.gives && sorted([...a.gives, ...b.gives]);
  return { rules: sorted([...a.rules, ...b.rules]), kinds: sorted([...a.kinds, ...b.kinds]), gives };
}

/** The scopes that might explain a repro, its last operation first. */
function candidateScopes(program: Checked): Scope[] {
  if (program.rejection) {
    const { uses } = annotate(program);
    const kinds = uses.filter(({ cell }) => cell.rules[0]?.id === program.rule).map(({ cell }) => kindsOf(cell));
    return [{ rules: [program.rule], kinds: kinds.length > 0 ? sorted(kinds) : ["*"] }];
  }
  if (program.profile.structural) return [];
  const steps = placesOf(program, AMPLE_FUEL, () => true).flatMap((place) => [...place.steps.values()]);
  const scopes = new Map(steps.map((step) => [`${step.rule.id} ${kindsOf(step.cell)}`, scopeOf(step)]));
  return [...scopes.values()].reverse();
}

function departing(finding: Judgement, judge: Judge): string[] {
  const able = answersIn(finding, judge);
  const names = able
    .filter(({ view, outcome }) => !agreeThrough([view], outcome, finding.reference))
    .map(({ backend }) => backend);
  if (names.length < able.length) return names;
  throw new InputError(`all of ${names.join(", ")} depart from the profile here; say which to excuse with --targets`);
}

/** An entry that is shown to explain a finding's repro, and that covers the other rules with the same cause. */
export async function entryFor(judge: Judge, { program, targets, exact, ...head }: EntryRequest): Promise<KnownEntry> {
  const { id, profile, reason } = head;
  const finding = await ask(judge, { id, program }, AMPLE_FUEL);
  if (finding.verdict !== "diverge") throw new InputError("this finding's repro no longer diverges");
  const excused = [...(targets ?? departing(finding, judge))];
  const givenIn = ({ outcomes }: Judgement) =>
    sorted(excused.map((name) => given(outcomes[name] as Outcome))) as Scope["gives"];
  const repro = program.source.text.trim();
  const entryWith = (scope: Scope): KnownEntry => ({ id, targets: excused, profile, reason, ...scope, repro });
  for (const scope of candidateScopes(program).flatMap((one) => [{ ...one, gives: givenIn(finding) }, one])) {
    if (!(await ask(withKnown(judge, [entryWith(scope)]), finding.case, AMPLE_FUEL)).known) continue;
    const others = exact ? [] : await withSameCause(judge, finding);
    const scopes = others.map(({ step, alone }) => ({ ...scopeOf(step), gives: givenIn(alone) }));
    const joined = scopes.reduce(joinScopes, scope);
    return entryWith({ ...joined, kinds: generalized(joined.kinds) });
  }
  throw new InputError(
    "no single rule accounts for this finding, so an entry for it could hide other bugs. " +
      'To keep the generator away from it, name the construct in the target\'s "lacks".',
  );
}
