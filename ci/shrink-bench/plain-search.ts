import fc from "fast-check";
import type { FaultInfo } from "../../backends/faults/fault.ts";
import { cpuWatch, planFor } from "../../harness/campaign/fault-score.ts";
import { CAMPAIGN_FUEL } from "../../harness/campaign/plan.ts";
import { loadProfile } from "../../harness/files/load-profile.ts";
import { judgeFor } from "../../harness/run/setup.ts";
import { loadProgram } from "../../language/load-program.ts";
import { plainGrammar } from "./plain-grammar.ts";

export interface Search {
  readonly firstAt: number | null;
  /** CPU milliseconds of the search and the shrinking together. */
  readonly ms: number;
  readonly repro: string | undefined;
}

/** fast-check alone against one fault, with the same backends and comparator as a campaign. */
export async function plainSearch(fault: FaultInfo, seed: number, count: number): Promise<Search> {
  const elapsed = cpuWatch();
  const profile = loadProfile(fault.profile);
  const judge = await judgeFor(planFor(fault, seed).setup);
  const agrees = fc.asyncProperty(plainGrammar(profile), async (source) => {
    const [judgement] = await judge.judge([{ id: "plain", program: loadProgram(source, profile) }], {
      fuel: CAMPAIGN_FUEL,
    });
    return judgement?.verdict !== "diverge";
  });
  const { failed, numRuns, counterexample, errorInstance } = await fc.check(agrees, { seed, numRuns: count });
  // The grammar writing a program that cannot be loaded is no find.
  if (errorInstance instanceof Error && !errorInstance.message.includes("returning false")) throw errorInstance;
  return { firstAt: failed ? numRuns : null, ms: elapsed(), repro: counterexample?.[0] };
}
