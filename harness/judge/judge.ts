import type { Observer } from "../../backends/reference/machine.ts";
import { interpret, reference } from "../../backends/reference/reference.ts";
import type { Expectation } from "../../corpus/fixture.ts";
import type { Label } from "../../generators/generated.ts";
import type { Backend, RunOptions } from "../../language/backend.ts";
import { DEFAULT_FUEL } from "../../language/limits.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome, Status } from "../../language/outcome.ts";
import type { Checked } from "../../language/program.ts";
import { isBuiltinBackend } from "../config/backend-names.ts";
import { type Answer, groupByAgreement } from "./agreement.ts";
import { meetsExpectation, meetsLabel, survivesRewrite } from "./oracles.ts";

export interface Case {
  readonly id: string;
  /** As the sound checker sees it, even where a fault is planted in the checker. */
  readonly program: Checked;
  readonly expect?: Expectation;
  readonly label?: Label;
  /** Also run the program under this meaning-keeping rewrite, which must not change its outcome on any backend. */
  readonly rewrite?: string;
  /** Only these backends run it. */
  readonly backends?: readonly string[];
}

/** Why a program diverges. `crash` is a crash or hang, which no agreement excuses. */
export type Ground = "disagreement" | "crash" | "expectation" | "label" | "rewrite";

export interface Judgement {
  readonly case: Case;
  readonly verdict: "agree" | "diverge" | "incomparable";
  /** By backend. An outcome that a rewrite changed is here too, as `BACKEND+REWRITE`. */
  readonly outcomes: Readonly<Record<string, Outcome>>;
  /** The backends that could run it, by who agrees with whom. */
  readonly groups: readonly (readonly string[])[];
  readonly grounds: readonly Ground[];
  /** What the sound reference makes of it, whether or not that is one of the backends. */
  readonly reference: Outcome;
  /** The known divergences that explain it. */
  readonly known?: readonly string[];
  /** If known divergences explain only a part: the program with those replaced, which shows the rest. */
  readonly residual?: Judgement;
  /** If they explain all of it: the program with those replaced, on which the backends agree. */
  readonly mended?: Judgement | undefined;
  /** They excuse it, but little or nothing of it was compared. */
  readonly setAside?: boolean;
}

export interface JudgeOptions extends Partial<RunOptions> {
  /** Only these backends run. */
  readonly backends?: readonly string[];
  /** Watches the reference run each case. */
  readonly observer?: Observer;
}

export interface Judge {
  readonly backends: readonly Backend[];
  /** Runs one batch, all of one profile, and gives a judgement for each case in order. */
  judge(cases: readonly Case[], options?: JudgeOptions): Promise<Judgement[]>;
}

/** One program to run: a case's own, or its rewritten form. */
interface Trial {
  readonly program: Checked;
  readonly backends: readonly string[] | undefined;
  readonly reference: Outcome;
  readonly answers: Answer[];
}

const NOT_SENT: Outcome = {
  status: "unsupported",
  output: [],
  detail: "not run: the reference is exhausted, and a target has no fuel",
};

async function runBackend(
  backend: Backend,
  trials: readonly Trial[],
  options: RunOptions,
  alone: boolean,
): Promise<void> {
  const own = trials.filter(({ backends }) => !backends || backends.includes(backend.name));
  const sent =
    alone || isBuiltinBackend(backend.name) ? own : own.filter((trial) => trial.reference.status !== "exhausted");
  const outcomes =
    backend === reference || sent.length === 0
      ? sent.map((trial) => trial.reference)
      : await backend.run(
          sent.map(({ program }) => program),
          options,
        );
  if (outcomes.length !== sent.length)
    throw new Error(`${backend.name} gave ${outcomes.length} outcomes for ${sent.length} programs`);
  let next = 0;
  for (const trial of own) {
    trial.answers.push({
      backend: backend.name,
      view: backend.view,
      outcome: sent[next] === trial ? (outcomes[next++] as Outcome) : NOT_SENT,
    });
  }
}

