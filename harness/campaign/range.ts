import type { BrokenBatch } from "../../language/backend.ts";
import type { Cell, Rule } from "../../language/profiles/profile.ts";
import { type Lead, triage, triageCell } from "../diagnose/triage.ts";
import { addEvidence, evidenceOf } from "../judge/evidence.ts";
import type { Judge, Judgement } from "../judge/judge.ts";
import { judgeFor } from "../run/setup.ts";
import { type BatchFinding, batchFinding } from "./broken-batch.ts";
import { type GeneratedCase, makeCases } from "./cases.ts";
import type { Seen } from "./finding.ts";
import { indexOf, type Plan, type Range } from "./plan.ts";
import { isSmall } from "./progress.ts";
import { surveyorFor } from "./survey/surveyor.ts";
import { addDigests, cellKey, digestOf, emptyTally, increase, type Tally } from "./tally.ts";

export interface RangeRequest extends Range {
  readonly plan: Plan;
  /** Programs in each batch. */
  readonly batch: number;
  /** Run only these backends, as when another has killed the worker. */
  readonly backends?: readonly string[];
}

export interface Divergence extends Lead {
  readonly index: number;
  /** What the backends did, in case they never do it again. Only the first of a signature in a range has it. */
  readonly seen?: Seen;
}

export interface RangeResult {
  readonly tally: Tally;
  readonly divergences: readonly Divergence[];
  readonly brokenBatches?: readonly BatchFinding[];
  /** The part of its time that went into telling its divergences apart. */
  readonly triageSeconds?: number;
}

function count(tally: Tally, judgement: Judgement, { label, tags, program }: GeneratedCase, judge: Judge): void {
  const { verdict, reference, known, setAside } = judgement;
  tally.programs++;
  if (verdict !== "incomparable" && !setAside) tally.compared++;
  if (label?.typing === "ill") tally.illTyped++;
  if (program.rejection) increase(tally.rules, program.rule);
  increase(tally.statuses, reference.status);
  for (const tag of new Set(tags)) increase(tally.tags, tag);
  for (const id of known ?? []) increase(tally.known, id);
  for (const id of (setAside && known) || []) increase(tally.setAside, id);
  addEvidence(tally.evidence, evidenceOf(judgement, judge.backends));
}

interface Diverging {
  readonly index: number;
  readonly judgement: Judgement;
  /** It comes from the survey, and is one cell or several. */
  readonly cells?: "one" | "several";
}

/** Each generated program brings its portion of the survey, so jobs, shards and replays need know nothing of that. */
async function survey(judge: Judge, cases: readonly GeneratedCase[], tally: Tally): Promise<Diverging[]> {
  const surveyor = cases[0] && surveyorFor(judge, cases[0].program.profile);
  if (!surveyor) return [];
  tally.surveySize = surveyor.size;
  const portions = cases.map(async ({ index, backends = [] }): Promise<Diverging[]> => {
    const { cells, failing, others, known } = await surveyor.survey(index, backends);
    tally.surveyed += cells;
    for (const id of known) increase(tally.known, id);
    return [
      ...failing.map((judgement): Diverging => ({ index, judgement, cells: "one" })),
      ...others.map((judgement): Diverging => ({ index, judgement, cells: "several" })),
    ];
  });
  return (await Promise.all(portions)).flat();
}

async function leadsOf(judge: Judge, { index, judgement, cells }: Diverging): Promise<Divergence[]> {
  const { outcomes, groups, grounds, case: judged } = judgement;
  const leads = cells === "one" ? [await triageCell(judge, judgement)] : await triage(judge, judgement);
  const source = cells && judged.program.source.text;
  return leads.map((lead) => {
    const isOwn = lead.source === undefined || lead.source === source;
    return { source, ...lead, index, seen: isOwn ? { outcomes, groups, grounds } : undefined };
  });
}

/** Generates, runs and compares a range of programs. */
export async function runRange({ plan, profile, from, to, batch, backends }: RangeRequest): Promise<RangeResult> {
  const judge = await judgeFor(plan.setup);
  const tally = emptyTally();
  const digests: string[] = [];
  const divergences: Divergence[] = [];
  const brokenBatches: BatchFinding[] = [];
  const sent = new Set<string>();
  let triageSeconds = 0;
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
    const diverging: Diverging[] = [];
    for (const [i, judgement] of judgements.entries()) {
      const made = cases[i] as GeneratedCase;
      count(tally, judgement, made, judge);
      digests.push(digestOf(made.program.profile.name, made.program.source.text, judgement.reference));
      if (judgement.verdict === "diverge")
        diverging.push({ index: made.index, judgement: judgement.residual ?? judgement });
    }
    const surveyed = backends || plan.survey === false ? [] : await survey(judge, cases, tally);
    const started = performance.now();
    const leads = await Promise.all([...surveyed, ...diverging].map((one) => leadsOf(judge, one)));
    triageSeconds += (performance.now() - started) / 1000;
    for (const { seen, source, ...lead } of leads.flat().sort((a, b) => a.index - b.index)) {
      // Only a program that may come to speak for its signature is sent whole.
      const key = `${isSmall({ source })} ${lead.signature}`;
      divergences.push(sent.has(key) ? lead : { ...lead, seen, source });
      sent.add(key);
    }
  }
  for (const [{ id }, { cell, times }] of applied) {
    increase(tally.rules, id, times);
    increase(tally.cells, cellKey(cell), times);
  }
  return { tally: { ...tally, digest: addDigests(digests) }, divergences, brokenBatches, triageSeconds };
}
