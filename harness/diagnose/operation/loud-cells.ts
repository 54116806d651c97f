import { tryLoad } from "../../../language/load-program.ts";
import { arity } from "../../../language/profiles/profile.ts";
import { ask, askOnce } from "../ask.ts";
import { pairName } from "../failure/difference.ts";
import { AMPLE_FUEL, Failure } from "../failure/failure.ts";
import type { Isolated } from "./isolate.ts";
import { bareReplay, isIsolable } from "./replay.ts";
import { distinct, keyOf, ordinary, type Step, stepOn } from "./step.ts";

/** The steps that fail, each by itself. One program asks for all of them, and is halved only if it fails. */
async function failingAmong(steps: readonly Step[], like: Failure): Promise<Isolated[]> {
  const { judge, tree, program, difference } = like;
  const replay = tryLoad({ ...tree, body: bareReplay(steps, "both", program.profile) }, program.profile);
  const judgement = replay && (await ask(judge, like.caseFor(replay, AMPLE_FUEL), AMPLE_FUEL, { hasty: true }));
  if (judgement?.verdict === "agree") return [];
  const [step, other] = steps;
  if (!other) {
    const failure =
      judgement?.verdict === "diverge" && !judgement.residual && Failure.of(judge, judgement, [difference.pair]);
    return failure ? [{ failure, step, original: step, hidden: "both" }] : [];
  }
  const halves = [steps.slice(0, steps.length >> 1), steps.slice(steps.length >> 1)];
  return (await Promise.all(halves.map((half) => failingAmong(half, like)))).flat();
}

/**
 * The cells of these steps that fail even on ordinary values. Such a bug spoils most programs, so the answer for each
 * cell is remembered, and soon costs nothing.
 */
export async function loudCells(steps: readonly Step[], like: Failure): Promise<Isolated[]> {
  const { judge, program, difference } = like;
  const { profile } = program;
  const onOrdinary = ({ cell }: Step): Step => {
    const right = cell.right && arity(cell.operation) === 2 ? ordinary(cell.right, profile) : undefined;
    return stepOn(cell, ordinary(cell.left, profile), right, profile);
  };
  const cells = [...new Map(steps.map((step) => [step.cell, step])).values()];
  const plain = distinct(cells.map(onOrdinary)).filter((step) => step.result && isIsolable(step, profile));
  const unasked: Step[] = [];
  // The list is whole by the time this goes on, as the loop below does not wait.
  const asked = Promise.resolve().then(() => (unasked.length > 0 ? failingAmong(unasked, like) : []));
  const answers = plain.map((step) =>
    askOnce(judge, ["loud", pairName(difference.pair), profile.name, keyOf(step)], async () => {
      unasked.push(step);
      return (await asked).find((isolated) => isolated.step === step);
    }),
  );
  return (await Promise.all(answers)).filter((isolated) => isolated !== undefined);
}
