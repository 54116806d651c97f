import { describeEnding, type ProcessResult } from "../../backends/external/process/run-process.ts";
import type { Target } from "../../backends/external/target.ts";
import { interpret } from "../../backends/reference/reference.ts";
import { loadProgram, tryLoad } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import type { Checked } from "../../language/program.ts";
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
  /** Why it is unsupported. */
  readonly reason?: string;
  readonly evidence?: Evidence;
}

/** Where the profile has an error, another language may go on, as JavaScript does, or trap, as C does. */
function differsInLanguage(target: Target, last: Checked, actual: Outcome, { ending }: ProcessResult): boolean {
  if (ending.how === "signal" && ending.signal === "SIGFPE") return true;
  return agreeThrough([target.view], interpret(last, { fuel: FUEL }), { ...actual, output: actual.output.slice(-1) });
}

async function runProbe(
  target: Target,
  profile: Profile,
  { name, must, sources, needs = [], last }: HealthProbe,
): Promise<ProbeResult> {
  const lacking = needs.find((feature) => target.lacks(profile).includes(feature));
  if (lacking) return { name, must, status: "unsupported", reason: `it lacks ${lacking}` };
  let evidence: Evidence | undefined;
  const reasons = new Set<string>();
  for (const source of sources) {
    const program = tryLoad(source, profile);
    const expected = program && interpret(program, { fuel: FUEL });
    if (!program || !expected || (expected.status === "ok") !== (must === "pass")) continue;
    const { outcome: actual, process } = await target.trace(program);
    if (!process || actual.status === "unsupported") {
      reasons.add(process ? `it says "${actual.detail}"` : `it ${actual.detail}`);
      continue;
    }
    if (agreeThrough([target.view], expected, actual)) return { name, must, status: "passed" };
    if (last && differsInLanguage(target, loadProgram(last, profile), actual, process)) {
      reasons.add(`what is an error in ${profile.name} is none there`);
      continue;
    }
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
  if (evidence) return { name, must, status: "failed", evidence };
  return {
    name,
    must,
    status: "unsupported",
    reason: [...reasons].join("; ") || `${profile.name} has no such program`,
  };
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
