import { loadProgram } from "../../language/load-program.ts";
import { investigate } from "../diagnose/investigate.ts";
import { loadProfile } from "../files/load-profile.ts";
import { oddOneOut } from "../judge/agreement.ts";
import type { Case, Judgement } from "../judge/judge.ts";
import { stopSignal } from "../judge/pulse.ts";
import { judgeFor } from "../run/setup.ts";
import { makeCases } from "./cases.ts";
import { type Described, identify } from "./finding.ts";
import type { Plan } from "./plan.ts";
import { backendsFor } from "./plan.ts";

export interface SuspectRequest {
  readonly plan: Plan;
  readonly profile: number;
  readonly index: number;
  /** The program, if it is not the generated one itself. */
  readonly source?: string | undefined;
  /** For shrinking. */
  readonly seconds: number;
}

/** Shrinks the program that speaks for a signature, and names its cause. */
export async function investigateSuspect({
  plan,
  profile,
  index,
  source,
  seconds,
}: SuspectRequest): Promise<Described> {
  const judge = await judgeFor(plan.setup);
  const given = (text: string): Case => ({
    id: "suspect",
    program: loadProgram(text, loadProfile(plan.profiles[profile] as string)),
    backends: backendsFor(plan, index),
  });
  const made = source === undefined ? (makeCases(plan, profile, judge, [index])[0] as Case) : given(source);
  const [first] = (await judge.judge([made], { fuel: plan.fuel })) as [Judgement];
  const found =
    first.verdict === "diverge"
      ? await investigate(judge, first.residual ?? first, {
          signal: stopSignal(),
          deadline: Date.now() + seconds * 1000,
        })
      : {
          identity: "flaky",
          title: "a program diverged once, and not when it was run again",
          source: made.program.source.text,
          judgement: first,
          rules: [],
          pass: undefined,
          flaky: true,
          unfinished: false,
        };
  const { outcomes, groups, grounds, case: shrunk } = found.judgement;
  return {
    ...identify(made.program.profile.name, found.identity),
    source: found.source,
    outcomes,
    title: found.title,
    groups,
    oddOneOut: oddOneOut(groups),
    grounds,
    ...(grounds.includes("label") && { label: made.label?.typing }),
    rules: found.rules.map(({ rule, left, right }) => ({
      id: rule,
      kinds: [left, right].filter((kind) => kind !== undefined),
    })),
    pass: found.pass,
    flaky: found.flaky,
    unfinished: found.unfinished,
    renderings: judge.backends.flatMap(({ name, render }) => {
      const rendered = render?.(shrunk.program);
      return rendered ? [{ backend: name, ...rendered }] : [];
    }),
  };
}