function decide(judged: Case, { answers, reference: truth }: Trial, rewritten: Trial | undefined): Judgement {
  const { expect, label, program } = judged;
  const outcomes = Object.fromEntries(answers.map(({ backend, outcome }) => [backend, outcome]));
  const able = answers.filter(({ outcome }) => outcome.status !== "unsupported");
  const groups = groupByAgreement(able);
  const grounds: Ground[] = [];
  const settled = truth.status !== "exhausted" && !truth.inexact;
  if (settled && groups.length > 1) grounds.push("disagreement");
  const all = (status: Status): boolean => able.every(({ outcome }) => outcome.status === status);
  const any = (status: Status): boolean => able.some(({ outcome }) => outcome.status === status);
  // Targets that all hang are likelier to have met a loop that is endless in their language than to share a bug.
  const hangAlike = able.length > 1 && all("timeout") && !able.some(({ backend }) => isBuiltinBackend(backend));
  // An inexact power may change what is printed, and how long a loop takes, but excuses no crash.
  if ((truth.status !== "exhausted" && any("crash")) || (settled && any("timeout") && !hangAlike))
    grounds.push("crash");
  if (expect && !truth.inexact && !able.every((answer) => meetsExpectation(expect, answer)))
    grounds.push("expectation");
  // A label speaks of the profile, which a comparison of targets alone does not trust.
  const trusted =
    able.find(({ backend }) => backend === "reference") ?? able.find(({ backend }) => isBuiltinBackend(backend));
  if (settled && label && trusted && !meetsLabel(label, trusted.outcome, program.profile)) grounds.push("label");
  if (settled && rewritten && rewritten.reference.status !== "exhausted") {
    for (const answer of able) {
      const after = rewritten.answers.find(({ backend }) => backend === answer.backend)?.outcome as Outcome;
      if (survivesRewrite(answer, after)) continue;
      outcomes[`${answer.backend}+${judged.rewrite}`] = after;
      if (!grounds.includes("rewrite")) grounds.push("rewrite");
    }
  }
  const answered = !hangAlike && (!all("exhausted") || expect?.status === "exhausted");
  const compared = settled && answered && able.length >= (expect || answers.length === 1 ? 1 : 2);
  const verdict = grounds.length > 0 ? "diverge" : compared ? "agree" : "incomparable";
  return { case: judged, verdict, outcomes, groups, grounds, reference: truth };
}

const originalOf = new WeakMap<Checked, Checked>();

/** The place of the case that a backend's program comes from, as it is or rewritten. */
export const placeOf = (sent: Checked, cases: readonly Case[]): number =>
  cases.findIndex(({ program }) => program === (originalOf.get(sent) ?? sent));

/** The comparator. The reference always runs, as only it can tell that a program is incomparable. */
export function createJudge(backends: readonly Backend[], rewrite?: (program: Checked, name: string) => string): Judge {
  return {
    backends,
    async judge(cases, { fuel = DEFAULT_FUEL, backends: only, observer, ...options } = {}) {
      const trial = (program: Checked, { backends }: Case, watcher?: Observer): Trial => ({
        program,
        backends,
        reference: interpret(program, { fuel }, watcher),
        answers: [],
      });
      const originals = cases.map((judged) => trial(judged.program, judged, observer));
      const rewritten = cases.map((judged) => {
        const { program } = judged;
        const text = judged.rewrite && rewrite?.(program, judged.rewrite);
        if (!text || text === program.source.text) return undefined;
        const changed = loadProgram(text, program.profile);
        originalOf.set(changed, program);
        return trial(changed, judged);
      });
      const trials = [...originals, ...rewritten.filter((made) => made !== undefined)];
      for (const backend of backends)
        if (!only || only.includes(backend.name))
          await runBackend(backend, trials, { ...options, fuel }, backends.length === 1);
      return cases.map((judged, i) => decide(judged, originals[i] as Trial, rewritten[i]));
    },
  };
}
