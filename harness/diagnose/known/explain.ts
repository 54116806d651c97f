import { interpret } from "../../../backends/reference/reference.ts";
import { expectationOf } from "../../../corpus/fixture.ts";
import { annotate } from "../../../language/check/check.ts";
import { tryLoad } from "../../../language/load-program.ts";
import type { Checked, Rejected } from "../../../language/program.ts";
import { print } from "../../../language/syntax/printer.ts";
import type { Block } from "../../../language/syntax/tree.ts";
import type { KnownEntry } from "../../config/known-file.ts";
import type { Case, Judge, Judgement } from "../../judge/judge.ts";
import { ask, askOnce } from "../ask.ts";
import { mend } from "../mend/mend.ts";
import { runTimeFailures } from "../operation/failing-statements.ts";
import { type Place, placesOf } from "../operation/places.ts";
import { type Form, replayIn } from "../operation/replay.ts";
import type { Step } from "../operation/step.ts";
import { covers, type Excuse, excusesFor, isSoundWithout } from "./scope.ts";

const REPLAY_FUEL = 1000;
/** A stand-in is a call, which costs fuel where an operator cost none. */
const FUEL_FACTOR = 100;

/** A made-up program, to be judged as another was. The reference supplies the expectation if there was one. */
function caseLike({ case: { id, expect }, outcomes }: Judgement, program: Checked, fuel: number): Case {
  const backends = Object.keys(outcomes);
  return { id, program, backends, expect: expect && expectationOf(interpret(program, { fuel })) };
}

/** Judges a few statements as another program was judged. The same few come up again and again. */
export function judgeAlone(judge: Judge, like: Judgement, body: Block): Promise<Judgement | undefined> {
  const { program, expect } = like.case;
  const source = print({ type: "program", at: 0, body });
  const key = ["alone", program.profile.fingerprint, Object.keys(like.outcomes), Boolean(expect), source];
  return askOnce(judge, key, async () => {
    const loaded = tryLoad(source, program.profile);
    return loaded && ask(judge, caseLike(like, loaded, REPLAY_FUEL), REPLAY_FUEL);
  });
}

/**
 * How far known divergences account for one program's. A step counts as known only if an entry covers it and it also
 * diverges in a program of its own. Those are mended, and the program must then agree.
 */
export class Explanation {
  /** It agrees if the entries explain all of it. If they explain a part, it has a `residual`. */
  judgement: Judgement;
  readonly #original: Judgement;
  readonly #judge: Judge;
  readonly #entries: readonly KnownEntry[];
  readonly #fuel: number;
  readonly #places: readonly Place[] = [];
  /** How many steps the last attempt mended. */
  #mended = 0;

  constructor(judge: Judge, judgement: Judgement, entries: readonly KnownEntry[], fuel: number) {
    this.judgement = this.#original = judgement;
    this.#judge = judge;
    this.#entries = entries.filter(({ targets }) => targets.some((backend) => backend in judgement.outcomes));
    this.#fuel = fuel * FUEL_FACTOR;
    const { program } = judgement.case;
    if (program.rejection) this.#explainRejection(program);
    else this.#places = placesOf(program, fuel, (step) => this.#covering(step.rule.id, step.cell).length > 0);
  }

  /** Tries the steps in these forms, and mends those that turn out to be known. */
  async attempt(forms: readonly Form[]): Promise<void> {
    if (this.judgement.known) return;
    const original = this.#original;
    const steps = this.#places.flatMap((place) => [...place.steps.values()]);
    const [excuses, halt] = await Promise.all([
      Promise.all(steps.map(async (step) => [step, await this.#excusesFor(step, forms)] as const)),
      steps.some(({ result }) => !result) ? this.#sharedFailure() : undefined,
    ]);
    const hits = new Map(excuses.filter(([, own]) => own.length > 0));
    const all = [...hits.values()].flat();
    if (hits.size === this.#mended || !isSoundWithout(all, original, this.#judge)) return;
    this.#mended = hits.size;
    if (!halt && [...hits.keys()].some(({ result }) => !result)) return;
    const known = this.#places
      .map((place) => ({ place, hits: [...place.steps.values()].filter((step) => hits.has(step)) }))
      .filter((one) => one.hits.length > 0);
    const mended = mend(original, known, halt ?? [], this.#fuel);
    if (!mended) return;
    const judged = { ...caseLike(original, mended, this.#fuel), rewrite: original.case.rewrite };
    const residual = await ask(this.#judge, judged, this.#fuel);
    if (residual.verdict === "diverge") this.judgement = { ...original, residual };
    // A backend that cannot express the mended program has not vouched for the rest of it.
    if (residual.verdict === "agree" && residual.groups.flat().length >= original.groups.flat().length)
      this.#excuse(all);
  }

  #covering(rule: string, cell: Step["cell"] | undefined): KnownEntry[] {
    return this.#entries.filter((entry) => covers(entry, rule, cell));
  }

  #excuse(excuses: readonly Excuse[]): void {
    const known = [...new Set(excuses.map(({ id }) => id))].sort();
    this.judgement = { ...this.#original, verdict: "agree", grounds: [], known };
  }

  /** Those for the first form in which a step diverges as an entry says. */
  async #excusesFor(step: Step, forms: readonly Form[]): Promise<Excuse[]> {
    const bodies = forms.map((form) => replayIn(form, step, this.#original.case.program.profile));
    const replays = await Promise.all(bodies.map((body) => judgeAlone(this.#judge, this.#original, body)));
    const entries = this.#covering(step.rule.id, step.cell);
    const excuses = replays.map((replay) => (replay ? excusesFor(replay, entries, this.#judge) : []));
    return excuses.find((own) => own.length > 0) ?? [];
  }

  /** Statements that fail alike on every backend. */
  async #sharedFailure(): Promise<Block | undefined> {
    const tried = runTimeFailures(this.#original.case.program.profile).map(async (body) => {
      const alone = await judgeAlone(this.#judge, this.#original, body);
      return alone?.verdict === "agree" && alone.reference.status === "error" ? body : undefined;
    });
    return (await Promise.all(tried)).find(Boolean);
  }

  /** A program that should have been rejected has no run to compare, so it is enough that every violation is covered. */
  #explainRejection(program: Rejected): void {
    const { uses } = annotate(program);
    const refused = uses.flatMap(({ cell }) => (cell.rules[0]?.error ? { rule: cell.rules[0].id, cell } : []));
    const unlisted = refused.some(({ rule }) => rule === program.rule) ? [] : [{ rule: program.rule, cell: undefined }];
    const excuses = [...refused, ...unlisted].map(({ rule, cell }) =>
      excusesFor(this.#original, this.#covering(rule, cell), this.#judge),
    );
    if (excuses.every((own) => own.length > 0)) this.#excuse(excuses.flat());
  }
}
