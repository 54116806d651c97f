import type { Sample } from "../../language/boundaries/samples.ts";
import type { Block, Expr } from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Value } from "../../language/values/value.ts";
import type { Oracle } from "./oracle.ts";

/** One way to put operands through a rule: its program, and what the rules say that the program does. */
export interface Construct {
  /** The start of its cells' ids. */
  readonly word: string;
  /** As it is written, or the site's name, if that is not the word. */
  readonly name?: string;
  /** A site's target, or the name in a type test. */
  readonly target?: string;
  readonly operands: readonly (readonly Sample[])[];
  /** `kind` is that of `a`. */
  program(a: Expr, b: Expr, kind: Kind): Block;
  run(oracle: Oracle, a: Value, b: Value): void;
}

export const alone = (samples: readonly Sample[]): Sample[][] => samples.map((sample) => [sample]);
