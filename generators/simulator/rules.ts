import type { Cell, Operation, Rule, Site } from "../../language/profiles/profile.ts";
import { Trap } from "../../language/semantics/context.ts";
import { Evaluator } from "../../language/semantics/evaluator.ts";
import type { Kind } from "../../language/values/kinds.ts";
import type { Bool, Value } from "../../language/values/value.ts";
import type { Vocabulary } from "../vocabulary.ts";
import { setback, unfit } from "./unfit.ts";

/** Keeps a loop that doubles a string from filling the output. */
const LONGEST_STRING = 600;

/** Applies a profile's rules, and is the one gate for what a program may execute. */
export class Rules {
  readonly #vocabulary: Vocabulary;
  readonly #evaluator: Evaluator;

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
    this.#evaluator = new Evaluator(vocabulary.profile, {
      rule: (rule, cell) => void ((vocabulary.permits(rule) && vocabulary.offers(cell.operation)) || unfit()),
      string: (length) => void (length <= LONGEST_STRING || unfit()),
    });
  }

  choose(cell: Cell, left: Value, right?: Value): Rule {
    return this.#evaluator.choose(cell, left, right);
  }

  /** The result, the program's error, or nothing if a program may not do this. */
  outcome(cell: Cell, left: Value, right?: Value): Value | Trap | undefined {
    try {
      const rule = this.choose(cell, left, right);
      if (!this.#vocabulary.permits(rule)) return undefined;
      if (rule.error) return new Trap(rule.error.kind, rule.error.message);
      this.#evaluator.inexact = false;
      const result = this.#evaluator.evaluate(rule.term, left, right);
      return this.#evaluator.inexact || !this.#vocabulary.admits(cell, result.kind) ? undefined : result;
    } catch (thrown) {
      return this.#evaluator.inexact ? undefined : setback(thrown);
    } finally {
      this.#evaluator.inexact = false;
    }
  }

  /** The result, if there is one. */
  attempt(operation: Operation, left: Value, right?: Value, target = right?.kind): Value | undefined {
    if (!this.#vocabulary.offers(operation)) return undefined;
    const result = this.outcome(this.#vocabulary.profile.cell(operation, left.kind, target), left, right);
    return result instanceof Trap ? undefined : result;
  }

  apply(operation: Operation, left: Value, right?: Value, target = right?.kind): Value {
    if (!this.#vocabulary.offers(operation)) unfit();
    const result = this.outcome(this.#vocabulary.profile.cell(operation, left.kind, target), left, right);
    if (result instanceof Trap) throw result;
    return result ?? unfit();
  }

  convert(site: Site, value: Value, target: Kind): Value {
    return this.apply(site, value, undefined, target);
  }

  truthy(value: Value): boolean {
    return (this.apply("truthy", value) as Bool).value;
  }
}
