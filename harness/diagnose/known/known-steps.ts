import { isUnusual } from "../../../language/boundaries/classes.ts";
import { cached } from "../../../language/cached.ts";
import { loadProgram } from "../../../language/load-program.ts";
import { isKind } from "../../../language/values/kinds.ts";
import { FORMS, type KnownEntry } from "../../config/known-schema.ts";
import { AMPLE_FUEL } from "../failure/failure.ts";
import { convertedSteps } from "../operation/conversions.ts";
import { placesOf } from "../operation/places.ts";
import type { Form } from "../operation/replay.ts";
import { keyOf, ordinaryStep, type Step } from "../operation/step.ts";
import { type Claim, type Excuse, excusesFor, given } from "./excuses.ts";
import type { Prober } from "./prober.ts";
import { coversRule, coversStep } from "./scope.ts";
import { runsAway, type Shown } from "./symptoms.ts";

/** What an entry says of one step. */
interface StepClaim extends Claim {
  readonly forms: readonly Form[];
  /** It comes from an entry of version 1, which names no classes of value. */
  readonly wide?: KnownEntry;
}

const hasUnusual = ({ left, right }: Step): boolean => isUnusual(left) || (right !== undefined && isUnusual(right));
const unusualRepros = new WeakMap<KnownEntry, boolean>();

/** Which steps of a program some entries account for. */
export class KnownSteps {
  readonly #prober: Prober;
  readonly #entries: readonly KnownEntry[];
  readonly #operations: ReadonlySet<string>;
  readonly #claims = new Map<string, StepClaim[]>();

  constructor(prober: Prober, entries: readonly KnownEntry[]) {
    this.#prober = prober;
    this.#entries = entries;
    this.#operations = new Set(entries.flatMap(({ operations = [] }) => operations.flatMap(({ op }) => op)));
  }

  /** Whether a row covers the operator with which a stand-in compares. */
  get touchesEquality(): boolean {
    return this.#operations.has(this.#prober.profile.operations.includes("===") ? "===" : "==");
  }

  /** A row also covers a step whose operands convert to its classes, as `"64"` and `64.5` do to a shift count. */
  claimsOn(step: Step): StepClaim[] {
    const wide = this.#entries
      .filter((entry) => coversRule(entry, step.rule.id, step.cell))
      .map((entry) => ({ ...entry, forms: FORMS, wide: entry }));
    if (!this.#operations.has(step.cell.operation)) return wide;
    const narrow = cached(this.#claims, keyOf(step), () => {
      const stages = [step, ...convertedSteps(step, this.#prober.profile)];
      return this.#entries.flatMap(({ id, targets, operations = [] }) =>
        operations
          .filter((row) => stages.some((stage) => coversStep(row, stage)))
          .map(({ gives, forms = ["both"] }): StepClaim => ({ id, targets, gives, forms })),
      );
    });
    return [...narrow, ...wide];
  }

  /**
   * The excuses for a step in a program where the targets show these symptoms. `isThorough` tries every form that an
   * entry of version 1 allows; most show in the first.
   */
  async excusesFor(step: Step, shown: readonly Shown[], isThorough: boolean): Promise<Excuse[]> {
    const claims = this.claimsOn(step);
    const stopsSo = ({ targets, gives }: Claim) =>
      shown.filter((one) => targets.includes(one.backend) && gives?.includes(one.gives));
    // To see a step stop the target again would cost a process. The program has stopped in just that way already.
    const assumed = claims.flatMap((claim) =>
      claim.wide ? [] : stopsSo(claim).map(({ backend }) => ({ backend, id: claim.id })),
    );
    if (assumed.length > 0) return assumed;
    // No wrong value explains a refusal or a crash. Once that is mended, the value has its turn.
    const mayBeValue = ({ targets, gives }: Claim): boolean =>
      (gives?.some(isKind) ?? false) &&
      !shown.some((one) => targets.includes(one.backend) && /^(rejected|crash)$/.test(one.gives) && !runsAway(one));
    const open = claims.filter((claim) => !claim.gives || mayBeValue(claim) || stopsSo(claim).length > 0);
    const forms = FORMS.filter((form) =>
      open.some((claim) => claim.forms.includes(form) && (isThorough || !claim.wide || form === "both")),
    );
    const tried = await Promise.all(forms.map((form) => this.#excusesIn(form, step, open, shown)));
    return tried.find((excuses) => excuses.length > 0) ?? [];
  }

  async #excusesIn(form: Form, step: Step, claims: readonly StepClaim[], shown: readonly Shown[]): Promise<Excuse[]> {
    const alone = await this.#prober.step(step, form);
    if (alone?.verdict !== "diverge") return [];
    const own = claims.filter(({ forms }) => forms.includes(form));
    const holds = await Promise.all(own.map((claim) => this.#holds(claim, step, form)));
    const excuses = excusesFor(
      alone,
      own.filter((_, i) => holds[i]),
      this.#prober.judge,
    );
    // A step that stops the target when alone is not what went wrong in a program that did not stop so.
    const isSeen = ({ backend }: Excuse): boolean => {
      const gives = given(alone.outcomes[backend] ?? alone.reference, alone.reference);
      return isKind(gives) || shown.some((one) => one.backend === backend && one.gives === gives);
    };
    return excuses.every(isSeen) ? excuses : [];
  }

  /** Whether a claim is about this bug, and not about a lesser one that this hides. */
  async #holds({ wide, forms }: StepClaim, step: Step, form: Form): Promise<boolean> {
    const { profile } = this.#prober;
    // A bug in folding constants is no excuse for one that shows at run time too.
    if (!wide) return forms.includes("both") || (await this.#prober.step(step, "both"))?.verdict !== "diverge";
    if (!cached(unusualRepros, wide, () => this.#needsUnusualValue(wide))) return true;
    // The repro is all the evidence that there is, and it does not say that ordinary values go wrong.
    const control = ordinaryStep(step.cell, profile);
    const plain = await this.#prober.step(control, form);
    const isBrokenAnyway = control.rule === step.rule && excusesFor(plain, [wide], this.#prober.judge).length > 0;
    return hasUnusual(step) && !isBrokenAnyway;
  }

  #needsUnusualValue(entry: KnownEntry): boolean {
    const program = loadProgram(entry.repro, this.#prober.profile);
    const isOwn = (step: Step): boolean => coversRule(entry, step.rule.id, step.cell) && hasUnusual(step);
    return !program.rejection && placesOf(program, AMPLE_FUEL, isOwn).length > 0;
  }
}
