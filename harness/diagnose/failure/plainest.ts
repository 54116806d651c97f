import { isDeepStrictEqual } from "node:util";
import { REWRITES, rewrite } from "../../../generators/rewrites/rewrite.ts";
import { tryLoad } from "../../../language/load-program.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { ask, askOnce } from "../ask.ts";
import { pairName } from "./difference.ts";
import { AMPLE_FUEL, Failure } from "./failure.ts";

/**
 * Where only a rewrite shows a divergence, the rewritten program is mostly one on which the backends simply disagree.
 * That one takes its place, so that it joins the finding of the same bug and its repro needs no rewrite.
 */
async function withoutRewrite(judge: Judge, divergence: Judgement): Promise<Judgement> {
  const { id, backends, program, rewrite: name = "" } = divergence.case;
  const applies = judge.backends.length > 1 && divergence.grounds.join() === "rewrite" && REWRITES.includes(name);
  const rewritten = applies && tryLoad(rewrite(program, name), program.profile);
  if (!rewritten) return divergence;
  const judgement = await ask(judge, { id, backends, program: rewritten }, AMPLE_FUEL);
  return judgement.verdict === "diverge" ? (judgement.residual ?? judgement) : divergence;
}

/**
 * The empty program's failure, if it is the same as this one. A target that is set up wrongly fails on everything,
 * perhaps after a time-out each, so each pair of backends is asked once and nothing is shrunk.
 */
async function emptyLike(failure: Failure): Promise<Failure | undefined> {
  if (!failure.shows("crash") && !failure.shows("timeout") && !failure.shows("rejects")) return undefined;
  const { pair, symptoms, complaint } = failure.difference;
  const key = ["empty", pairName(pair), failure.program.profile.name];
  const empty = await askOnce(failure.judge, key, () => failure.retry("", 1));
  const isAlike = isDeepStrictEqual(empty?.difference.symptoms, symptoms) && empty?.difference.complaint === complaint;
  return isAlike ? empty : undefined;
}

/** The failure from which the diagnosis of a divergence starts. With no time left, the empty program is not tried. */
export async function plainestFailure(judge: Judge, divergence: Judgement, stopped = false) {
  const failure = Failure.of(judge, await withoutRewrite(judge, divergence));
  return failure && !stopped ? ((await emptyLike(failure)) ?? failure) : failure;
}
