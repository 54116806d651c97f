import { interpret } from "../../../backends/reference/reference.ts";
import { DEFAULT_FUEL } from "../../../language/limits.ts";
import type { Checked } from "../../../language/program.ts";
import type { AnyNode } from "../../../language/syntax/walk.ts";
import type { Value } from "../../../language/values/value.ts";
import type { Step } from "./step.ts";

/** What the reference did up to the point where a backend parted from it. */
export interface Trace {
  /** The operations, or of a long run the latest. */
  readonly steps: readonly Step[];
  /** The value that each expression last had. */
  readonly values: ReadonlyMap<AnyNode, Value>;
  /** The statement of the top level that was last begun. */
  readonly statement: AnyNode | undefined;
  /** The statement that was last begun, however deep. */
  readonly innermost: AnyNode | undefined;
  /** What the whole run spent. */
  readonly fuel: number;
}

const MAX_STEPS = 512;

export function traceOf(program: Checked, lines = Number.POSITIVE_INFINITY): Trace {
  const steps: Step[] = [];
  const values = new Map<AnyNode, Value>();
  let statement: AnyNode | undefined;
  let innermost: AnyNode | undefined;
  const topLevel = new Set<AnyNode>(program.tree.body);
  let fuel = 0;
  let past = false;
  interpret(
    program,
    { fuel: DEFAULT_FUEL },
    {
      statement(begun, printed) {
        past = printed > lines;
        if (!past) innermost = begun;
        if (!past && topLevel.has(begun)) statement = begun;
      },
      applied(step) {
        past = step.printed > lines;
        if (!past && steps.push(step) === 2 * MAX_STEPS) steps.splice(0, MAX_STEPS);
      },
      value(expr, value) {
        if (!past) values.set(expr, value);
      },
      end(spent) {
        fuel = spent;
      },
    },
  );
  return { steps, values, statement, innermost, fuel };
}
