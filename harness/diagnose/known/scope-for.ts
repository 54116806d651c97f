import { isDeepStrictEqual } from "node:util";
import { annotate } from "../../../language/check/check.ts";
import type { Cell } from "../../../language/profiles/profile.ts";
import type { Checked, Rejected } from "../../../language/program.ts";
import { FORMS, type KnownEntry, SCOPE_KEYS, type Scope } from "../../config/known-schema.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { convertedSteps } from "../operation/conversions.ts";
import { placesOf } from "../operation/places.ts";
import type { Form } from "../operation/replay.ts";
import { distinct, ordinaryStep, type Step } from "../operation/step.ts";
import { given } from "./excuses.ts";
import { Explanation } from "./explain.ts";
import { Extent, sightingOf, wrongOn } from "./extent.ts";
import { fuelFor } from "./pins.ts";
import { Prober } from "./prober.ts";
import { coversStep, rowsFor, type Sighting } from "./scope.ts";
import { shapesFor } from "./shapes-for.ts";

/** A repro seldom needs more than one bug, and an unshrunk program seldom has more than a few. */
const MAX_CAUSES = 4;
/** Each is tried on the whole repro, which costs a run. */
const MAX_SEEDS = 4;

export interface ScopeRequest {
  readonly targets: readonly string[];
  /** Entries that may explain a part of the program, with their profile's name. */
  readonly known: readonly KnownEntry[];
  /** Only the repro's own operation and kinds. */
  readonly exact?: boolean | undefined;
  /** Only these cells besides the repro's own. */
  readonly within?: readonly Cell[];
  /** Only a shrunk program tells which of its constructs a bug needs. */
  readonly isShrunk: boolean;
  /** It only adds to another repro of the same cause, so no second cause is looked for. */
  readonly isEvidence?: boolean;
  /** For the search of a target that needs a process for each program. */
  readonly seconds: number;
}

export interface Found {
  readonly scope: Scope;
  /** Of the operations in it. */
  readonly sightings: readonly Sighting[];
  /** Whether it and the known entries explain the whole program. */
  readonly explains: boolean;
  /** The search for the extent ran out of time. */
  readonly isCutShort: boolean;
}

/** The scope that excuses what either does. */
export function joinScopes(a: Scope, b: Scope): Scope {
  const joined = SCOPE_KEYS.flatMap((key) => {
    const [first, second]: (readonly unknown[])[] = [a[key] ?? [], b[key] ?? []];
    const all = [
      ...(first ?? []),
      ...(second ?? []).filter((one) => !first?.some((old) => isDeepStrictEqual(old, one))),
    ];
    return all.length > 0 ? [[key, all]] : [];
  });
  return Object.fromEntries(joined);
}

/** The steps that a program takes, or those for which it is refused. */
function stepsOf(program: Checked): Step[] {
  const { profile } = program;
  if (profile.structural) return [];
  if (!program.rejection)
    return distinct(placesOf(program, fuelFor(program), () => true).flatMap((place) => [...place.steps.values()]));
  return distinct(
    annotate(program).uses.flatMap(({ cell }) => (cell.rules[0]?.error ? ordinaryStep(cell, profile) : [])),
  );
}

/** Works out what an entry must cover to explain one program, and how much further the same causes reach. */
class ScopeFinder {
  readonly #judge: Judge;
  readonly #judgement: Judgement;
  readonly #request: ScopeRequest;
  readonly #prober: Prober;
  #scope: Scope = {};
  #sightings: Sighting[] = [];
  #isCutShort = false;

  constructor(judge: Judge, judgement: Judgement, request: ScopeRequest) {
    this.#judge = judge;
    this.#judgement = judgement;
    this.#request = request;
    this.#prober = Prober.like(judge, judgement);
  }

