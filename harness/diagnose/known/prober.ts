import { setImmediate } from "node:timers/promises";
import { interpret } from "../../../backends/reference/reference.ts";
import { expectationOf } from "../../../corpus/fixture.ts";
import { cached } from "../../../language/cached.ts";
import { tryLoad } from "../../../language/load-program.ts";
import type { Outcome } from "../../../language/outcome.ts";
import { expressionFor } from "../../../language/probes/spell.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import type { Checked } from "../../../language/program.ts";
import { Evaluator } from "../../../language/semantics/evaluator.ts";
import { isSpellingMark, spellingOf } from "../../../language/spelling.ts";
import { printOf } from "../../../language/syntax/build.ts";
import type { Block } from "../../../language/syntax/tree.ts";
import { show } from "../../../language/values/show.ts";
import type { Value } from "../../../language/values/value.ts";
import { groupByAgreement } from "../../judge/agreement.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { ask } from "../ask.ts";
import { type Form, replayIn } from "../operation/replay.ts";
import { keyOf, type Step } from "../operation/step.ts";
import { answersIn, followsProfile, isStrict } from "./excuses.ts";

const FUEL = 1000;
const MAX_REMEMBERED = 50_000;
/** Probes to a program. Some targets allow a function few variables or constants. */
const PACK = 64;

interface Probe {
  readonly statements: (suffix: string) => Block;
  /** It prints one line and goes on, so that it can share a program. */
  readonly isSociable: boolean;
  resolve(judgement: Judgement | undefined): void;
  reject(error: unknown): void;
}

/** Whether some backend needs a process for each program. */
export const isSlow = ({ backends }: Judge): boolean => backends.some(({ batches }) => batches === false);

const probers = new WeakMap<Judge, Map<string, Prober>>();

/** Judges made-up programs as another was judged. Small ones share a program, and are asked only once. */
export class Prober {
  readonly judge: Judge;
  readonly profile: Profile;
  readonly isSlow: boolean;
  /** After this time nothing is sent, and probes get no answer. */
  deadline = Number.POSITIVE_INFINITY;
  readonly #backends: readonly string[];
  readonly #isStrict: boolean;
  /** They ask a dialect for the spelling that the program had. */
  readonly #marks: Block;
  readonly #answers = new Map<string, Promise<Judgement | undefined>>();
  #waiting: Probe[] = [];

  static like(judge: Judge, judgement: Judgement): Prober {
    const { profile, tree } = judgement.case.program;
    const marks = tree.body.filter(isSpellingMark);
    const backends = judge.backends.map(({ name }) => name).filter((name) => name in judgement.outcomes);
    const strict = isStrict(judgement);
    const key = [profile.name, profile.fingerprint, backends, strict, spellingOf(tree)].join(" ");
    const own = cached(probers, judge, () => new Map<string, Prober>());
    return cached(own, key, () => new Prober(judge, profile, backends, strict, marks));
  }

  private constructor(judge: Judge, profile: Profile, backends: readonly string[], strict: boolean, marks: Block) {
    this.#marks = marks;
    this.judge = judge;
    this.profile = profile;
    this.#backends = backends;
    this.#isStrict = strict;
    this.isSlow = isSlow(judge);
  }

