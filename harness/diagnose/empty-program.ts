import type { Judge } from "../judge/judge.ts";
import { complaintOf, pairName, REJECTS } from "./difference.ts";
import { type Failure, loadVariant, retry } from "./retrial.ts";

const WHOLESALE = ["crash", "timeout", REJECTS];

const answers = new WeakMap<Judge, Map<string, Promise<(Failure | undefined)[]>>>();

/**
 * The empty program's failure, if it is the same as this one. A target that is set up wrongly fails on everything,
 * perhaps after a time-out each, so each pair of backends is asked once and nothing is shrunk.
 */
export async function emptyProgramLike(judge: Judge, like: Failure): Promise<Failure | undefined> {
  const { difference, judgement } = like;
  if (!difference.facts.some((fact) => WHOLESALE.includes(fact))) return undefined;
  const { program } = judgement.case;
  const own = answers.get(judge) ?? new Map<string, Promise<(Failure | undefined)[]>>();
  const key = [pairName(difference), program.profile.name].join("\n");
  const asked = own.get(key) ?? retry(judge, [{ program: loadVariant("", program), like }], 1);
  answers.set(judge, own.set(key, asked));
  const [empty] = await asked;
  const alike = empty?.difference.facts.join() === difference.facts.join();
  return alike && complaintOf(empty.difference) === complaintOf(difference) ? empty : undefined;
}
