import { REWRITES, rewrite } from "../../../generators/rewrites/rewrite.ts";
import { annotate } from "../../../language/check/check.ts";
import { DEFAULT_FUEL } from "../../../language/limits.ts";
import { loadProgram, tryLoad } from "../../../language/load-program.ts";
import type { Accepted, Checked, Rejected } from "../../../language/program.ts";
import { isSpellingMark } from "../../../language/spelling.ts";
import { print } from "../../../language/syntax/printer.ts";
import type { Block, Stmt } from "../../../language/syntax/tree.ts";
import type { KnownEntry, KnownShape } from "../../config/known-schema.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { meetsExpectation, meetsLabel } from "../../judge/oracles.ts";
import { askOnce } from "../ask.ts";
import { placesIn } from "../cause/shape.ts";
import { sliceOf } from "../cause/slice.ts";
import { flatten } from "../mend/flatten.ts";
import { mend } from "../mend/mend.ts";
import { refusedStatement, without } from "../mend/remove.ts";
import { runTimeFailures } from "../operation/failing-statements.ts";
import { placesOf } from "../operation/places.ts";
import { keyOf, ordinaryStep, type Step } from "../operation/step.ts";
import { type Claim, type Excuse, excusesFor, isSoundWithout } from "./excuses.ts";
import { KnownSteps } from "./known-steps.ts";
import { meetsPin, outcomeHash, textOf } from "./pins.ts";
import { Prober } from "./prober.ts";
import { classFor, coversRule, hasClass } from "./scope.ts";
import { isSymptomOf, passBehind, reachOf, statementsWith, traitsIn } from "./shapes.ts";
import { type Shown, shownBy } from "./symptoms.ts";

/** A stand-in is a call, which costs fuel where an operator cost none. */
const FUEL_FACTOR = 100;
/** Each round deals with one way in which a target stops, and costs it one program. */
const MAX_ROUNDS = 10;

/** One round: the excuses that it took, and what is left to judge. With nothing left, it is all explained. */
interface Round {
  readonly excuses: readonly Excuse[];
  readonly next?: Judgement;
  /** The share of the statements that are still compared as they were written. */
  readonly kept: number;
}

export interface Explained {
  /** It agrees if the entries explain all of it. If they explain a part, it has a `residual`. */
  readonly judgement: Judgement;
  /** The entries that it rests on. */
  readonly used: ReadonlySet<string>;
}

/** An entry's scope excuses a backend, never the profile: a label or an expectation that the reference misses stands. */
function isProfileSound({ grounds, reference, case: { expect, label, program } }: Judgement): boolean {
  if (grounds.includes("label") && label && !meetsLabel(label, reference, program.profile)) return false;
  return (
    reference.status !== "exhausted" &&
    (!expect || meetsExpectation(expect, { backend: "reference", outcome: reference }))
  );
}

/** How far known divergences account for one program's. What they cover is mended, and the program must then agree. */
export class Explanation {
  readonly #original: Judgement;
  readonly #judge: Judge;
  readonly #prober: Prober;
  readonly #entries: readonly KnownEntry[];
  readonly #steps: KnownSteps;
  readonly #fuel: number;
  /** For a changed program. That may never end, so it must not get a multiple of what is much already. */
  readonly #ampleFuel: number;

  constructor(judge: Judge, judgement: Judgement, entries: readonly KnownEntry[], fuel: number) {
    this.#original = judgement;
    this.#judge = judge;
    this.#prober = Prober.like(judge, judgement);
    this.#entries = entries.filter(({ targets }) => targets.some((backend) => backend in judgement.outcomes));
    this.#steps = new KnownSteps(this.#prober, this.#entries);
    this.#fuel = fuel;
    this.#ampleFuel = Math.min(fuel * FUEL_FACTOR, Math.max(fuel, DEFAULT_FUEL));
  }

