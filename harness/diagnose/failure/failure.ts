import { interpret } from "../../../backends/reference/reference.ts";
import type { Label } from "../../../generators/generated.ts";
import { tryLoad } from "../../../language/load-program.ts";
import type { Checked } from "../../../language/program.ts";
import type { Tree } from "../../../language/syntax/tree.ts";
import type { Case, Judge, Judgement } from "../../judge/judge.ts";
import { ask } from "../ask.ts";
import { type Trace, traceOf } from "../operation/trace.ts";
import { type Difference, differenceIn, type Pair, pairsOf } from "./difference.ts";
import type { Symptom } from "./symptom.ts";

/** For a made-up program that may be as long as a generated one. A longer one is taken on trust. */
export const AMPLE_FUEL = 100_000;

/** The label that the sound checker and reference give a program. */
function soundLabel(program: Checked, fuel: number): Label {
  const { error } = interpret(program, { fuel });
  return error?.kind === "TypeError"
    ? { typing: "ill", line: Number.parseInt(error.at ?? "", 10) }
    : { typing: "well" };
}

/** A program on which two runs part. What is learnt about it is worked out when it is first needed, and once. */
export class Failure {
  readonly judge: Judge;
  readonly judgement: Judgement;
  readonly difference: Difference;
  readonly program: Checked;
  readonly tree: Tree;
  #trace: Trace | undefined;
  #blamed: { readonly pass: string | undefined } | undefined;

  /** The failure that stands for a divergence. There is none if only a label or an expectation was missed. */
  static of(judge: Judge, judgement: Judgement, pairs: Iterable<Pair> = pairsOf(judgement)): Failure | undefined {
    for (const pair of pairs) {
      const difference = differenceIn(judge, judgement, pair);
      if (difference) return new Failure(judge, judgement, difference);
    }
    return undefined;
  }

  private constructor(judge: Judge, judgement: Judgement, difference: Difference) {
    this.judge = judge;
    this.judgement = judgement;
    this.difference = difference;
    this.program = judgement.case.program;
    this.tree = this.program.tree;
  }

  shows(symptom: Extract<Symptom, string>): boolean {
    return this.difference.symptoms.includes(symptom);
  }

  /** What the reference did before the two runs parted. */
  get trace(): Trace {
    this.#trace ??= traceOf(this.program, this.difference.printed);
    return this.#trace;
  }

  /** Enough for any smaller form of the program, and little enough that an endless one costs next to nothing. */
  get fuel(): number {
    // A backend that ran out should do so by looping for ever, not by taking a few more turns.
    return 2 * this.trace.fuel + (this.shows("exhausted") ? 10_000 : 200);
  }

  /** The optimizer pass to blame, if the backend can tell. */
  get pass(): string | undefined {
    const backend = this.judge.backends.find(({ name }) => name === this.difference.pair.witness);
    this.#blamed ??= { pass: backend?.blame?.(this.program, { fuel: this.fuel }) };
    return this.#blamed.pass;
  }

  /** Another program on the terms of this one's case. No expectation or label of the original holds for it. */
  caseFor(program: Checked, fuel: number): Case {
    const { id, backends } = this.judgement.case;
    const label = this.judgement.grounds.includes("label") ? soundLabel(program, fuel) : undefined;
    return { id, program, backends, label, rewrite: this.difference.pair.rewrite };
  }

  /** Runs this very program once more, and takes no earlier answer for that. */
  rerun(fuel: number): Promise<Failure | undefined> {
    return this.retry(this.tree, fuel, { hasty: this.shows("timeout") });
  }

  /** Runs another program on just this pair of backends, and gives its failure if it loads and has one. */
  async retry(variant: Tree | string, fuel = AMPLE_FUEL, { hasty = true } = {}): Promise<Failure | undefined> {
    const program = tryLoad(variant, this.program.profile);
    if (!program) return undefined;
    const { pair } = this.difference;
    const { witness, baseline = "reference", rewrite } = pair;
    const judged = this.caseFor(program, fuel);
    // A reference with a planted checker needs the other backends to disagree with.
    const backends = rewrite ? [witness] : witness === baseline ? judged.backends : [baseline, witness];
    // A time-out is confirmed when it is first seen and when it is reported, and not for each candidate between.
    const judgement = await ask(this.judge, { ...judged, backends }, fuel, { hasty });
    // One with a residual has met a known divergence, which would then be taken for its failure.
    const counts = judgement.verdict === "diverge" && (!judgement.residual || this.judgement.residual);
    return counts ? Failure.of(this.judge, judgement, [pair]) : undefined;
  }
}
