// The one place that decides whether a run in which nothing diverged may pass.
import { z } from "zod";
import type { Outcome } from "../../language/outcome.ts";
import { number, plural } from "../../reports/text.ts";
import type { View } from "./agreement.ts";
import type { Judgement } from "./judge.ts";

export const DEFAULT_MIN_COMPARED = 0.8;

/**
 * Of the ends and the lines that are due, a backend must give this share. Targets that are held only to each other
 * may depart from the profile a long way: PHP 8 ends only a third of the programs that hack:legacy does.
 */
const MIN_LIVELINESS = 1 / 8;

const count = z.int().nonnegative().default(0);

/** What one backend did with the programs of one profile. Figures add up in any order. */
export const figuresSchema = z.object({
  programs: count,
  compared: count,
  unsupported: count,
  ok: count,
  error: count,
  rejected: count,
  lines: count,
  /** It claimed to have reached the end, but printed only the start of what is due. */
  cutShort: count,
  /** Of the compared programs: those that should run to their end, and how many of these did. */
  dueToEnd: count,
  ended: count,
  /** Likewise those that should print, the lines that they should print, and how many of these it had a line for. */
  dueToPrint: count,
  linesDue: count,
  linesGiven: count,
});

export type Figures = z.infer<typeof figuresSchema>;

/** By backend. */
export type Evidence = Record<string, Figures>;

const NOTHING: Figures = figuresSchema.parse({});
const FIGURES = figuresSchema.keyof().options;

export const figuresOf = (evidence: Evidence, backend: string): Figures =>
  (Object.hasOwn(evidence, backend) && evidence[backend]) || NOTHING;

export function addEvidence(into: Evidence, other: Evidence): Evidence {
  for (const [backend, figures] of Object.entries(other)) {
    const sum = { ...figuresOf(into, backend) };
    for (const key of FIGURES) sum[key] += figures[key];
    into[backend] = sum;
  }
  return into;
}

export const isAnswer = ({ status }: Outcome): boolean =>
  status === "ok" || status === "error" || status === "rejected";

/** One program's figures. `due` is the yardstick for how much there was to do, and is absent if nothing was compared. */
export function weigh(outcome: Outcome, due: Outcome | undefined, view?: View): Figures {
  const { status, output } = outcome;
  const own = { ...NOTHING, programs: 1, lines: output.length };
  if (status === "ok" || status === "error" || status === "rejected" || status === "unsupported") own[status] = 1;
  if (!due || status === "unsupported") return own;
  const [given, wanted] = view ? [view(outcome), view(due)] : [outcome, due];
  const isShorter = given.status === "ok" && given.output.length < wanted.output.length;
  if (isShorter && given.output.every((line, i) => line === wanted.output[i])) return { ...own, cutShort: 1 };
  return {
    ...own,
    compared: 1,
    dueToEnd: Number(wanted.status === "ok"),
    ended: Number(wanted.status === "ok" && given.status === "ok"),
    dueToPrint: Number(wanted.output.length > 0),
    linesDue: wanted.output.length,
    linesGiven: Math.min(given.output.length, wanted.output.length),
  };
}

/** A fixture that expects exhaustion, and gets it on every backend, has been checked though it is incomparable. */
export function isChecked({ verdict, outcomes, case: { expect } }: Judgement): boolean {
  return (
    verdict !== "incomparable" ||
    Object.values(outcomes).every(({ status }) => status === "exhausted" && expect?.status === status)
  );
}

export function evidenceOf(judgement: Judgement, backends: readonly { name: string; view?: View }[]): Evidence {
  // What was compared of a program with known divergences is the program without them.
  const { outcomes, reference, verdict, known, case: judged } = judgement.mended ?? judgement;
  // What a finding, a known divergence or a fixture accounts for needs no yardstick.
  const isAccountedFor = verdict === "diverge" || known || judged.expect?.output;
  const checked = isChecked(judgement) && !judgement.setAside;
  const evidence: Evidence = {};
  for (const { name, view } of backends) {
    const outcome = Object.hasOwn(outcomes, name) ? outcomes[name] : undefined;
    if (outcome) evidence[name] = weigh(outcome, checked ? (isAccountedFor ? outcome : reference) : undefined, view);
  }
  return evidence;
}

function shortfallOf(figures: Figures, where: string, minCompared: number): string | undefined {
  const { programs, compared, unsupported, cutShort, dueToEnd, ended, dueToPrint, linesDue, linesGiven } = figures;
  if (programs === 0) return `no program was compared ${where}`;
  if (compared === 0 || compared < programs * minCompared) {
    const reasons = [
      unsupported > 0 && `${number(unsupported)} unsupported`,
      cutShort > 0 && `${number(cutShort)} with output missing`,
    ].filter(Boolean);
    const share = `${number(compared)} of ${plural(programs, "program")}${reasons.length > 0 ? ` (${reasons.join(", ")})` : ""}`;
    return `too little was compared ${where}: ${share}, where ${Math.round(minCompared * 100)}% are needed`;
  }
  // One program that fails alike everywhere is parity. It takes several to show that a backend does no work.
  if (dueToEnd > 1 && ended < dueToEnd * MIN_LIVELINESS)
    return `too little ran to its end ${where}: ${number(ended)} of the ${number(dueToEnd)} programs that should`;
  if (dueToPrint > 1 && linesGiven < linesDue * MIN_LIVELINESS)
    return `too little was printed ${where}: ${number(linesGiven)} of the ${number(linesDue)} lines that should be`;
  return undefined;
}

export interface Claim {
  /** The profile's name. */
  readonly profile: string;
  readonly backends: readonly string[];
  readonly evidence: Evidence;
}

/** Why these claims of parity may not pass. Each backend needs its own evidence under each profile. */
export function shortfalls(claims: readonly Claim[], minCompared = DEFAULT_MIN_COMPARED): string[] {
  return claims.flatMap(({ profile, backends, evidence }) => {
    const problem = (backend: string, named: readonly string[]): string | undefined =>
      shortfallOf(figuresOf(evidence, backend), `under ${profile} on ${named.join(", ")}`, minCompared);
    const alike = (backend: string): string[] =>
      backends.filter((other) => problem(other, []) === problem(backend, []));
    return [...new Set(backends.flatMap((backend) => problem(backend, alike(backend)) ?? []))];
  });
}
