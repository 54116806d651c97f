import { isDeepStrictEqual } from "node:util";
import { applyEdit, replace } from "../../../generators/shrink/edit.ts";
import { tryLoad } from "../../../language/load-program.ts";
import type { Hidden } from "../../../language/probes/probe.ts";
import { expressionFor } from "../../../language/probes/spell.ts";
import { opaque, printOf } from "../../../language/syntax/build.ts";
import type { Failure } from "../failure/failure.ts";
import { convertedSteps } from "./conversions.ts";
import { bareReplay, isIsolable } from "./replay.ts";
import { distinct, type Step } from "./step.ts";

/** A tiny program that fails by itself, and that explains a larger one's failure. */
export interface Isolated {
  readonly failure: Failure;
  /** What it performs, unless merely to spell and print the values is enough. */
  readonly step?: Step;
  /** The step of the larger program that it comes from, before any conversion was taken out. */
  readonly original?: Step;
  readonly hidden: Hidden;
}

/** A fault of the run time shows with hidden operands. Only failures that are still open pay for the other forms. */
const ROUNDS: readonly (readonly Hidden[])[] = [["both"], ["left", "right", "neither"]];

const firstWrongLine = ({ difference: { expected, actual, printed, symptoms } }: Failure): unknown[] => [
  printed,
  expected.output[printed],
  actual.output[printed],
  symptoms,
];

/** What becomes of a failure with the right result in place of a step. Nothing is known unless that is an expression. */
async function afterMending(failure: Failure, { at, result }: Step): Promise<"cured" | "unchanged" | undefined> {
  const [node] =
    [...failure.trace.values].find(([expr, value]) => expr.at === at && value === result && expr.type !== "update") ??
    [];
  const mended = node && result && applyEdit(failure.tree, replace(node, opaque(expressionFor(result))));
  if (!mended || !tryLoad(mended, failure.program.profile)) return undefined;
  const after = await failure.retry(mended);
  if (!after) return "cured";
  return isDeepStrictEqual(firstWrongLine(after), firstWrongLine(failure)) ? "unchanged" : undefined;
}

type Replay = (steps: readonly Step[]) => Promise<Failure | undefined>;

/** A target that refuses a program, or crashes before its output is flushed, names no line. Then halving finds the step. */
async function firstWrong(steps: readonly Step[], replay: Replay): Promise<Step | undefined> {
  const failure = await replay(steps);
  if (!failure) return undefined;
  const { printed, complaint } = failure.difference;
  if (complaint === undefined || steps.length === 1) return steps[printed];
  const rest = steps.slice(printed);
  const half = printed > 0 ? 1 : rest.length >> 1;
  return (await firstWrong(rest.slice(0, half), replay)) ?? firstWrong(rest.slice(half), replay);
}

async function isolateWith(failure: Failure, hidden: Hidden): Promise<Isolated | undefined> {
  const { tree, program, trace } = failure;
  const replay = async (steps: readonly Step[], form = hidden): Promise<Failure | undefined> =>
    steps.length > 0 ? failure.retry({ ...tree, body: bareReplay(steps, form, program.profile) }) : undefined;
  const isMixed = hidden === "left" || hidden === "right";
  const steps = distinct(trace.steps.filter((step) => isIsolable(step, program.profile) && (!isMixed || step.right)));
  // All go into one program, whose first wrong line names one.
  const step = await firstWrong(steps, replay);
  if (!step) return undefined;
  const values = [step.left, step.right, step.result].flatMap((value) => (value ? printOf(expressionFor(value)) : []));
  const [mending, alone, spelled, whenHidden, converted] = await Promise.all([
    afterMending(failure, step),
    replay([step]),
    failure.retry({ ...tree, body: values }),
    isMixed && replay([step], "both"),
    Promise.all(convertedSteps(step, program.profile).map(async (step) => ({ step, failure: await replay([step]) }))),
  ]);
  // A step may be wrong and yet not be what the program shows.
  if (!alone || mending === "unchanged" || (mending !== "cured" && alone.pass !== failure.pass)) return undefined;
  // Another wrong step may have come first in the round with hidden operands.
  const needed = whenHidden ? "both" : hidden;
  if (spelled) return { failure: spelled, hidden: needed };
  const { symptoms } = alone.difference;
  const plainer = converted.find((other) => isDeepStrictEqual(other.failure?.difference.symptoms, symptoms));
  return { failure: plainer?.failure ?? alone, step: plainer?.step ?? step, original: step, hidden: needed };
}

/**
 * Looks for the one operation behind a failure. It replays the steps that came before the difference, each on the
 * values that it had, takes the first that goes wrong, and strips it of the conversions that play no part.
 */
export async function isolate(failure: Failure): Promise<Isolated | undefined> {
  for (const round of ROUNDS) {
    const isolated = (await Promise.all(round.map((hidden) => isolateWith(failure, hidden)))).find(Boolean);
    if (isolated) return isolated;
  }
  return undefined;
}
