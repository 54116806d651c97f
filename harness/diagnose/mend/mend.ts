import { isDeepStrictEqual } from "node:util";
import { interpret } from "../../../backends/reference/reference.ts";
import { tryLoad } from "../../../language/load-program.ts";
import type { Checked } from "../../../language/program.ts";
import type { Block } from "../../../language/syntax/tree.ts";
import type { Judgement } from "../../judge/judge.ts";
import { Redirector } from "./redirect.ts";
import { declare, type StandIn } from "./stand-in.ts";

/**
 * A program with the reference's results in place of the steps that are known to diverge. There is none unless it
 * does what the original did, but perhaps for how it fails.
 */
export function mend(
  { case: { program }, reference }: Judgement,
  known: readonly Omit<StandIn, "name">[],
  halt: Block,
  fuel: number,
): Checked | undefined {
  const { tree, profile, source } = program;
  let prefix = "known";
  while (source.text.includes(prefix)) prefix += "_";
  const standIns = known.map((one, i) => ({ ...one, name: `${prefix}${i}` }));
  const body = new Redirector(program, standIns, prefix).block(tree.body);
  const [quiet, loud] = [false, true].map((showOperands) => {
    const functions = standIns.map((one) => declare(one, { profile, halt, showOperands }));
    return tryLoad({ ...tree, body: [...body, ...functions] }, profile);
  });
  const outcome = quiet && interpret(quiet, { fuel });
  return outcome?.status === reference.status && isDeepStrictEqual(outcome.output, reference.output) ? loud : undefined;
}
