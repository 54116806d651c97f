import { existsSync } from "node:fs";
import { DEFAULT_FUEL } from "../../language/limits.ts";
import { isBuiltinProfile } from "../../language/profiles/registry.ts";
import type { Checks, Finding } from "../../reports/report.ts";
import { identify } from "../campaign/finding.ts";
import type { Plan } from "../campaign/plan.ts";
import type { Config } from "../config/config.ts";
import { PACKAGE_ROOT } from "../files/package.ts";
import { readEntries } from "../inputs/entries.ts";
import { ProfileFinder } from "../inputs/entry.ts";
import { oddOneOut } from "../judge/agreement.ts";
import type { LockCheck } from "../matrix/lock.ts";
import { Claims } from "../run/claims.ts";
import { commandLine } from "../run/command-line.ts";
import type { Executor } from "../run/executor.ts";
import { forCommand, fromConfig, isWithin, mapProfilePath, pathBetween } from "../run/portable-paths.ts";
import { type Ran, runAll } from "../run/run-all.ts";
import type { Tasks } from "../workers/tasks.ts";

function regression({ entry, result }: Ran, path: string, { setup }: Plan): Finding {
  const { outcomes, groups, grounds, expected } = result;
  const portable = (given: string): string => fromConfig(setup.config, given);
  // An id that the corpus does not give is a file's path, or a line of it.
  const id = entry.name.startsWith(entry.id) ? portable(entry.id) : entry.id;
  return {
    ...identify(mapProfilePath(entry.profile, portable), `corpus ${id} ${entry.text}`),
    source: entry.text,
    outcomes,
    title: `the corpus program ${id} diverges`,
    groups,
    oddOneOut: oddOneOut(groups),
    grounds,
    expected,
    rules: [],
    flaky: false,
    unfinished: false,
    replay: commandLine(["run", forCommand(setup.config, path)], entry.profile, setup),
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
  const claims = new Claims(plan.setup.backends);
  for (const path of config.corpus.filter((named) => config.names.corpus || existsSync(named))) {
    for await (const ran of runAll(
      readEntries([path], profiles),
      { setup: plan.setup, fuel: DEFAULT_FUEL, isGate: true },
      executor,
      undefined,
      stop,
    )) {
      corpus.programs++;
      claims.add(ran);
      if (Object.values(ran.evidence).some(({ compared }) => compared > 0)) corpus.compared++;
      if (ran.result.verdict === "diverge") corpus.failures.push(regression(ran, path, plan));
    }
  }
  return { ...corpus, problems: claims.shortfalls(config.minCompared).map((problem) => `in the corpus, ${problem}`) };
}

/** A built-in profile's lock lies wherever parity is installed, which says nothing in another checkout. */
function portableLock(lock: LockCheck, profile: string, config: Config): LockCheck {
  const isElsewhere = isBuiltinProfile(profile) && !isWithin(config.dir, lock.path);
  const path = isElsewhere ? pathBetween(PACKAGE_ROOT, lock.path) : fromConfig(config.path, lock.path);
  return { ...lock, path, diff: lock.diff.replaceAll(`--- ${lock.path}`, `--- ${path}`) };
}

/** The matrix locks, and then the regression corpus on every backend. There is no result if it is interrupted. */
export async function runChecks(
  plan: Plan,
  config: Config,
  executor: Executor<Tasks>,
  stop: AbortSignal,
): Promise<Checks | undefined> {
  try {
    const check = async (profile: string): Promise<LockCheck> =>
      portableLock(await executor.run("lock", profile, { abort: stop }), profile, config);
    const locks = await Promise.all(plan.profiles.map(check));
    return { locks, corpus: await replayCorpus(plan, config, executor, stop) };
  } catch (error) {
    if (stop.aborted) return undefined;
    throw error;
  }
}
