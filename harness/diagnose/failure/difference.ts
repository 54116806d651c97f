import type { Outcome } from "../../../language/outcome.ts";
import { isBuiltinBackend } from "../../config/backend-names.ts";
import { agreeThrough, oddOneOut } from "../../judge/agreement.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { meetsLabel, withoutPositions } from "../../judge/oracles.ts";
import { crashesOrHangs, gistOf, type Symptoms, symptomsOf } from "./symptom.ts";

/** The two runs that show a divergence. Shrinking runs no others, however many backends there are. */
export interface Pair {
  /** The backend that departs. */
  readonly witness: string;
  /** What it departs from: a backend, or if there is none the sound reference. */
  readonly baseline?: string;
  /** The witness departs from itself under this rewrite. */
  readonly rewrite?: string;
}

/** The first point at which the two runs part. */
export interface Difference {
  readonly pair: Pair;
  readonly expected: Outcome;
  readonly actual: Outcome;
  /** The lines of output before that point. */
  readonly printed: number;
  readonly symptoms: Symptoms;
  /** What a target says as it refuses a sound program or crashes. A built-in backend says too many things of one bug. */
  readonly complaint?: string;
}

/** How this pair differs in a judgement, if it does. */
export function differenceIn(judge: Judge, { outcomes, reference }: Judgement, pair: Pair): Difference | undefined {
  const { witness, baseline, rewrite } = pair;
  const first = rewrite ? outcomes[witness] : baseline ? outcomes[baseline] : reference;
  const second = outcomes[rewrite ? `${witness}+${rewrite}` : witness];
  if (!first || !second || first.status === "unsupported" || second.status === "unsupported") return undefined;
  const backends = judge.backends.filter(({ name }) => name === witness || name === baseline);
  const seen = (outcome: Outcome): Outcome =>
    backends.reduce((left, { view }) => view?.(left) ?? left, rewrite ? withoutPositions(outcome) : outcome);
  const [expected, actual] = [seen(first), seen(second)];
  if (agreeThrough([], expected, actual) && !crashesOrHangs(actual)) return undefined;
  let printed = 0;
  while (printed < expected.output.length && expected.output[printed] === actual.output[printed]) printed++;
  const isTarget = !isBuiltinBackend(witness);
  const symptoms = symptomsOf(expected, actual, printed, isTarget);
  const complains = isTarget && (symptoms.includes("rejects") || symptoms.includes("crash"));
  return { pair, expected, actual, printed, symptoms, complaint: complains ? gistOf(actual) : undefined };
}

/** The pairs that may show a divergence, the most telling first. */
export function* pairsOf({ case: judged, grounds, groups, outcomes, reference }: Judgement): Generator<Pair> {
  const backends = Object.keys(outcomes).filter((backend) => groups.flat().includes(backend));
  const broken = backends.filter((backend) => crashesOrHangs(outcomes[backend] as Outcome));
  const disagree = grounds.includes("disagreement");
  // A label that the sound checker bears out shows a fault in the checker of some backends.
  const soundLabel =
    grounds.includes("label") && judged.label && meetsLabel(judged.label, reference, judged.program.profile);
  if (soundLabel || (disagree && backends.includes("reference"))) for (const witness of backends) yield { witness };
  // A backend that crashes is the one to blame, wherever it stands, and after that the odd one out.
  const blame = (backend: string): number =>
    2 * Number(broken.includes(backend)) + Number(backend === oddOneOut(groups));
  const order = disagree ? backends.toSorted((a, b) => blame(a) - blame(b)) : [];
  for (const [i, baseline] of order.entries()) for (const witness of order.slice(i + 1)) yield { witness, baseline };
  if (grounds.includes("crash")) for (const witness of broken) yield { witness };
  if (grounds.includes("rewrite")) for (const witness of backends) yield { witness, rewrite: judged.rewrite };
}

/** The pair in a signature or an identity. */
export function pairName({ witness, baseline, rewrite }: Pair): string {
  return rewrite ? `${witness} rewritten` : baseline ? `${witness} against ${baseline}` : witness;
}