  run(program: Checked, fuel: number, rewrite?: string): Promise<Judgement> {
    const expect = this.#isStrict ? expectationOf(interpret(program, { fuel })) : undefined;
    return ask(this.judge, { id: "known", program, backends: this.#backends, expect, rewrite }, fuel);
  }

  /** A step in a program of its own. There is no answer if the backends cannot be compared on it. */
  step(step: Step, form: Form, { isApart = false } = {}): Promise<Judgement | undefined> {
    const statements = (suffix: string): Block => replayIn(form, step, this.profile, suffix);
    return this.#probe(
      `${form} ${keyOf(step)}`,
      statements,
      () => !isApart && form !== "unused" && this.#isExact(step),
    );
  }

  /** The same in a program that it shares with no other, and which can be a repro. */
  alone(step: Step): Promise<Judgement | undefined> {
    return this.#runBody(replayIn("both", step, this.profile));
  }

  async #runBody(body: Block): Promise<Judgement | undefined> {
    const program = tryLoad({ type: "program", at: 0, body: [...this.#marks, ...body] }, this.profile);
    return program && this.run(program, FUEL);
  }

  /** A program that only spells and prints a value. */
  value(value: Value): Promise<Judgement | undefined> {
    return this.#probe(show(value), () => [printOf(expressionFor(value))]);
  }

  /** It has a result, which is the same with every C library. */
  #isExact({ rule, left, right, result }: Step): boolean {
    const evaluator = new Evaluator(this.profile);
    if (result && rule.term) evaluator.evaluate(rule.term, left, right);
    return result !== undefined && !evaluator.inexact;
  }

  #probe(key: string, statements: Probe["statements"], isSociable = () => true): Promise<Judgement | undefined> {
    if (this.#answers.size > MAX_REMEMBERED) this.#answers.clear();
    const question = (): Promise<Judgement | undefined> =>
      new Promise((answer, reject) => {
        const resolve = (judgement: Judgement | undefined): void => {
          if (!judgement && this.#isLate) this.#answers.delete(key);
          answer(judgement);
        };
        if (this.#waiting.push({ statements, isSociable: isSociable(), resolve, reject }) === 1) void this.#sendAll();
      });
    return cached(this.#answers, key, question);
  }

  get #isLate(): boolean {
    return performance.now() > this.deadline;
  }

  async #sendAll(): Promise<void> {
    await setImmediate();
    const probes = this.#waiting.splice(0);
    const sociable = probes.filter(({ isSociable }) => isSociable);
    const packs = Array.from({ length: Math.ceil(sociable.length / PACK) }, (_, i) =>
      sociable.slice(i * PACK, (i + 1) * PACK),
    );
    try {
      await this.#sendEach([...packs, ...probes.filter(({ isSociable }) => !isSociable).map((probe) => [probe])]);
    } catch (error) {
      this.#answers.clear();
      for (const { reject } of probes) reject(error);
    }
  }

  /** Side by side they make one batch. A slow target gains nothing by that, and in turn they can meet the deadline. */
  async #sendEach(packs: readonly (readonly Probe[])[]): Promise<void> {
    if (this.isSlow) for (const pack of packs) await this.#send(pack);
    else await Promise.all(packs.map((pack) => this.#send(pack)));
  }

  async #send(pack: readonly Probe[]): Promise<void> {
    if (pack.length === 0 || this.#isLate) return pack.forEach(({ resolve }) => void resolve(undefined));
    const whole = await this.#runBody(
      pack.flatMap(({ statements }, i) => statements(pack.length > 1 ? String(i) : "")),
    );
    if (pack.length === 1) return pack[0]?.resolve(whole?.verdict === "incomparable" ? undefined : whole);
    const settled = whole ? this.#linesSettled(whole, pack.length) : 0;
    for (const [i, { resolve }] of pack.slice(0, settled).entries()) resolve(whole && this.#lineOf(whole, i));
    const rest = pack.slice(settled);
    // The probe at which a backend stopped runs alone. If nothing tells which it was, the halves will.
    const isLocated = settled > 0 || Object.values(whole?.outcomes ?? {}).some(({ status }) => status === "error");
    const from = isLocated ? 1 : 0;
    const half = isLocated && this.isSlow ? rest.length : Math.ceil((from + rest.length) / 2);
    await this.#sendEach([rest.slice(0, from), rest.slice(from, half), rest.slice(half)]);
  }

  /** How many of the first probes have their line from every backend. */
  #linesSettled({ outcomes, reference, verdict }: Judgement, probes: number): number {
    const lines = [reference, ...Object.values(outcomes)].map(({ status, output }) => {
      if (status === "ok") return output.length === probes ? probes : 0;
      return output.length < probes ? output.length : 0;
    });
    return verdict === "incomparable" ? 0 : Math.min(...lines);
  }

  /** The judgement that the probe behind one line would have had alone. */
  #lineOf(whole: Judgement, line: number): Judgement {
    const own = ({ output }: Outcome): Outcome => ({ status: "ok", output: output.slice(line, line + 1) });
    const answers = answersIn(whole, this.judge).map((answer) => ({ ...answer, outcome: own(answer.outcome) }));
    const [groups, reference] = [groupByAgreement(answers), own(whole.reference)];
    const judgement: Judgement = {
      case: { ...whole.case, expect: whole.case.expect && expectationOf(reference) },
      verdict: "agree",
      outcomes: Object.fromEntries(answers.map(({ backend, outcome }) => [backend, outcome])),
      groups,
      grounds: [],
      reference,
    };
    const departs = this.#isStrict && !answers.every((answer) => followsProfile(answer, judgement));
    return groups.length > 1 || departs ? { ...judgement, verdict: "diverge", grounds: ["disagreement"] } : judgement;
  }
}
