import type { Workaround } from "../../backends/external/dialect.ts";
import type { Target } from "../../backends/external/target.ts";
import { interpret } from "../../backends/reference/reference.ts";
import { DEFAULT_FUEL } from "../../language/limits.ts";
import { loadProgram, tryLoad } from "../../language/load-program.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import type { Checked } from "../../language/program.ts";
import { agreeThrough } from "../judge/agreement.ts";

export interface Needed extends Workaround {
  /** The repro, under the first profile in which the target can be sent it. */
  readonly program: Checked;
}

async function departs(target: Target, program: Checked): Promise<boolean> {
  const [outcome] = await target.run([program]);
  return !outcome || !agreeThrough([target.view], interpret(program, { fuel: DEFAULT_FUEL }), outcome);
}

/** The workarounds whose bugs a target has: it departs from the reference on their repros. */
export async function neededWorkarounds(target: Target, profiles: readonly Profile[]): Promise<Needed[]> {
  const triable = target.dialect.workarounds.flatMap((workaround): Needed[] => {
    const programs = profiles.flatMap((profile) => tryLoad(workaround.repro, profile) ?? []);
    const program = programs.find((one) => target.render(one));
    return program ? [{ ...workaround, program }] : [];
  });
  // A target that is set up wrongly fails on everything, which says nothing of these bugs.
  if (!triable[0] || (await departs(target, loadProgram("", triable[0].program.profile)))) return [];
  const needed: Needed[] = [];
  for (const one of triable) if (await departs(target, one.program)) needed.push(one);
  return needed;
}