  async explain(): Promise<Explained> {
    const original = this.#original;
    const { excuses, next, kept } = await this.#rounds(original);
    const used = new Set(excuses.map(({ id }) => id));
    const excused = excuses.map(({ backend }) => backend);
    const isCured = next?.verdict !== "diverge" && used.size > 0 && isSoundWithout(excused, original, this.#judge);
    const pinned = isCured ? [] : this.#pinned(original);
    if (!isCured && pinned.length === 0)
      return {
        used,
        judgement: used.size > 0 && next?.verdict === "diverge" ? { ...original, residual: next } : original,
      };
    const known = isCured ? used : new Set(pinned.map(({ id }) => id));
    const judgement: Judgement = { ...original, verdict: "agree", grounds: [], known: [...known].sort() };
    return { used: known, judgement: { ...judgement, mended: next, setAside: !isCured || kept < 1 / 2 } };
  }

  async #rounds(first: Judgement): Promise<Round> {
    let sum: Round = { excuses: [], next: first, kept: 1 };
    for (let count = 0; count < MAX_ROUNDS && sum.next?.verdict === "diverge"; count++) {
      const round = await this.#round(sum.next);
      if (!round) break;
      sum = { excuses: [...sum.excuses, ...round.excuses], next: round.next, kept: sum.kept * round.kept };
    }
    return sum;
  }

  async #round(current: Judgement): Promise<Round | undefined> {
    const { program, rewrite: name = "" } = current.case;
    if (!isProfileSound(current)) return undefined;
    if (current.grounds.join() === "rewrite" && REWRITES.includes(name)) {
      const next = await this.#prober.run(loadProgram(rewrite(program, name), program.profile), this.#ampleFuel);
      return next.verdict === "diverge" ? { excuses: [], next, kept: 1 } : undefined;
    }
    if (program.rejection) return this.#excuseAcceptance(current, program) ?? this.#splitRefused(current, program);
    return (
      (await this.#mendSteps(current, program, false)) ??
      (await this.#undoShapes(current, program)) ??
      (this.#entries.some(({ rules }) => rules) ? this.#mendSteps(current, program, true) : undefined)
    );
  }

  /** The entries that name this very program with this very outcome. */
  #pinned(judgement: Judgement): KnownEntry[] {
    const { outcomes, case: judged } = judgement;
    const text = textOf(judged.program);
    const isRepro = ({ repro, outcomes: pins }: KnownEntry): boolean =>
      pins !== undefined &&
      Object.entries(pins).every(([name, pin]) => !outcomes[name] || meetsPin(pin, outcomes[name])) &&
      textOf(loadProgram(repro, judged.program.profile)) === text;
    const own = this.#entries.filter(
      (entry) => entry.programs?.includes(outcomeHash(judgement, entry.targets)) || isRepro(entry),
    );
    return isSoundWithout(
      own.flatMap(({ targets }) => targets),
      judgement,
      this.#judge,
    )
      ? own
      : [];
  }

  /** A backend that cannot express the changed program has not vouched for it. */
  async #rerun(current: Judgement, changed: Checked | undefined): Promise<Judgement | undefined> {
    const next = changed && (await this.#prober.run(changed, this.#ampleFuel, current.case.rewrite));
    return next?.verdict !== "incomparable" && next?.groups.flat().length === current.groups.flat().length
      ? next
      : undefined;
  }

