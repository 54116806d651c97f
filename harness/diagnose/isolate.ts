import { applyEdit, replace } from "../../generators/shrink/edit.ts";
import { expressionFor, opaque, printOf } from "../../generators/shrink/nodes.ts";
import type { Checked } from "../../language/program.ts";
import type { Tree } from "../../language/syntax/tree.ts";
import type { Judge } from "../judge/judge.ts";
import { blameFor } from "./blame.ts";
import { convertedForms } from "./conversions.ts";
import type { Difference } from "./difference.ts";
import { type Form, isIsolable, keyOf, type Operation, programFor } from "./operation.ts";
import { type Failure, loadVariant, type Retrial, retry } from "./retrial.ts";
import { type Step, type Trace, traceOf } from "./trace.ts";

/** A tiny program that fails by itself, and that explains a larger one's failure. */
export interface Isolated {
  readonly failure: Failure;
  /** What it performs, unless merely to spell and print the values is enough. */
  readonly operation?: Operation;
  readonly form: Form;
}

interface Inquiry {
  isolated?: Isolated;
  readonly failure: Failure;
  readonly program: Checked;
  readonly trace: Trace;
}

/** An operation that went wrong when it was replayed. */
interface Lead {
  readonly inquiry: Inquiry;
  readonly form: Form;
  readonly step: Step;
}

/** A fault of the run time shows with hidden operands. Only failures that are still open pay for the other forms. */
const ROUNDS: readonly (readonly Form[])[] = [["both"], ["left", "right", "neither"]];

/** For a program's own second run. A longer one is taken on trust. */
const FUEL = 100_000;

const isMixed = (form: Form): boolean => form === "left" || form === "right";

function stepsOf({ steps }: Trace, { profile }: Checked, form: Form): Step[] {
  const isolable = steps.filter((step) => isIsolable(step, profile) && (!isMixed(form) || step.right));
  return [...new Map(isolable.map((step) => [keyOf(step), step])).values()];
}

const trialOf = ({ failure, program }: Inquiry, tree: Tree | undefined): Retrial => ({
  program: tree && loadVariant(tree, program),
  like: failure,
});

const replay = (inquiry: Inquiry, operations: readonly Operation[], form: Form): Retrial =>
  trialOf(inquiry, operations.length > 0 ? programFor(operations, form, inquiry.program.tree) : undefined);

/** The program with the right result in place of an operation, if that is an expression. */
function mended({ inquiry, step: { at, result } }: Lead): Retrial {
  const { program, trace } = inquiry;
  const [node] =
    [...trace.values].find(([expr, value]) => expr.at === at && value === result && expr.type !== "update") ?? [];
  return trialOf(
    inquiry,
    node && result ? applyEdit(program.tree, replace(node, opaque(expressionFor(result)))) : undefined,
  );
}

function valuesAlone({ inquiry, step: { left, right, result } }: Lead): Retrial {
  const body = [left, right, result].flatMap((value) => (value ? [printOf(expressionFor(value))] : []));
  return trialOf(inquiry, { ...inquiry.program.tree, body });
}

const lineOf = ({ expected, actual, printed, facts }: Difference): string =>
  [printed, expected.output[printed], actual.output[printed], ...facts].join("\n");

/** An operation may be wrong and yet not be what the program shows. */
function explains(
  judge: Judge,
  { inquiry }: Lead,
  alone: Failure,
  afterMending: Failure | "cured" | undefined,
): boolean {
  if (afterMending === "cured") return true;
  if (afterMending && lineOf(afterMending.difference) === lineOf(inquiry.failure.difference)) return false;
  return blameFor(judge, alone) === blameFor(judge, inquiry.failure);
}

/** Runs each lead's operation alone, in its plainer forms too, and settles the inquiries that one explains. */
async function follow(judge: Judge, leads: readonly Lead[]): Promise<void> {
  const plans = leads.map((lead) => ({
    lead,
    mending: mended(lead),
    operations: [...convertedForms(lead.step, lead.inquiry.program.profile), lead.step],
  }));
  const trials = plans.flatMap(({ lead, mending, operations }) => [
    mending,
    valuesAlone(lead),
    replay(lead.inquiry, isMixed(lead.form) ? [lead.step] : [], "both"),
    ...operations.map((operation) => replay(lead.inquiry, [operation], lead.form)),
  ]);
  const results = (await retry(judge, trials, FUEL)).values();
  for (const { lead, mending, operations } of plans) {
    const [stillFails, spelled, hidden] = [results.next().value, results.next().value, results.next().value];
    const alone = operations.map(() => results.next().value);
    const whole = alone.at(-1);
    if (!whole || !explains(judge, lead, whole, stillFails ?? (mending.program && "cured"))) continue;
    const plainest = alone.findIndex((other) => other?.difference.facts.join() === whole.difference.facts.join());
    const { inquiry } = lead;
    // Another wrong operation may have come first in the round with hidden operands.
    const form = hidden ? "both" : lead.form;
    inquiry.isolated ??= spelled
      ? { form, failure: spelled }
      : { form, operation: operations[plainest], failure: alone[plainest] as Failure };
  }
}

/** Replays all of a program's operations in one program, whose first wrong line names one. */
async function probe(judge: Judge, inquiries: readonly Inquiry[], forms: readonly Form[]): Promise<Lead[]> {
  const probes = inquiries.flatMap((inquiry) =>
    forms.map((form) => ({ inquiry, form, steps: stepsOf(inquiry.trace, inquiry.program, form) })),
  );
  const results = await retry(
    judge,
    probes.map(({ inquiry, steps, form }) => replay(inquiry, steps, form)),
    FUEL,
  );
  return probes.flatMap(({ inquiry, form, steps }, i) => {
    const step = steps[results[i]?.difference.printed ?? -1];
    return step ? [{ inquiry, form, step }] : [];
  });
}

/**
 * Looks for the one operation behind each failure. It replays the operations that came before the difference, each
 * on the values that it had, takes the first that goes wrong, and strips it of the conversions that play no part.
 * That takes a few batches, however many failures there are.
 */
export async function isolate(judge: Judge, failures: readonly Failure[]): Promise<(Isolated | undefined)[]> {
  const inquiries = failures.map((failure): Inquiry => {
    const { program } = failure.judgement.case;
    return { failure, program, trace: traceOf(program, failure.difference.printed) };
  });
  const open = (): Inquiry[] => inquiries.filter(({ isolated }) => !isolated);
  for (const forms of ROUNDS) await follow(judge, await probe(judge, open(), forms));
  return inquiries.map(({ isolated }) => isolated);
}
