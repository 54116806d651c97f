import { interpret } from "../../backends/reference/reference.ts";
import type { Label } from "../../generators/generated.ts";
import { InputError } from "../../language/input-error.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Checked } from "../../language/program.ts";
import { print } from "../../language/syntax/printer.ts";
import type { Tree } from "../../language/syntax/tree.ts";
import type { Case, Judge, Judgement } from "../judge/judge.ts";
import { type Difference, differenceIn } from "./difference.ts";
import { traceOf } from "./trace.ts";

/** A program that shows a difference. */
export interface Failure {
  readonly tree: Tree;
  readonly judgement: Judgement;
  readonly difference: Difference;
}

export const failureOf = (judgement: Judgement, difference: Difference): Failure => ({
  tree: judgement.case.program.tree,
  judgement,
  difference,
});

/** A program made from another's parts, unless it is bad input. */
export function loadVariant(variant: Tree | string, { profile, source }: Checked): Checked | undefined {
  try {
    return loadProgram(typeof variant === "string" ? variant : print(variant), profile, source.name);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Enough for any smaller form of a program, and little enough that an endless one costs next to nothing. */
export function fuelFor({ judgement, difference }: Failure): number {
  // A backend that ran out should do so by looping for ever, not by taking a few more turns.
  const spare = difference.facts.includes("exhausted") ? 10_000 : 200;
  return 2 * traceOf(judgement.case.program).fuel + spare;
}

/** The label that the sound checker and reference give a program. */
function soundLabel(program: Checked, fuel: number): Label {
  const { error } = interpret(program, { fuel });
  return error?.kind === "TypeError"
    ? { typing: "ill", line: Number.parseInt(error.at ?? "", 10) }
    : { typing: "well" };
}

/** Another program on the terms of a failure's case. No expectation or label of the original holds for it. */
export function caseLike({ judgement, difference }: Failure, program: Checked, fuel: number): Case {
  const { id, backends } = judgement.case;
  const label = judgement.grounds.includes("label") ? soundLabel(program, fuel) : undefined;
  return { id, program, backends, label, rewrite: difference.rewrite };
}

export interface Retrial {
  /** Absent if it was bad input. */
  readonly program: Checked | undefined;
  readonly like: Failure;
}

/** Runs each program on just the pair of backends of the failure that it is like, all in one batch. */
export async function retry(
  judge: Judge,
  retrials: readonly Retrial[],
  fuel: number,
): Promise<(Failure | undefined)[]> {
  const valid = retrials.flatMap(({ program, like }, index) => (program ? [{ program, like, index }] : []));
  const cases = valid.map(({ program, like }): Case => {
    const { witness, baseline = "reference", rewrite } = like.difference;
    const judged = caseLike(like, program, fuel);
    // A reference with a planted checker needs the other backends to disagree with.
    return witness === baseline && !rewrite
      ? judged
      : { ...judged, backends: rewrite ? [witness] : [baseline, witness] };
  });
  const judgements = cases.length > 0 ? await judge.judge(cases, { fuel }) : [];
  const failures: (Failure | undefined)[] = retrials.map(() => undefined);
  for (const [i, { like, index }] of valid.entries()) {
    const judgement = judgements[i] as Judgement;
    // One with a residual has met a known divergence, which would then be taken for its failure.
    const counts = judgement.verdict === "diverge" && (!judgement.residual || like.judgement.residual);
    const difference = counts && differenceIn(judge, judgement, like.difference);
    if (difference) failures[index] = failureOf(judgement, difference);
  }
  return failures;
}
