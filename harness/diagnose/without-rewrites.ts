import { REWRITES, rewrite } from "../../generators/rewrites/rewrite.ts";
import type { Judge, Judgement } from "../judge/judge.ts";
import { loadVariant } from "./retrial.ts";

/** A longer program stays as it is. */
const FUEL = 100_000;

/**
 * Where only a rewrite shows a divergence, the rewritten program is mostly one on which the backends simply disagree.
 * That one takes its place, so that it joins the finding of the same bug and its repro needs no rewrite.
 */
export async function withoutRewrites(judge: Judge, divergences: readonly Judgement[]): Promise<Judgement[]> {
  const own = divergences.flatMap((divergence) => {
    const { id, backends, program, rewrite: name = "" } = divergence.case;
    const applies = judge.backends.length > 1 && divergence.grounds.join() === "rewrite" && REWRITES.includes(name);
    const rewritten = applies && loadVariant(rewrite(program, name), program);
    return rewritten ? [{ divergence, judged: { id, backends, program: rewritten } }] : [];
  });
  const cases = own.map(({ judged }) => judged);
  const judgements = cases.length > 0 ? await judge.judge(cases, { fuel: FUEL }) : [];
  const plain = new Map(own.map(({ divergence }, i) => [divergence, judgements[i]]));
  return divergences.map((divergence) => {
    const judgement = plain.get(divergence);
    return judgement?.verdict === "diverge" ? (judgement.residual ?? judgement) : divergence;
  });
}
