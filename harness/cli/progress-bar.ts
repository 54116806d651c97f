import { SingleBar } from "cli-progress";
import { quota } from "../campaign/plan.ts";
import type { State } from "../campaign/state.ts";

export interface ProgressBar {
  update(): void;
  stop(): void;
}

const STEPS = 1000;

/** On stderr, and only if that is a terminal. It fills by count or by time, whichever is further along. */
export function startProgressBar(state: State): ProgressBar {
  const total = state.progress.reduce((sum, _, profile) => sum + quota(state.plan, profile), 0);
  const format = "{bar} {percentage}% | {programs} programs | {diverging} diverging | {duration_formatted}";
  const bar = new SingleBar({
    format,
    stream: process.stderr,
    barsize: 24,
    clearOnComplete: true,
    gracefulExit: false,
    linewrap: true,
  });
  const figures = (): [number, object] => {
    const programs = state.progress.reduce((sum, { tally }) => sum + tally.programs, 0);
    const diverging = state.progress.flatMap(({ suspects }) => suspects).reduce((sum, { count }) => sum + count, 0);
    return [
      STEPS *
        Math.min(1, Math.max(programs / total || 0, state.seconds / (state.timeLimit ?? Number.POSITIVE_INFINITY))),
      { programs, diverging },
    ];
  };
  bar.start(STEPS, ...figures());
  return { update: () => bar.update(...figures()), stop: () => bar.stop() };
}
