import type { Cell } from "../../language/profiles/profile.ts";
import { coercionsIn } from "../../language/structural/coercions-in.ts";
import { statementsOf } from "../../language/syntax/walk.ts";
import { isBuiltinBackend } from "../config/backend-names.ts";
import type { Judge, Judgement } from "../judge/judge.ts";
import { ask } from "./ask.ts";
import { brokenRulesIn, coercionsBehind } from "./cause/coercions.ts";
import { shapeOf } from "./cause/shape.ts";
import { sliceOf } from "./cause/slice.ts";
import { describeMiss } from "./cause/wording.ts";
import { type Difference, pairName } from "./failure/difference.ts";
import { AMPLE_FUEL, Failure } from "./failure/failure.ts";
import { plainestFailure } from "./failure/plainest.ts";
import { mend } from "./mend/mend.ts";
import { culpritIn } from "./operation/conversions.ts";
import { type Isolated, isolate } from "./operation/isolate.ts";
import { loudCells } from "./operation/loud-cells.ts";
import { placesOf } from "./operation/places.ts";
import type { Step } from "./operation/step.ts";
import { FEW_STATEMENTS } from "./shrink/shrink-failure.ts";

/** The kind of the line that should have come, and whether what came has the same. */
function kindsOf({ expected, actual, printed }: Difference): object {
  const [wanted, got] = [expected, actual].map(({ output }) => output[printed]?.split(" ", 1)[0]);
  return wanted && got ? { wanted, sameKind: wanted === got } : {};
}

/** Which operation a target refuses matters less than what it says, so that needs no trial. */
const isPlainRefusal = (failure: Failure): boolean =>
  failure.shows("rejects") && failure.difference.complaint !== undefined && !failure.program.profile.structural;

function ofOperation({ step, hidden, failure }: Isolated): object {
  const { program, difference } = failure;
  if (isPlainRefusal(failure)) return {};
  if (!step) return kindsOf(difference);
  const { rule, cell } = step;
  return { hidden, culprit: culpritIn(step, program.profile)?.primitive ?? [rule.id, cell.left, cell.right] };
}

async function ofProgram(failure: Failure): Promise<object> {
  const { program, trace, difference } = failure;
  // A refusal or a compiler's crash has no place, so in a large program only what the target says tells them apart.
  const isPlaceless = difference.complaint !== undefined && difference.printed === 0;
  if (isPlaceless && statementsOf(program.tree).length > FEW_STATEMENTS) return {};
  if (program.rejection) return { rule: program.rule };
  const slice = isPlaceless ? program.tree : sliceOf(program.tree, trace.statement);
  if (program.profile.structural) return { coercions: (await coercionsBehind(failure, slice)) ?? "none" };
  return { ...kindsOf(difference), pass: failure.pass, shape: shapeOf(slice, trace.steps) ?? "none" };
}

/** One thing that is wrong in a program. */
export interface Lead {
  /** Leads that share one are taken to share a cause, so only one of them needs shrinking. A cause may have several. */
  readonly signature: string;
  /** Coarser: how it shows. A lead with a symptom that no finding has yet is the likeliest to be news. */
  readonly symptom: string;
  /** The program that shows it, unless that is the one that was given. */
  readonly source?: string;
}

/** How many causes in turn are looked for in one program. */
const MAX_LAYERS = 4;

async function leadOf(failure: Failure, isolated: Isolated | undefined): Promise<Lead> {
  const { pair, symptoms, complaint } = (isolated?.failure ?? failure).difference;
  const symptom = { pair: pairName(pair), symptoms, complaint };
  const suspect = isolated ? ofOperation(isolated) : await ofProgram(failure);
  return { signature: JSON.stringify({ ...symptom, ...suspect }), symptom: JSON.stringify(symptom) };
}

const leadOfMiss = (divergence: Judgement): Lead => ({
  signature: describeMiss(divergence).identity,
  symptom: "a missed label",
});

const withSource = (lead: Lead, { program }: Failure): Lead => ({ ...lead, source: program.source.text });

/**
 * The leads of a program on a target. A loud bug would hide all that comes after it, so each operation that is found
 * to fail is mended, and what is left runs again.
 */
async function layersOf(first: Failure): Promise<Lead[]> {
  const { program, judgement, judge, fuel } = first;
  const places = program.rejection || program.profile.structural ? [] : placesOf(program, fuel, () => true);
  const steps = places.flatMap((place) => [...place.steps.values()]);
  const leads: Lead[] = [];
  const broken = new Set<Cell>();
  let loud = await loudCells(steps, first);
  let failure: Failure | undefined = first;
  for (let layer = 0; failure && layer < MAX_LAYERS; layer++) {
    const found: readonly (Isolated | undefined)[] = loud.length > 0 ? loud : [await isolate(failure)];
    const before = broken.size;
    for (const isolated of found) {
      const lead = await leadOf(failure, isolated);
      leads.push(isolated || failure !== first ? withSource(lead, isolated?.failure ?? failure) : lead);
      if (isolated?.original) broken.add(isolated.original.cell);
    }
    loud = [];
    const isBroken = (step: Step): boolean => step.result !== undefined && broken.has(step.cell);
    const standIns = places
      .map((place) => ({ place, hits: [...place.steps.values()].filter(isBroken) }))
      .filter(({ hits }) => hits.length > 0);
    const mended = broken.size > before && standIns.length > 0 && mend(judgement, standIns, [], AMPLE_FUEL);
    const after = mended && (await ask(judge, first.caseFor(mended, AMPLE_FUEL), AMPLE_FUEL));
    failure = after && after.verdict === "diverge" ? Failure.of(judge, after.residual ?? after) : undefined;
  }
  return [...new Map(leads.map((lead) => [lead.signature, lead])).values()];
}

/** A coercion that a target refuses wherever it stands is the lead of every program that has it. */
async function refusedCoercion(failure: Failure): Promise<Lead | undefined> {
  if (!failure.program.profile.structural || !failure.shows("rejects") || !failure.difference.complaint)
    return undefined;
  const plain = (await brokenRulesIn(failure, coercionsIn(failure.program)))?.failure;
  return plain?.shows("rejects") ? withSource(await leadOf(plain, undefined), plain) : undefined;
}

/** What is wrong in a program that diverges, as far as a few trials tell. The answer depends on no other program. */
export async function triage(judge: Judge, divergence: Judgement): Promise<Lead[]> {
  const failure = await plainestFailure(judge, divergence);
  if (!failure) return [leadOfMiss(divergence)];
  const refused = await refusedCoercion(failure);
  if (refused) return [refused];
  // A built-in backend is cheap, so there other programs show what lies behind a bug.
  const isOnTarget = !isBuiltinBackend(failure.difference.pair.witness) && !failure.difference.pair.rewrite;
  return isOnTarget ? layersOf(failure) : [await leadOf(failure, await isolate(failure))];
}

/** The lead of a cell of the matrix. That is one operation already, so there is nothing behind it. */
export async function triageCell(judge: Judge, divergence: Judgement): Promise<Lead> {
  const failure = await plainestFailure(judge, divergence);
  const refused = failure && (await refusedCoercion(failure));
  if (refused) return refused;
  const lead = failure
    ? await leadOf(failure, isPlainRefusal(failure) ? { failure, hidden: "both" } : await isolate(failure))
    : leadOfMiss(divergence);
  return { ...lead, source: divergence.case.program.source.text };
}
