import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FAULTS, type Fault } from "../../backends/faults/catalog.ts";
import { planFor } from "../../harness/campaign/fault-score.ts";
import { traceOf } from "../../harness/diagnose/operation/trace.ts";
import { judgeFor, plainJudge, type Setup } from "../../harness/run/setup.ts";
import { tryLoad } from "../../language/load-program.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import type { Report } from "../../reports/report.ts";
import { acceptIn, fuzzIn } from "./in-process.ts";

async function diverges(judge: ReturnType<typeof plainJudge>, profile: string, source: string): Promise<boolean> {
  const program = tryLoad(source, builtinProfile(profile));
  const [judgement] = program ? await (await judge).judge([{ id: "pair", program }], { fuel: 100_000 }) : [];
  // A fault of the checker is in every backend, so they agree with each other and not with the profile.
  const departs = Object.values(judgement?.outcomes ?? {}).some(({ status }) => status !== judgement?.reference.status);
  return !judgement?.known && (judgement?.verdict === "diverge" || departs);
}

function rulesOf({ example }: Fault, profile: string): string[] {
  const program = tryLoad(example, builtinProfile(profile));
  return program ? traceOf(program).steps.flatMap(({ rule }) => (rule.term?.type === "operand" ? [] : rule.id)) : [];
}

/** Another fault of the same backend that shows under this one's profile: in the same rule, if there is one. */
export async function neighbourOf(first: Fault): Promise<{ second: Fault; sharesRule: boolean } | undefined> {
  const { backends } = planFor(first, 1).setup;
  const own = rulesOf(first, first.profile);
  const place = FAULTS.indexOf(first);
  const others = FAULTS.filter((other) => other !== first && backends.some((name) => other.backends.includes(name)))
    .map((second) => ({ second, sharesRule: rulesOf(second, first.profile).some((rule) => own.includes(rule)) }))
    .sort(
      (a, b) =>
        Number(b.sharesRule) - Number(a.sharesRule) ||
        Math.abs(FAULTS.indexOf(a.second) - place) - Math.abs(FAULTS.indexOf(b.second) - place),
    );
  for (const other of others)
    if (await diverges(plainJudge({ backends, inject: [other.second.id] }), first.profile, other.second.example))
      return other;
  return undefined;
}

export interface PairResult {
  /** The findings of the first fault, which were accepted. */
  readonly accepted: number;
  readonly sameSeed: Report;
  readonly otherSeed?: Report;
  readonly withSecond?: Report;
  /** Of the findings with both faults, those whose repro needs the second to get past the known divergences. */
  readonly ofSecond: number;
}

export interface Search {
  /** Programs in each run. The search goes on, run after run, until one finds something. */
  readonly count: number;
  readonly runs: number;
  /** Programs of another seed that are tried with the first fault accepted. */
  readonly onOtherSeed?: number;
}

/** Finds a fault, accepts it, and plants a second beside it. */
export async function tryPair(
  first: Fault,
  second: Fault | undefined,
  { count, runs, onOtherSeed }: Search,
): Promise<PairResult> {
  const dir = mkdtempSync(join(tmpdir(), "parity-pair-"));
  const { backends } = planFor(first, 1).setup;
  const setup: Setup = { config: join(dir, "parity.config.json"), backends, inject: [first.id] };
  const search = async (inject: string[], start = 0, left = runs): Promise<Report & { start: number }> => {
    const report = await fuzzIn(dir, { count, start, inject });
    return report.findings.length > 0 || left === 1 ? { ...report, start } : search(inject, start + count, left - 1);
  };
  try {
    writeFileSync(join(dir, "parity.config.json"), JSON.stringify({ profiles: [first.profile], backends }));
    const { findings, start } = await search([first.id]);
    await acceptIn(dir);
    const sameSeed = await fuzzIn(dir, { count, start, inject: [first.id] });
    const otherSeed = onOtherSeed ? await fuzzIn(dir, { count: onOtherSeed, inject: [first.id], seed: 2 }) : undefined;
    const withSecond = second && (await search([first.id, second.id], start));
    let ofSecond = 0;
    for (const { source } of withSecond?.findings ?? [])
      if (!(await diverges(judgeFor(setup), first.profile, source))) ofSecond++;
    return { accepted: findings.length, sameSeed, otherSeed, withSecond, ofSecond };
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
