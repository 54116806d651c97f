import { isDeepStrictEqual } from "node:util";
import type { ErrorKind, Outcome, Status } from "../../../language/outcome.ts";

/** An error or a flaw that ends a run early. */
type Ending = ErrorKind | Status;

/** What goes wrong where two runs part, in terms that do not depend on the values. */
export type Symptom =
  | "wrong output"
  | "wrong notices"
  | "wrong place"
  | "accepts"
  | "rejects"
  | Ending
  | { readonly type: "misses" | "raises"; readonly ending: Ending };

/** The first is the one that a cause is named for. A target's refusal is followed by the gist of what it says. */
export type Symptoms = readonly [Symptom, ...(Symptom | { readonly gist: string })[]];

/** Few enough that what a message quotes of the program seldom gets in. */
const GIST_WORDS = 8;

/** How a backend words a refusal or a crash, less names, numbers and paths. It groups failures, and decides no verdict. */
export function gistOf({ status, error, detail }: Outcome): string {
  const text = (status === "rejected" ? error?.message : detail) ?? "";
  return text
    .replace(/`[^`]*`|"[^"]*"|'[^']*'/g, "")
    .split(/\s+/)
    .filter((word) => /^[a-z-]{2,}[:,.]?$/i.test(word))
    .slice(0, GIST_WORDS)
    .join(" ");
}

export const crashesOrHangs = ({ status }: Outcome): boolean => status === "crash" || status === "timeout";

function endingAt({ status, output, error }: Outcome, printed: number): Ending | undefined {
  return status === "ok" || output.length > printed ? undefined : (error?.kind ?? status);
}

/** Of two runs that differ after `printed` lines. */
export function symptomsOf(expected: Outcome, actual: Outcome, printed: number, isTarget: boolean): Symptoms {
  // A built-in checker names the site in its message, which would keep the shrinker from trying a plainer one.
  const refusal: Symptoms = isTarget ? ["rejects", { gist: gistOf(actual) }] : ["rejects"];
  if (expected.status === "rejected" && actual.status !== "rejected")
    return [crashesOrHangs(actual) ? actual.status : "accepts"];
  if (actual.status === "rejected" && expected.status !== "rejected") return refusal;
  const [wanted, got] = [endingAt(expected, printed), endingAt(actual, printed)];
  if (got && !actual.error) return [got];
  const misses: Symptom[] = wanted ? [{ type: "misses", ending: wanted }] : [];
  const raises: Symptom[] = got ? [{ type: "raises", ending: got }] : [];
  const [first, ...rest] = [...misses, ...raises];
  if (first && wanted !== got) return [first, ...rest];
  if (expected.output.length > printed || actual.output.length > printed) return ["wrong output"];
  const [here, there] = [expected.error?.at, actual.error?.at];
  if (!here || !there || here === there) return ["wrong notices"];
  // One error in two places may be one that is misplaced, or the first of two that is missed.
  if (expected.status !== "rejected") return ["wrong place", ...misses, ...raises];
  const isEarly = there.localeCompare(here, "en", { numeric: true }) < 0;
  return isEarly ? ["wrong place", ...refusal] : ["wrong place", "accepts"];
}

/** Whether a failure is still the same one. A symptom may drop out, but none may come in. */
export function isWithin(symptoms: Symptoms, earlier: Symptoms): boolean {
  return symptoms.every((symptom) => earlier.some((other) => isDeepStrictEqual(symptom, other)));
}

/** Whether it is about an error that a wrong value may turn into downstream. A TypeError depends on kinds alone. */
export function isOfValues(symptom: Symptom, ...types: ("misses" | "raises")[]): boolean {
  return typeof symptom === "object" && types.includes(symptom.type) && symptom.ending !== "TypeError";
}
