import type { Target } from "../../backends/external/target.ts";
import type { Finding } from "../../reports/report.ts";
import type { Config } from "../config/config.ts";
import { createTarget } from "../config/create-target.ts";
import { type Needed, neededWorkarounds } from "../doctor/needed-workarounds.ts";
import { loadProfile } from "../files/load-profile.ts";
import type { Judgement } from "../judge/judge.ts";
import { commandLine } from "../run/command-line.ts";
import { judgeFor } from "../run/setup.ts";
import { identify } from "./finding.ts";
import type { Plan } from "./plan.ts";

export interface Prepared {
  /** With the workarounds that are on, so that workers, and `accept` later, judge alike and need not try them again. */
  readonly plan: Plan;
  readonly targets: readonly Target[];
  readonly findings: Finding[];
}

/** A repro is not shrunk: only that very program is written plainly. There is no finding if it is known. */
async function findingFor({ id, reason, repro, program }: Needed, { setup, profiles, fuel }: Plan): Promise<Finding[]> {
  const judge = await judgeFor(setup);
  const [{ verdict, outcomes, groups, grounds }] = (await judge.judge([{ id, program }], { fuel })) as [Judgement];
  if (verdict !== "diverge") return [];
  const profile = profiles.find((name) => loadProfile(name).name === program.profile.name) as string;
  const renderings = judge.backends.flatMap(({ name, render }) => {
    const rendered = render?.(program);
    return rendered ? [{ backend: name, ...rendered }] : [];
  });
  const finding: Finding = {
    ...identify(program.profile.name, `workaround ${id} ${repro}`),
    source: repro,
    outcomes,
    title: `${reason.replace(/\.$/, "")} (workaround ${id})`,
    groups,
    grounds,
    rules: [],
    flaky: false,
    unfinished: false,
    replay: commandLine(["run", "-e", repro], profile, setup),
    renderings,
  };
  return [finding];
}

/** Tries each target's workarounds. One whose bug is there gives a finding, and is on for all other programs. */
export async function prepareTargets(given: Plan, { targets: configs = {}, dir }: Config): Promise<Prepared> {
  const chosen = Object.entries(configs).filter(([name]) => given.setup.backends.includes(name));
  const workarounds: Record<string, string[]> = {};
  const bugs = new Map<string, Needed>();
  const targets: Target[] = [];
  for (const [name, config] of chosen) {
    const plain = createTarget(name, config, dir);
    const needed = await neededWorkarounds(plain, given.profiles.map(loadProfile));
    const ids = needed.map(({ id }) => id);
    if (plain.dialect.workarounds.length > 0) workarounds[name] = ids;
    for (const one of needed) bugs.set(`${one.id} ${one.repro}`, one);
    targets.push(createTarget(name, config, dir, ids));
  }
  const plan = Object.keys(workarounds).length > 0 ? { ...given, setup: { ...given.setup, workarounds } } : given;
  const findings: Finding[] = [];
  for (const bug of bugs.values()) findings.push(...(await findingFor(bug, plan)));
  return { plan, targets, findings };
}
