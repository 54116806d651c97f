import { hash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { BrokenBatch } from "../../../language/backend.ts";
import { loadProgram } from "../../../language/load-program.ts";
import type { Outcome } from "../../../language/outcome.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import type { Checked } from "../../../language/program.ts";
import { print } from "../../../language/syntax/printer.ts";
import type { KnownEntry, Pin } from "../../config/known-schema.ts";
import { agreeThrough } from "../../judge/agreement.ts";
import { isAnswer } from "../../judge/evidence.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { ask, askOnce } from "../ask.ts";
import { AMPLE_FUEL } from "../failure/failure.ts";
import { traceOf } from "../operation/trace.ts";
import { answersIn, followsProfile } from "./excuses.ts";
import { saysAlike } from "./symptoms.ts";

/** What is certain of an outcome. How much a crash or a hang lets out first is not. */
export function pinOf(outcome: Outcome): Pin {
  const { status, output, error, notices } = outcome;
  if (!isAnswer(outcome)) return { status };
  const failure = error && { kind: error.kind, ...(error.at && { at: error.at }) };
  return { status, output, ...(failure && { error: failure }), ...(notices?.length && { notices }) };
}

export function meetsPin(pin: Pin, outcome: Outcome): boolean {
  return agreeThrough([], { ...pin, output: pin.output ?? outcome.output }, outcome);
}

const shortHash = (text: string): string => hash("sha256", text).slice(0, 16);

/** Whatever its layout, comments and header. */
export const textOf = ({ tree }: Checked): string => print({ ...tree, profile: undefined });

/** A program, as an entry's `skips` names it. */
export const programHash = (program: Checked): string => shortHash(textOf(program));

/** A program with what some targets made of it, as an entry's `programs` names it. */
export function outcomeHash({ case: { program }, outcomes }: Judgement, targets: readonly string[]): string {
  const pins = targets.toSorted().flatMap((name) => (outcomes[name] ? [name, pinOf(outcomes[name])] : []));
  return shortHash(JSON.stringify([textOf(program), pins]));
}

/** Enough for a repro from the corpus, which may run for long. */
export const fuelFor = (program: Checked): number => Math.max(AMPLE_FUEL, 2 * traceOf(program).fuel);

/** The first way in which these programs break a backend when they share a file. */
export async function breakageOf(judge: Judge, programs: readonly Checked[]): Promise<BrokenBatch[]> {
  const broken: BrokenBatch[] = [];
  const cases = programs.map((program) => ({ id: "batch", program }));
  await judge.judge(cases, { fuel: AMPLE_FUEL, onBrokenBatch: (one) => broken.push(one) });
  return broken;
}

export function isKnownBreakage({ batch, outcomes = {} }: KnownEntry, { backend, outcome }: BrokenBatch): boolean {
  return batch !== undefined && outcomes[backend]?.status === outcome.status && saysAlike(batch.says, outcome);
}

/** What has become of an entry's repro, on those of its targets that a judge has. */
export interface Standing {
  /** It no longer diverges on these. */
  readonly fixed: readonly string[];
  /** It now goes wrong in another way on these, so the entry excuses them nothing. */
  readonly changed: readonly string[];
  readonly judgement?: Judgement;
}

async function tryRepro(judge: Judge, entry: KnownEntry, profile: Profile): Promise<Standing> {
  const { id, targets, repro, outcomes: pins = {}, batch, skips } = entry;
  const program = loadProgram(repro, profile, id);
  if (skips?.includes(programHash(program))) return { fixed: [], changed: [] };
  if (batch) {
    // Another breakage is excused by nothing, and is a finding as soon as a run meets it.
    const broken = await breakageOf(judge, [...batch.before.map((text) => loadProgram(text, profile)), program]);
    const own = targets.filter((name) => judge.backends.some((backend) => backend.name === name));
    return { fixed: own.filter((name) => !broken.some(({ backend }) => backend === name)), changed: [] };
  }
  const judgement = await ask(judge, { id, program }, fuelFor(program));
  const answers = answersIn(judgement, judge);
  const others = answers.filter(({ backend }) => !targets.includes(backend));
  const [fixed, changed]: [string[], string[]] = [[], []];
  for (const answer of answers.filter(({ backend }) => targets.includes(backend))) {
    const { backend, view, outcome } = answer;
    const pin = Object.hasOwn(pins, backend) ? pins[backend] : undefined;
    if (pin && meetsPin(pin, outcome)) continue;
    const sides = others.every((other) => agreeThrough([view, other.view], outcome, other.outcome));
    // Where the targets are held only to each other, one is mended once it sides with the rest.
    if ((sides && others.length > 0) || (followsProfile(answer, judgement) && (sides || pin))) fixed.push(backend);
    else if (pin) changed.push(backend);
  }
  return { fixed, changed, judgement };
}

/** Runs an entry's repro, once for each judge. */
export function standingOf(judge: Judge, entry: KnownEntry, profile: Profile): Promise<Standing> {
  const { targets, repro, outcomes, batch } = entry;
  const key = ["repro", profile.fingerprint, JSON.stringify([targets, repro, outcomes, batch])];
  return askOnce(judge, key, () => tryRepro(judge, entry, profile));
}

/** The outcomes to pin. Output that a second run does not repeat, such as an address, is left out. */
export function pinsOf(first: Judgement, second: Judgement, targets: readonly string[]): Record<string, Pin> {
  const pins = targets.flatMap((name) => {
    const [once, again] = [first.outcomes[name], second.outcomes[name]];
    if (!once || !again) return [];
    const { output, ...ending } = pinOf(once);
    return [[name, isDeepStrictEqual(once.output, again.output) ? pinOf(once) : ending] as const];
  });
  return Object.fromEntries(pins);
}
