import { interpret, reference } from "../../../backends/reference/reference.ts";
import type { Backend } from "../../../language/backend.ts";
import type { Outcome } from "../../../language/outcome.ts";
import type { Checked } from "../../../language/program.ts";
import type { Application } from "../../../language/semantics/evaluator.ts";
import { builtinBackend } from "../../config/builtin-backend.ts";
import { createJudge } from "../../judge/judge.ts";
import { remembering } from "../../judge/remembering.ts";

export interface Flaws {
  /** Planted in the VM that runs its programs. */
  readonly faults?: readonly string[];
  /** What it says of an operation for which it refuses the whole program. */
  readonly refuses?: (step: Application) => string | false;
  /** Changes each line that it prints. */
  readonly spoils?: (line: string) => string;
  readonly lacks?: Backend["lacks"];
}

/** The reference beside a stand-in for a user's implementation, and every program that this was sent. */
export async function faultyTarget({ faults = [], refuses, spoils = String, lacks }: Flaws) {
  const vm = await builtinBackend("vm", faults);
  const sent: Checked[] = [];
  const refusalOf = (program: Checked): Outcome | undefined => {
    let message: string | false | undefined;
    interpret(program, { fuel: 100_000 }, { applied: (step) => (message ||= refuses?.(step)) });
    return message ? { status: "rejected", output: [], error: { kind: "TypeError", message } } : undefined;
  };
  const run: Backend["run"] = async (batch) => {
    sent.push(...batch);
    return (await vm.run(batch, { fuel: 100_000 })).map(
      (outcome, i) => refusalOf(batch[i]) ?? { ...outcome, output: outcome.output.map(spoils) },
    );
  };
  return { judge: createJudge([reference, remembering({ name: "mine", batches: false, lacks, run })]), sent };
}

export const refusesMixedKinds: Flaws["refuses"] = ({ left, right }) =>
  right !== undefined && left.kind !== right.kind && "operands must be of one type";
