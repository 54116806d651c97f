import type { BrokenBatch } from "../../language/backend.ts";
import type { Cell, Rule } from "../../language/profiles/profile.ts";
import { triage } from "../diagnose/triage.ts";
import { addEvidence, evidenceOf } from "../judge/evidence.ts";
import type { Judge, Judgement } from "../judge/judge.ts";
import { judgeFor } from "../run/setup.ts";
import { type BatchFinding, batchFinding } from "./broken-batch.ts";
import { type GeneratedCase, makeCases } from "./cases.ts";
import type { Seen } from "./finding.ts";
import { indexOf, type Plan, type Range } from "./plan.ts";
import { addDigests, cellKey, digestOf, emptyTally, increase, type Tally } from "./tally.ts";

export interface RangeRequest extends Range {
  readonly plan: Plan;
  /** Programs in each batch. */
  readonly batch: number;
  /** Run only these backends, as when another has killed the worker. */
  readonly backends?: readonly string[];
}

export interface Divergence {
  readonly index: number;
  /** Programs that share one are taken to share a cause, and only the first of them is shrunk. */
  readonly signature: string;
  /** What the backends did, in case they never do it again. Only the first of a signature in a range has it. */
  readonly seen?: Seen;
}

export interface RangeResult {
  readonly tally: Tally;
  readonly divergences: readonly Divergence[];
  readonly brokenBatches?: readonly BatchFinding[];
}

function count(tally: Tally, judgement: Judgement, { label, tags, program }: GeneratedCase, judge: Judge): void {
  const { verdict, reference, known } = judgement;
  tally.programs++;
  if (verdict !== "incomparable") tally.compared++;
  if (label?.typing === "ill") tally.illTyped++;
  if (program.rejection) increase(tally.rules, program.rule);
  increase(tally.statuses, reference.status);
  for (const tag of new Set(tags)) increase(tally.tags, tag);
  for (const id of known ?? []) increase(tally.known, id);
  addEvidence(tally.evidence, evidenceOf(judgement, judge.backends));
}

/** Generates, runs and compares a range of programs. */
export async function runRange({ plan, profile, from, to, batch, backends }: RangeRequest): Promise<RangeResult> {
  const judge = await judgeFor(plan.setup);
  const tally = emptyTally();
  const digests: string[] = [];
  const divergences: Divergence[] = [];
  const brokenBatches: BatchFinding[] = [];
  const applied = new Map<Rule, { cell: Cell; times: number }>();
  const rule = (chosen: Rule, cell: Cell): void => {
    const seen = applied.get(chosen);
    if (seen) seen.times++;
    else applied.set(chosen, { cell, times: 1 });
  };
  for (let first = from; first < to; first += batch) {
    const indices = Array.from({ length: Math.min(batch, to - first) }, (_, i) => indexOf(plan, first + i));
    const cases = makeCases(plan, profile, judge, indices);
    const onBrokenBatch = (broken: BrokenBatch): unknown => brokenBatches.push(batchFinding(broken, cases));
    const judgements = await judge.judge(cases, { fuel: plan.fuel, backends, observer: { rule }, onBrokenBatch });
    const diverging: [Judgement, number][] = [];
    for (const [i, judgement] of judgements.entries()) {
      const made = cases[i] as GeneratedCase;
      count(tally, judgement, made, judge);
      digests.push(digestOf(made.program.profile.name, made.program.source.text, judgement.reference));
      if (judgement.verdict === "diverge") diverging.push([judgement.residual ?? judgement, made.index]);
    }
    const signatures =
      diverging.length > 0
        ? await triage(
            judge,
            diverging.map(([judgement]) => judgement),
          )
        : [];
    for (const [i, [{ outcomes, groups, grounds }, index]] of diverging.entries()) {
      const signature = signatures[i] as string;
      const isFirst = !divergences.some((other) => other.signature === signature);
      divergences.push({ index, signature, ...(isFirst && { seen: { outcomes, groups, grounds } }) });
    }
  }
  for (const [{ id }, { cell, times }] of applied) {
    increase(tally.rules, id, times);
    increase(tally.cells, cellKey(cell), times);
  }
  return { tally: { ...tally, digest: addDigests(digests) }, divergences, brokenBatches };
}
