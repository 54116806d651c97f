import type { Feature } from "../language/features.ts";
import { tryLoad } from "../language/load-program.ts";
import type { Profile } from "../language/profiles/profile.ts";
import type { Accepted } from "../language/program.ts";
import { print } from "../language/syntax/printer.ts";
import { type AnyNode, nodesOf } from "../language/syntax/walk.ts";
import type { Label } from "./generated.ts";
import { setupFor } from "./profile-setup.ts";
import { candidates } from "./shrink/candidates.ts";
import { Simulator } from "./simulator/simulator.ts";
import { setback } from "./simulator/unfit.ts";

const WELL: Label = { typing: "well" };
const illAt = (place: string | undefined): Label => ({ typing: "ill", line: Number.parseInt(place ?? "", 10) });

/** The label of a run, or nothing if it is too long, reaches an inexact power or uses what a target lacks. */
function simulate({ profile, tree, source }: Accepted, without: readonly Feature[] | undefined): Label | undefined {
  const simulator = new Simulator(setupFor(profile, without).vocabulary);
  for (const statement of tree.body) if (statement.type === "fn") simulator.functions.set(statement.name, statement);
  try {
    for (const statement of tree.body) simulator.run(statement);
    return WELL;
  } catch (thrown) {
    const trap = setback(thrown);
    return trap && (trap.kind === "TypeError" ? illAt(source.locate(simulator.current?.at ?? 0)) : WELL);
  }
}

const openLoops = (tree: AnyNode): AnyNode[] => nodesOf(tree).filter(({ type }) => type === "while" || type === "loop");

/** The programs one step smaller that are valid, terminate and keep their typing, the boldest step first. */
export function* smallerPrograms(
  profile: Profile,
  source: string,
  { typing }: Label,
  without?: readonly Feature[],
): Generator<{ source: string; label: Label }> {
  const original = tryLoad(source, profile);
  if (!original) return;
  // The simulator cannot run a structural program, so there a loop with no fixed range stays whole or goes.
  const loops = new Set(openLoops(original.tree));
  for (const { tree } of candidates(original.tree)) {
    if (profile.structural && !openLoops(tree).every((loop) => loops.has(loop))) continue;
    const text = print(tree);
    const program = tryLoad(text, profile);
    let label: Label | undefined;
    if (program?.rejection) {
      const sameViolation = original.rejection && original.rule === program.rule;
      label = sameViolation ? illAt(program.rejection.error?.at) : undefined;
    } else if (program) label = profile.structural ? WELL : simulate(program, without);
    if (label?.typing === typing) yield { source: text, label };
  }
}
