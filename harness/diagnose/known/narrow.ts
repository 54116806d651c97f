import { classOf, representatives } from "../../../language/boundaries/classes.ts";
import { groupBy } from "../../../language/group-by.ts";
import { loadProgram } from "../../../language/load-program.ts";
import { arity, type Cell, type Profile } from "../../../language/profiles/profile.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import type { KnownEntry } from "../../config/known-schema.ts";
import type { Judge } from "../../judge/judge.ts";
import { ask } from "../ask.ts";
import { type Step, stepOn } from "../operation/step.ts";
import { excusesFor } from "./excuses.ts";
import { KnownSteps } from "./known-steps.ts";
import { fuelFor, pinsOf } from "./pins.ts";
import { Prober } from "./prober.ts";
import { coversRule, rowsFor } from "./scope.ts";
import { type Found, joinScopes, scopeFor } from "./scope-for.ts";
import { shownBy } from "./symptoms.ts";

/** One step for each pair of classes. */
function stepsIn(cell: Cell, profile: Profile): Step[] {
  const values = (kind: Kind) => [...groupBy(representatives(kind, profile), classOf).values()].map(([one]) => one);
  const rights = cell.right && arity(cell.operation) === 2 ? values(cell.right) : [undefined];
  return values(cell.left).flatMap((left) => rights.map((right) => stepOn(cell, left, right, profile)));
}

/**
 * An entry of version 1 with, in place of its rules and kinds, the classes of value on which it is seen to be needed.
 * There is none if its repro no longer diverges.
 */
export async function narrowed(judge: Judge, entry: KnownEntry, profile: Profile, seconds: number) {
  const { rules: _, kinds: __, gives: ___, ...rest } = entry;
  const program = loadProgram(entry.repro, profile, entry.id);
  const run = () => ask(judge, { id: entry.id, program }, fuelFor(program));
  const repro = await run();
  if (repro.verdict !== "diverge") return undefined;
  const cells = profile.cells.filter((cell) => cell.rules.some(({ id }) => coversRule(entry, id, cell)));
  const request = { targets: entry.targets, known: [], isShrunk: true, seconds, within: cells };
  const all: Found[] = [await scopeFor(judge, repro, request)];
  const rows = () => rowsFor(all.flatMap(({ sightings }) => sightings));
  const prober = Prober.like(judge, repro);
  const wide = new KnownSteps(prober, [entry]);
  const end = prober.isSlow ? performance.now() + seconds * 1000 : Number.POSITIVE_INFINITY;
  // One entry may have stood for several causes. Each step that it excuses and that is not covered yet shows another.
  for (const cell of profile.structural ? [] : cells) {
    if (performance.now() > end) break;
    const narrow = () => new KnownSteps(prober, [{ ...rest, operations: rows() }]);
    let covering = narrow();
    const open = stepsIn(cell, profile).filter(
      (step) => wide.claimsOn(step).length > 0 && covering.claimsOn(step).length === 0,
    );
    const answers = await Promise.all(open.map(async (step) => ({ step, alone: await prober.step(step, "both") })));
    for (const { step } of answers.filter(({ alone }) => excusesFor(alone, [entry], judge).length > 0)) {
      const alone = covering.claimsOn(step).length === 0 ? await prober.alone(step) : undefined;
      if (!alone || (await wide.excusesFor(step, shownBy(entry.targets, alone, judge), false)).length === 0) continue;
      all.push(await scopeFor(judge, alone, { ...request, isShrunk: false }));
      covering = narrow();
    }
  }
  const scope = joinScopes(rest, { ...all[0]?.scope, operations: rows() });
  const narrow: KnownEntry = { ...rest, outcomes: pinsOf(repro, await run(), entry.targets), ...scope };
  return { entry: narrow, found: all, isCutShort: performance.now() > end || all.some((one) => one.isCutShort) };
}
