import type { BrokenBatch } from "../../language/backend.ts";
import { placeOf } from "../judge/judge.ts";
import type { GeneratedCase } from "./cases.ts";
import { type Described, identify } from "./finding.ts";

export interface BatchFinding {
  readonly finding: Described;
  /** The least and the greatest index of its programs. */
  readonly span: readonly [number, number];
}

/** The finding for a crash or hang that no program shows alone. */
export function batchFinding(broken: BrokenBatch, cases: readonly GeneratedCase[]): BatchFinding {
  const { backend, programs, outcome, flaky, rendering } = broken;
  const batch = programs.map(({ source }) => source.text);
  const indices = programs.map((program) => cases[placeOf(program, cases)]?.index ?? 0);
  const does = outcome.status === "timeout" ? "hangs" : "crashes";
  const finding: Described = {
    ...identify(programs[0]?.profile.name ?? "", `${backend} ${does} in a batch`),
    source: batch.at(-1) ?? "",
    batch,
    outcomes: { [backend]: outcome },
    title: `a batch of ${batch.length} programs: ${backend} ${does}, though on none of them alone`,
    groups: [[backend]],
    grounds: ["crash"],
    rules: [],
    flaky,
    unfinished: false,
    renderings: rendering ? [{ backend, ...rendering }] : [],
  };
  return { finding, span: [Math.min(...indices), Math.max(...indices)] };
}
