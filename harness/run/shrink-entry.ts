import { investigate } from "../diagnose/investigate.ts";
import { casesOf } from "../inputs/entry.ts";
import type { Judgement } from "../judge/judge.ts";
import { stopSignal } from "../judge/pulse.ts";
import { type RunRequest, type RunResult, resultOf } from "./run-entries.ts";
import { judgeFor } from "./setup.ts";

export interface ShrinkResult extends RunResult {
  readonly source: string;
  readonly title?: string;
  readonly pass?: string | undefined;
  readonly flaky?: boolean;
  readonly unfinished?: boolean;
}

/** Shrinks the request's one entry. One that does not diverge comes back as it is. */
export async function shrinkEntry(request: RunRequest & { readonly seconds: number }): Promise<ShrinkResult> {
  const { setup, entries, fuel, rewrite, seconds } = request;
  const judge = await judgeFor(setup);
  const [first] = (await judge.judge(casesOf(entries, rewrite), { fuel })) as [Judgement];
  const { id, program } = first.case;
  if (first.verdict !== "diverge") return { ...resultOf(first, judge, request), source: program.source.text };
  const found = await investigate(judge, first.residual ?? first, {
    signal: stopSignal(),
    deadline: Date.now() + seconds * 1000,
  });
  const { source, title, pass, flaky, unfinished } = found;
  return {
    ...resultOf(found.judgement, judge, request),
    id,
    verdict: "diverge",
    source,
    title,
    pass,
    flaky,
    unfinished,
  };
}