  async find(): Promise<Found> {
    let left = await this.#explained(this.#judgement, {});
    for (let causes = 0; !left.known && causes < (this.#request.isEvidence ? 1 : MAX_CAUSES); causes++) {
      const more = await this.#nextCause(left.residual ?? left);
      if (!more) break;
      this.#scope = joinScopes(this.#scope, more);
      left = await this.#explained(this.#judgement, {});
    }
    return {
      scope: this.#scope,
      sightings: this.#sightings,
      explains: Boolean(left.known),
      isCutShort: this.#isCutShort,
    };
  }

  async #explained(judgement: Judgement, more: Scope): Promise<Judgement> {
    const { targets, known } = this.#request;
    const draft = {
      id: "",
      targets: [...targets],
      profile: "",
      reason: "",
      repro: "",
      ...joinScopes(this.#scope, more),
    };
    const explanation = new Explanation(this.#judge, judgement, [...known, draft], fuelFor(judgement.case.program));
    return (await explanation.explain()).judgement;
  }

  /** The first that cures the program, or else the first that mends a part of it. */
  async #firstThatHelps<T>(current: Judgement, candidates: readonly T[], scopeOf: (one: T) => Scope) {
    let partial: T | undefined;
    for (const candidate of candidates) {
      const { known, residual } = await this.#explained(current, scopeOf(candidate));
      if (known) return { cure: candidate };
      if (residual) partial ??= candidate;
    }
    return { partial };
  }

  async #nextCause(current: Judgement): Promise<Scope | undefined> {
    const { program } = current.case;
    const { targets } = this.#request;
    // The calls and branches of a mended program are the mender's, and say nothing of what a bug needs.
    const isShrunk = this.#request.isShrunk && program === this.#judgement.case.program;
    const shapes = program.rejection ? undefined : await shapesFor(this.#prober, targets, current, program);
    const [unprintable] = shapes?.ofValues ?? [];
    const isNew = !this.#scope.shapes?.some((one) => isDeepStrictEqual(one, unprintable));
    if (unprintable && isNew) return { shapes: [unprintable] };
    let partial: Seed | undefined;
    // A bug of the run time shows with hidden operands, so the other forms are tried only if that cures nothing.
    for (const forms of [FORMS.slice(0, 1), FORMS.slice(1)]) {
      const seeds = partial && !isShrunk ? [] : await this.#seedsIn(program, forms);
      const tried = await this.#firstThatHelps(current, seeds, ({ sightings }) => ({ operations: rowsFor(sightings) }));
      if (tried.cure) return this.#widened(tried.cure);
      // A refused program needs every one of its violations covered, and no single one shows progress.
      partial ??= tried.partial ?? (program.rejection && seeds.find(({ step }) => !this.#covers(step)));
    }
    if (partial) return this.#widened(partial);
    if (program.rejection) return this.#refusalOf(current, program);
    const { cure } = await this.#firstThatHelps(current, isShrunk ? (shapes?.ofCode ?? []) : [], (one) => ({
      shapes: [one],
    }));
    return cure && { shapes: [cure] };
  }

  /** The steps of a program that go wrong by themselves, each stripped of the conversions that play no part. */
  async #seedsIn(program: Checked, forms: readonly Form[]): Promise<Seed[]> {
    const wrong = (step: Step, form: Form) => wrongOn(this.#prober, this.#request.targets, step, form);
    const seedOf = async (step: Step): Promise<Seed[]> => {
      const answers = await Promise.all(forms.map(async (form) => sightingOf(step, await wrong(step, form), form)));
      const [first, ...rest] = answers.filter(({ gives }) => gives.length > 0);
      if (!first) return [];
      for (const stage of convertedSteps(step, program.profile)) {
        const gives = await wrong(stage, first.form);
        if (isDeepStrictEqual(gives, first.gives))
          return [{ step: stage, sightings: [sightingOf(stage, gives, first.form), ...rest] }];
      }
      return [{ step, sightings: [first, ...rest] }];
    };
    return (await Promise.all(stepsOf(program).map(seedOf))).flat().slice(0, MAX_SEEDS);
  }

  #covers(step: Step): boolean {
    const scopes = [this.#scope, ...this.#request.known];
    return scopes.some(({ operations = [] }) => operations.some((row) => coversStep(row, step)));
  }

  async #widened({ step, sightings }: Seed): Promise<Scope> {
    const { targets, exact, within, seconds } = this.#request;
    const [{ gives, form }] = sightings;
    // What is simplified wrongly with a constant on one side may be so on the other.
    const isMixed = sightings.some((one) => one.form === "left" || one.form === "right");
    const forms: Form[] = isMixed ? ["left", "right"] : [form];
    const prober = this.#prober;
    prober.deadline = prober.isSlow ? performance.now() + seconds * 1000 : Number.POSITIVE_INFINITY;
    try {
      const all = [
        ...sightings,
        ...(await new Extent(prober, targets, step, gives).search(forms, exact ? [] : within)),
      ];
      this.#isCutShort ||= performance.now() > prober.deadline;
      this.#sightings.push(...all);
      return { operations: rowsFor(all) };
    } finally {
      prober.deadline = Number.POSITIVE_INFINITY;
    }
  }

  async #refusalOf(current: Judgement, { rule, rejection }: Rejected): Promise<Scope | undefined> {
    const own = this.#request.targets
      .flatMap((name) => current.outcomes[name] ?? [])
      .map((one) => given(one, current.reference));
    const gives = (["accepted", "crash", "timeout"] as const).filter((one) => own.includes(one));
    // This rule stands for every coercion that no other comes near, so its reason tells them apart.
    const why = /closed-list: ([^;]*)/.exec(rejection.error?.message ?? "")?.[1];
    const candidates = gives.length > 0 ? [{ refusals: [{ rule, ...(why && { why }), gives }] }] : [];
    return (await this.#firstThatHelps(current, candidates, (scope) => scope)).cure;
  }
}

/** A step that goes wrong by itself, and each form in which it does. */
interface Seed {
  readonly step: Step;
  readonly sightings: readonly [Sighting, ...Sighting[]];
}

export const scopeFor = (judge: Judge, judgement: Judgement, request: ScopeRequest): Promise<Found> =>
  new ScopeFinder(judge, judgement, request).find();
