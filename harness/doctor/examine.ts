import { describeEnding } from "../../backends/external/process/run-process.ts";
import type { Target } from "../../backends/external/target.ts";
import { interpret } from "../../backends/reference/reference.ts";
import { tryLoad } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { agreeThrough } from "../judge/agreement.ts";
import { type HealthProbe, healthProbes } from "./health-probes.ts";

const FUEL = 1000;
const SHOWN_CHARACTERS = 2000;

/** All that it takes to see why a probe went wrong. */
export interface Evidence {
  readonly command: readonly string[];
  readonly ending: string;
  readonly source: string;
  readonly stdout: string;
  readonly stderr: string;
  readonly expected: Outcome;
  readonly actual: Outcome;
}

export interface ProbeResult extends Pick<HealthProbe, "name" | "must"> {
  readonly status: "passed" | "failed" | "unsupported";
  readonly evidence?: Evidence;
}

async function runProbe(
  target: Target,
  profile: Profile,
  { name, must, sources, needs = [] }: HealthProbe,
): Promise<ProbeResult> {
  const lacks = target.lacks(profile);
  let evidence: Evidence | undefined;
  for (const source of needs.some((feature) => lacks.includes(feature)) ? [] : sources) {
    const program = tryLoad(source, profile);
    const expected = program && interpret(program, { fuel: FUEL });
    if (!program || !expected || (expected.status === "ok") !== (must === "pass")) continue;
    const { outcome: actual, process } = await target.trace(program);
    if (!process || actual.status === "unsupported") continue;
    if (agreeThrough([target.view], expected, actual)) return { name, must, status: "passed" };
    evidence ??= {
      command: process.command,
      ending: describeEnding(process.ending),
      source: target.render(program)?.text ?? source,
      stdout: Buffer.from(process.stdout.slice(0, SHOWN_CHARACTERS), "latin1").toString(),
      stderr: process.stderr.slice(0, SHOWN_CHARACTERS),
      expected,
      actual: { ...actual, output: actual.output.slice(0, expected.output.length + 1) },
    };
    if (actual.status === "timeout") break;
  }
  return evidence ? { name, must, status: "failed", evidence } : { name, must, status: "unsupported" };
}

/** Sends a target programs that must pass and must fail. After a hang it stops, as each would cost the time-out. */
export async function examine(target: Target, profile: Profile): Promise<ProbeResult[]> {
  const results: ProbeResult[] = [];
  for (const probe of healthProbes(profile)) {
    const result = await runProbe(target, profile, probe);
    results.push(result);
    if (result.evidence?.actual.status === "timeout") break;
  }
  return results;
}
