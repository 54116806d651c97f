import { interpret } from "../../backends/reference/reference.ts";
import type { Feature } from "../../language/features.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import type { Checked } from "../../language/program.ts";
import type { Label } from "../generated.ts";

export interface Run {
  readonly program: Checked;
  readonly outcome: Outcome;
  /** The rules and operations that the reference or the checker applied. */
  readonly applied: ReadonlySet<Feature>;
}

export function run(source: string, profile: Profile): Run {
  const program = loadProgram(source, profile);
  const applied = new Set<Feature>(program.rejection ? [`rule:${program.rule}`] : []);
  const outcome = interpret(
    program,
    { fuel: 5000 },
    { rule: (rule, cell) => applied.add(`rule:${rule.id}`).add(`op:${cell.operation}`) },
  );
  return { program, outcome, applied };
}

/** The label that an outcome bears out, or what keeps it from having one. */
export function labelOf({ status, error, inexact }: Outcome): Label | string {
  if (inexact) return "inexact";
  if (status !== "ok" && status !== "error" && status !== "rejected") return status;
  return error?.kind === "TypeError"
    ? { typing: "ill", line: Number.parseInt(error.at ?? "", 10) }
    : { typing: "well" };
}
