import { interpret, reference } from "../../../backends/reference/reference.ts";
import type { Backend } from "../../../language/backend.ts";
import { loadProgram } from "../../../language/load-program.ts";
import type { Outcome } from "../../../language/outcome.ts";
import { builtinProfile } from "../../../language/profiles/registry.ts";
import type { Checked } from "../../../language/program.ts";
import { type Case, createJudge, type Judge, type Judgement } from "../../judge/judge.ts";
import { plainJudge } from "../../run/setup.ts";

export const judgeWith = (...inject: string[]): Promise<Judge> => plainJudge({ backends: ["reference", "vm"], inject });

/** The reference beside a backend that changes its outcomes. */
export function judgeAgainst(change: (outcome: Outcome, program: Checked) => Outcome): Judge {
  const mine: Backend = {
    name: "mine",
    run: async (batch, options) => batch.map((program) => change(interpret(program, options), program)),
  };
  return createJudge([reference, mine]);
}

export async function divergenceOf(
  judge: Judge,
  profile: string,
  source: string,
  rest: Partial<Case> = {},
): Promise<Judgement> {
  const [judgement] = await judge.judge([
    { id: "test", program: loadProgram(source, builtinProfile(profile)), ...rest },
  ]);
  if (judgement?.verdict !== "diverge") throw new Error(`this does not diverge:\n${source}`);
  return judgement;
}
