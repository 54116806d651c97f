import { existsSync } from "node:fs";
import { DEFAULT_FUEL } from "../../language/limits.ts";
import type { Checks, Finding } from "../../reports/report.ts";
import { identify } from "../campaign/finding.ts";
import type { Plan } from "../campaign/plan.ts";
import type { Config } from "../config/config.ts";
import { readEntries } from "../inputs/entries.ts";
import { ProfileFinder } from "../inputs/entry.ts";
import { commandLine } from "../run/command-line.ts";
import type { Executor } from "../run/executor.ts";
import { isChecked, type Ran, runAll } from "../run/run-all.ts";
import type { Tasks } from "../workers/tasks.ts";

function regression({ entry, result }: Ran, path: string, { setup }: Plan): Finding {
  const { outcomes, groups, grounds, expected } = result;
  return {
    ...identify(entry.profile, `corpus ${entry.id} ${entry.text}`),
    source: entry.text,
    outcomes,
    title: `the corpus program ${entry.id} diverges`,
    groups,
    grounds,
    expected,
    rules: [],
    flaky: false,
    unfinished: false,
    replay: commandLine(["run", path, "--profile", entry.profile], setup),
    renderings: [],
  };
}

async function replayCorpus(
  plan: Plan,
  config: Config,
  executor: Executor<Tasks>,
  stop: AbortSignal,
): Promise<Checks["corpus"]> {
  const corpus: Checks["corpus"] = { programs: 0, compared: 0, failures: [] };
  const profiles = new ProfileFinder(plan.profiles[0], [...(config.profiles ?? []), ...plan.profiles]);
  for (const path of config.corpus.filter((named) => config.names.corpus || existsSync(named))) {
    for await (const ran of runAll(
      readEntries([path], profiles),
      { setup: plan.setup, fuel: DEFAULT_FUEL },
      executor,
      undefined,
      stop,
    )) {
      corpus.programs++;
      if (isChecked(ran.result, ran.entry)) corpus.compared++;
      if (ran.result.verdict === "diverge") corpus.failures.push(regression(ran, path, plan));
    }
  }
  return corpus;
}

/** The matrix locks, and then the regression corpus on every backend. There is no result if it is interrupted. */
export async function runChecks(
  plan: Plan,
  config: Config,
  executor: Executor<Tasks>,
  stop: AbortSignal,
): Promise<Checks | undefined> {
  try {
    const locks = await Promise.all(plan.profiles.map((profile) => executor.run("lock", profile, { abort: stop })));
    return { locks, corpus: await replayCorpus(plan, config, executor, stop) };
  } catch (error) {
    if (stop.aborted) return undefined;
    throw error;
  }
}