  /** Puts the reference's result in place of each step that an entry covers, and that goes wrong as the entry says. */
  async #mendSteps(current: Judgement, program: Accepted, isThorough: boolean): Promise<Round | undefined> {
    if (program.profile.structural) return undefined;
    const fuel = this.#ampleFuel;
    const places = placesOf(program, fuel, (step) => this.#steps.claimsOn(step).length > 0);
    const steps = places.flatMap((place) => [...place.steps.values()]);
    const claimants = new Map(
      steps.flatMap((step) => this.#steps.claimsOn(step)).map(({ id, targets }) => [id, targets]),
    );
    const shown = [...claimants.values()].flatMap((targets) => shownBy(targets, current, this.#judge));
    const tried = steps.map(async (step) => [step, await this.#steps.excusesFor(step, shown, isThorough)] as const);
    const hits = new Map((await Promise.all(tried)).filter(([, own]) => own.length > 0));
    if (hits.size === 0) return undefined;
    const excuses = [...hits.values()].flat();
    const known = places
      .map((place) => ({ place, hits: [...place.steps.values()].filter((step) => hits.has(step)) }))
      .filter((one) => one.hits.length > 0);
    const halt = [...hits.keys()].some(({ result }) => !result) ? await this.#sharedFailure() : [];
    const mended = halt && mend(current, known, halt, fuel);
    const next = mended && !this.#testsWrongly(mended, steps) && (await this.#rerun(current, mended));
    if (next) return { excuses, next, kept: 1 };
    // There is no stand-in without functions, for one.
    const holdsHit = (statement: Stmt): boolean =>
      reachOf(program, statement)
        .map(placesIn)
        .some((own) => known.some(({ place }) => own.has(place.at)));
    return this.#takeOut(current, program, program.tree.body.filter(holdsHit), excuses);
  }

  /** A stand-in compares its operands with those that it knows, and that comparison may be known to go wrong too. */
  #testsWrongly(mended: Checked, own: readonly Step[]): boolean {
    if (mended.rejection || !this.#steps.touchesEquality) return false;
    const keys = new Set(own.map(keyOf));
    const isNew = (step: Step): boolean => this.#steps.claimsOn(step).length > 0 && !keys.has(keyOf(step));
    return placesOf(mended, this.#ampleFuel, isNew).length > 0;
  }

  /** Statements that fail alike on every backend. */
  #sharedFailure(): Promise<Block | undefined> {
    const { profile } = this.#prober;
    return askOnce(this.#judge, ["halt", profile.fingerprint, Object.keys(this.#original.outcomes)], async () => {
      for (const body of runTimeFailures(profile)) {
        const program = tryLoad({ type: "program", at: 0, body }, profile);
        const alone = program && (await this.#prober.run(program, this.#fuel));
        if (alone?.verdict === "agree" && alone.reference.status === "error") return body;
      }
      return undefined;
    });
  }

  /** Takes out the statements that have a shape whose symptom the program shows. */
  async #undoShapes(current: Judgement, program: Accepted): Promise<Round | undefined> {
    const passes = new Map<string, string | undefined>();
    const blames = ({ pass }: KnownShape, shown: Shown): boolean => {
      if (!passes.has(shown.backend)) passes.set(shown.backend, passBehind(shown, program, this.#judge, this.#fuel));
      return passes.get(shown.backend) === pass;
    };
    const suspected = this.#entries.flatMap(({ id, targets, shapes = [] }) => {
      const shown = shapes.length > 0 ? shownBy(targets, current, this.#judge) : [];
      return shapes.flatMap((shape) =>
        shown.filter((one) => isSymptomOf(shape, one) && blames(shape, one)).map((one) => ({ ...one, id, shape })),
      );
    });
    if (suspected.length === 0) return undefined;
    const traits = traitsIn(program, this.#ampleFuel);
    const found = suspected
      .map((one) => ({ ...one, statements: statementsWith(one.shape, program, traits) }))
      .filter(({ statements }) => statements.length > 0);
    if (found.length === 0) return undefined;
    const excuses = found.map(({ backend, id }) => ({ backend, id }));
    // These come to light only once all else has agreed, so nothing is left to compare.
    if (found.every(({ gives }) => gives === "wrong notices" || gives === "wrong place")) return { excuses, kept: 1 };
    const [statements, shapes] = [found.flatMap((one) => one.statements), found.map(({ shape }) => shape)];
    return this.#takeOut(current, program, statements, excuses, shapes);
  }

  async #takeOut(
    current: Judgement,
    program: Accepted,
    statements: readonly Stmt[],
    excuses: readonly Excuse[],
    shapes: readonly KnownShape[] = [],
  ): Promise<Round | undefined> {
    const { body } = program.tree;
    const avoided = shapes.flatMap(({ constructs, op, values }) => (constructs || op ? [] : (values ?? [])));
    const mayFail = !shapes.some(({ constructs }) => constructs?.includes("error"));
    const isWanted = (step: Step): boolean =>
      (mayFail || step.result !== undefined) &&
      this.#steps.claimsOn(step).length === 0 &&
      ![step.left, step.right, step.result].some((value) => value && hasClass(avoided, classFor(value)));
    // Where a dialect's other spelling is at fault, the plain one keeps all of the program.
    const isMisspelt = shapes.some(({ constructs }) => constructs?.includes("spelling"));
    const isFlattened = !isMisspelt && !program.profile.structural;
    const flat = isFlattened ? flatten(program, new Set(statements), isWanted, this.#ampleFuel) : undefined;
    const changed = flat ?? without(program, isMisspelt ? body.filter(isSpellingMark) : statements);
    const next = changed && textOf(changed) !== textOf(program) ? await this.#rerun(current, changed) : undefined;
    if (!next) return undefined;
    const written = (statement: Stmt): string => print({ ...program.tree, body: [statement] });
    const left = new Set(next.case.program.tree.body.map(written));
    return { excuses, next, kept: body.filter((statement) => left.has(written(statement))).length / body.length };
  }

  /** A program that should have been rejected has no run to compare, so it is enough that every violation is covered. */
  #excuseAcceptance(current: Judgement, program: Rejected): Round | undefined {
    const { profile } = program;
    const cells = annotate(program).uses.flatMap(({ cell }) => (cell.rules[0]?.error ? cell : []));
    const violations = cells.map((cell) => this.#steps.claimsOn(ordinaryStep(cell, profile)));
    const unlisted = this.#entries.flatMap((entry): Claim[] => [
      ...(coversRule(entry, program.rule) ? [entry] : []),
      ...(entry.refusals ?? [])
        .filter(({ rule, why = "" }) => rule === program.rule && program.rejection.error?.message?.includes(why))
        .map(({ gives }) => ({ ...entry, gives })),
    ]);
    const isListed = cells.some(({ rules }) => rules[0]?.id === program.rule);
    const excuses = [...violations, ...(isListed ? [] : [unlisted])].map((claims) =>
      excusesFor(current, claims.map(withAcceptance), this.#judge),
    );
    return excuses.every((own) => own.length > 0) ? { excuses: excuses.flat(), kept: 1 } : undefined;
  }

  /** A target may crash on the sound part of an ill-typed program. Then the violation and the rest are judged apart. */
  async #splitRefused(current: Judgement, program: Rejected): Promise<Round | undefined> {
    const refused = refusedStatement(program);
    const crashes = Object.values(current.outcomes).some(({ status }) => status === "crash" || status === "timeout");
    const rest = refused && crashes ? await this.#rerun(current, without(program, [refused])) : undefined;
    if (rest?.verdict !== "diverge") return undefined;
    const ofRest = await this.#rounds(rest);
    if (ofRest.next?.verdict === "diverge") return ofRest.excuses.length > 0 ? ofRest : undefined;
    const slice = tryLoad(sliceOf(program.tree, refused), program.profile);
    const alone = slice?.rejection && textOf(slice) !== textOf(program) ? await this.#rerun(current, slice) : undefined;
    // The violation may depend on the very code that crashes, and then it cannot be compared.
    const isComparable = alone && !Object.values(alone.outcomes).some(({ status }) => status === "crash");
    return isComparable ? { ...ofRest, next: alone } : { ...ofRest, kept: 0 };
  }
}

/** Version 1 names what a wrongly accepted repro went on to give, which says nothing of another program. */
function withAcceptance(claim: Claim): Claim {
  const accepts = claim.gives?.some((one) => !["rejected", "crash", "timeout"].includes(one));
  return accepts ? { ...claim, gives: [...(claim.gives ?? []), "accepted"] } : claim;
}
