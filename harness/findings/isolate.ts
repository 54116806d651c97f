import { applyEdit, replace } from "../../generators/shrink/edit.ts";
import { expressionFor, opaque } from "../../generators/shrink/nodes.ts";
import type { Checked } from "../../spec/program.ts";
import type { Judge } from "../judge.ts";
import { convertedForms } from "./conversions.ts";
import type { Difference } from "./difference.ts";
import { type Form, isIsolable, keyOf, type Operation, programFor } from "./operation.ts";
import { type Failure, loadVariant, type Retrial, retry } from "./retrial.ts";
import { type Step, type Trace, traceOf } from "./trace.ts";

/** A single operation that fails by itself, and that explains a program's failure. */
export interface Isolated {
  readonly operation: Operation;
  readonly form: Form;
  readonly failure: Failure;
}

interface Inquiry {
  readonly failure: Failure;
  readonly program: Checked;
  readonly trace: Trace;
  readonly steps: readonly Step[];
  isolated?: Isolated;
}

/** A fault of the run time shows with hidden operands. Only failures that are still open pay for the other forms. */
const ROUNDS: readonly (readonly Form[])[] = [["both"], ["neither", "left", "right"]];

/** The fuel for a program's own second run. A longer one is taken on trust. */
const FUEL = 100_000;

function open(failure: Failure): Inquiry {
  const { program } = failure.judgement.case;
  const trace = traceOf(program, failure.difference.printed);
  const isolable = trace.steps.filter((step) => isIsolable(step, program.profile));
  return { failure, program, trace, steps: [...new Map(isolable.map((step) => [keyOf(step), step])).values()] };
}

const trial = ({ failure, program }: Inquiry, operations: readonly Operation[], form: Form): Retrial => ({
  program: loadVariant(programFor(operations, form, program.tree), program),
  like: failure,
});

/** The program with the right result in place of an operation, if that is an expression. */
function mended({ failure, program, trace }: Inquiry, { at, result }: Step): Retrial {
  const node = [...trace.values].find(
    ([expr, value]) => expr.at === at && value === result && expr.type !== "update",
  )?.[0];
  const tree = node && result && applyEdit(program.tree, replace(node, opaque(expressionFor(result))));
  return { program: tree && loadVariant(tree, program), like: failure };
}

const lineOf = ({ expected, actual, printed, facts }: Difference): string =>
  [printed, expected.output[printed], actual.output[printed], ...facts].join("\n");

async function inquire(judge: Judge, inquiries: readonly Inquiry[], forms: readonly Form[]): Promise<void> {
  const probes = inquiries
    .flatMap((inquiry) =>
      forms.map((form) => {
        const mixed = form === "left" || form === "right";
        return { inquiry, form, steps: inquiry.steps.filter(({ right }) => !mixed || right) };
      }),
    )
    .filter(({ steps }) => steps.length > 0);
  const probed = await retry(
    judge,
    probes.map(({ inquiry, steps, form }) => trial(inquiry, steps, form)),
    FUEL,
  );

  const leads = probes.flatMap(({ inquiry, form, steps }, i) => {
    const step = steps[probed[i]?.difference.printed ?? -1];
    return step ? [{ inquiry, form, step, forms: [...convertedForms(step, inquiry.program.profile), step] }] : [];
  });
  const trials = leads.flatMap(({ inquiry, form, step, forms }) => [
    mended(inquiry, step),
    ...forms.map((operation) => trial(inquiry, [operation], form)),
  ]);
  const results = await retry(judge, trials, FUEL);

  let next = 0;
  for (const { inquiry, form, forms } of leads) {
    const [stillFails, ...alone] = results.slice(next, next + 1 + forms.length);
    next += 1 + forms.length;
    // An operation may be wrong and yet not be what the program shows.
    const innocent = stillFails && lineOf(stillFails.difference) === lineOf(inquiry.failure.difference);
    const facts = alone.at(-1)?.difference.facts.join();
    const plainest = alone.findIndex((failure) => failure?.difference.facts.join() === facts);
    if (innocent || facts === undefined) continue;
    inquiry.isolated ??= { operation: forms[plainest] as Operation, form, failure: alone[plainest] as Failure };
  }
}

/**
 * Looks for the one operation behind each failure. It replays the operations that came before the difference, each
 * on the values that it had, takes the first that goes wrong, and strips it of the conversions that play no part.
 * That takes two batches, or four, however many failures there are.
 */
export async function isolate(judge: Judge, failures: readonly Failure[]): Promise<(Isolated | undefined)[]> {
  const inquiries = failures.map(open);
  for (const forms of ROUNDS)
    await inquire(
      judge,
      inquiries.filter(({ isolated }) => !isolated),
      forms,
    );
  return inquiries.map(({ isolated }) => isolated);
}
