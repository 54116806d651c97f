import type { Outcome } from "../../language/outcome.ts";
import { isBuiltinBackend } from "../config/backend-names.ts";
import { agreeThrough, type View } from "../judge/agreement.ts";
import type { Judge, Judgement } from "../judge/judge.ts";
import { meetsLabel } from "../judge/oracles.ts";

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
export interface Difference extends Pair {
  readonly expected: Outcome;
  readonly actual: Outcome;
  /** The lines of output before that point. */
  readonly printed: number;
  /** What goes wrong there, in terms that do not depend on the values. There is at least one. */
  readonly facts: readonly string[];
}

/** Few enough that what a message quotes of the program seldom gets in. */
const GIST_WORDS = 8;

/** How a backend words a refusal or a crash, less names, numbers and paths. It groups failures, and decides no verdict. */
function gistOf({ status, error, detail }: Outcome): string | undefined {
  const text = status === "rejected" ? error?.message : status === "crash" ? detail : undefined;
  const words = text?.replace(/`[^`]*`|"[^"]*"|'[^']*'/g, "").split(/\s+/);
  return words
    ?.filter((word) => /^[a-z-]{2,}[:,.]?$/i.test(word))
    .slice(0, GIST_WORDS)
    .join(" ");
}

export const WRONG_OUTPUT = "wrong output";
export const WRONG_NOTICES = "wrong notices";
export const WRONG_PLACE = "wrong place";
export const ACCEPTS = "accepts";
export const REJECTS = "rejects";

const failsAnyway = ({ status }: Outcome): boolean => status === "crash" || status === "timeout";

/** The backend's own flaw or error that ends its output at this line, if any. */
function endingAt(outcome: Outcome, printed: number): string | undefined {
  return outcome.status === "ok" || outcome.output.length > printed
    ? undefined
    : (outcome.error?.kind ?? outcome.status);
}

/** A built-in checker names the site in its message, which would keep the shrinker from trying a plainer one. */
const refusal = (witness: string, outcome: Outcome): string[] =>
  isBuiltinBackend(witness) ? [REJECTS] : [REJECTS, `says ${gistOf(outcome) ?? ""}`];

function factsOf(witness: string, expected: Outcome, actual: Outcome, printed: number): string[] {
  if (expected.status === "rejected" && actual.status !== "rejected")
    return [failsAnyway(actual) ? actual.status : ACCEPTS];
  if (actual.status === "rejected" && expected.status !== "rejected") return refusal(witness, actual);
  const wanted = endingAt(expected, printed);
  const got = endingAt(actual, printed);
  if (got && !actual.error) return [got];
  if (wanted !== got) return [...(wanted ? [`misses ${wanted}`] : []), ...(got ? [`raises ${got}`] : [])];
  if (expected.output.length > printed || actual.output.length > printed) return [WRONG_OUTPUT];
  const [here, there] = [expected.error?.at, actual.error?.at];
  if (!here || !there || here === there) return [WRONG_NOTICES];
  // One error in two places may be one that is misplaced, or the first of two that is missed.
  if (expected.status !== "rejected") return [WRONG_PLACE, `misses ${wanted}`, `raises ${got}`];
  const early = there.localeCompare(here, "en", { numeric: true }) < 0;
  return [WRONG_PLACE, ...(early ? refusal(witness, actual) : [ACCEPTS])];
}

function withoutPlaces({ error, notices, ...rest }: Outcome): Outcome {
  return {
    ...rest,
    error: error && { ...error, at: undefined },
    notices: notices?.map(({ rule }) => ({ rule, at: "" })),
  };
}

/** How this pair differs in a judgement, if it does. */
export function differenceIn(judge: Judge, { outcomes, reference }: Judgement, pair: Pair): Difference | undefined {
  const { witness, baseline, rewrite } = pair;
  const first = rewrite ? outcomes[witness] : baseline ? outcomes[baseline] : reference;
  const second = outcomes[rewrite ? `${witness}+${rewrite}` : witness];
  if (!first || !second || first.status === "unsupported" || second.status === "unsupported") return undefined;
  const views: View[] = judge.backends
    .filter(({ name }) => name === witness || name === baseline)
    .map(({ view }) => view);
  const seen = (outcome: Outcome): Outcome =>
    views.reduce((left, view) => view?.(left) ?? left, rewrite ? withoutPlaces(outcome) : outcome);
  const [expected, actual] = [seen(first), seen(second)];
  if (agreeThrough([], expected, actual) && !failsAnyway(actual)) return undefined;
  let printed = 0;
  while (printed < expected.output.length && expected.output[printed] === actual.output[printed]) printed++;
  return { witness, baseline, rewrite, expected, actual, printed, facts: factsOf(witness, expected, actual, printed) };
}

function* pairsOf({ case: judged, grounds, groups, outcomes, reference }: Judgement): Generator<Pair> {
  const able = new Set(groups.flat());
  const backends = Object.keys(outcomes).filter((backend) => able.has(backend));
  // A label that the sound checker bears out shows a fault in the checker of some backends.
  const soundLabel =
    grounds.includes("label") && judged.label && meetsLabel(judged.label, reference, judged.program.profile);
  const trusted = soundLabel || able.has("reference");
  if (trusted && (soundLabel || grounds.includes("disagreement"))) for (const witness of backends) yield { witness };
  if (grounds.includes("disagreement")) {
    // A backend that crashes is the one to blame, wherever it stands.
    const order = backends.toSorted(
      (a, b) => +failsAnyway(outcomes[a] as Outcome) - +failsAnyway(outcomes[b] as Outcome),
    );
    for (const [i, baseline] of order.entries()) for (const witness of order.slice(i + 1)) yield { witness, baseline };
  }
  if (grounds.includes("crash"))
    for (const witness of backends) if (failsAnyway(outcomes[witness] as Outcome)) yield { witness };
  if (grounds.includes("rewrite")) for (const witness of backends) yield { witness, rewrite: judged.rewrite };
}

/** The difference that stands for a divergence. There is none if only a label or an expectation was missed. */
export function differenceOf(judge: Judge, divergence: Judgement): Difference | undefined {
  for (const pair of pairsOf(divergence)) {
    const difference = differenceIn(judge, divergence, pair);
    if (difference) return difference;
  }
  return undefined;
}

/** What a target says as it refuses a sound program or crashes. A built-in backend says too many things of one bug. */
export function complaintOf({ witness, actual, facts }: Difference): string | undefined {
  return !isBuiltinBackend(witness) && (facts.includes(REJECTS) || facts.includes("crash"))
    ? gistOf(actual)
    : undefined;
}

/** The pair in a signature or a cause. */
export function pairName({ witness, baseline, rewrite }: Pair): string {
  return rewrite ? `${witness} rewritten` : baseline ? `${witness} against ${baseline}` : witness;
}
