import type { Cell } from "../../language/profiles/profile.ts";
import type { Expected } from "../fixture.ts";

/** `opaque` hides the operands from every optimizer, so the two forms take different paths through a backend. */
export type Form = "literal" | "opaque";

/** One program that puts one or two operands through one operator or site, with the outcome that the rules give it. */
export interface MatrixCell {
  /** Unique in a profile, even ignoring case, and made of what the cell is: `add/i64:max/f64:0.5/opaque`. */
  readonly id: string;
  /** The operator as it is written, or the site's name: `+`, `+=`, `if`, `argument`. Filters and grids go by it. */
  readonly construct: string;
  /** The kind or type of the first operand. */
  readonly left: string;
  /** The kind or type of the second operand, or a site's target. */
  readonly right?: string;
  /** The operands as source text, with no `opaque`. */
  readonly operands: readonly string[];
  readonly form: Form;
  /** The id of the rule that decided the outcome. */
  readonly rule: string;
  /** Where the rule table has that rule, if it does. */
  readonly place?: Cell;
  /** One statement a line, with no `profile` line. */
  readonly source: string;
  readonly expect: Expected;
  /** The rules that add a notice at run time, in order. */
  readonly notices?: readonly string[];
  /** The checker reports this cell's coercion where it can see the kinds. */
  readonly reported?: boolean;
}
