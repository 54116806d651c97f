import type { Kind } from "../../language/values/kinds.ts";
import type { Value } from "../../language/values/value.ts";
import type { Oracle } from "./oracle.ts";
import type { Sample } from "./samples.ts";

/** One way to put operands through a rule: its program, and what the rules say that the program does. */
export interface Construct {
  /** The start of its cells' ids. */
  readonly word: string;
  /** As it is written, or the site's name. */
  readonly name: string;
  /** A site's target, or the name in a type test. */
  readonly target?: string;
  readonly operands: readonly (readonly Sample[])[];
  source(a: string, b: string, kind: Kind): string;
  run(oracle: Oracle, a: Value, b: Value): void;
}

export const alone = (samples: readonly Sample[]): Sample[][] => samples.map((sample) => [sample]);

/** An operand beside an operator, where a leading minus would be hard to read. */
export const beside = (text: string): string => (text.startsWith("-") ? `(${text})` : text);
