import type { Cell, Operation, Profile, Rule, Site, Term } from "../profiles/profile.ts";
import type { Kind } from "../values/kinds.ts";
import type { Bool, Value } from "../values/value.ts";
import { type Context, trap } from "./context.ts";
import { DEFINITIONS } from "./definitions.ts";

/** One operation of a program, once it is over. It has no `result` if it failed. */
export interface Application {
  readonly cell: Cell;
  readonly rule: Rule;
  readonly left: Value;
  readonly right: Value | undefined;
  readonly result: Value | undefined;
}

export interface Observer {
  /** An operation is over. Those that a container applies to its items are part of it, and are not reported. */
  applied?(application: Application): void;
  /** A rule was chosen, and is about to be applied. Rules that a container applies to its items count too. */
  rule?(rule: Rule, cell: Cell): void;
  /** A primitive made a string of this many bytes. */
  string?(length: number): void;
}

/** Applies a profile's rules to values. An error of the program is thrown as a `Trap`. */
export class Evaluator implements Context {
  readonly profile: Profile;
  /** Set once a result may differ in its last bit between C libraries. */
  inexact = false;
  readonly #observer: Observer;
  #depth = 0;

  constructor(profile: Profile, observer: Observer = {}) {
    this.profile = profile;
    this.#observer = observer;
  }

  apply(operation: Operation, left: Value, right?: Value): Value {
    return this.#applyCell(this.profile.cell(operation, left.kind, right?.kind), left, right);
  }

  convert(site: Site, value: Value, target: Kind): Value {
    return this.#applyCell(this.profile.cell(site, value.kind, target), value, undefined);
  }

  truthy(value: Value): boolean {
    return (this.apply("truthy", value) as Bool).value;
  }

  /** The rule of a cell that applies to these operands. */
  choose(cell: Cell, left: Value, right?: Value): Rule {
    if (cell.rules.length === 1) return cell.rules[0] as Rule;
    return cell.rules.find((rule) => !rule.when || (this.evaluate(rule.when, left, right) as Bool).value) as Rule;
  }

  evaluate(term: Term, left: Value, right?: Value): Value {
    if (term.type === "operand") return term.index === 0 ? left : (right as Value);
    if (term.type === "constant") return term.value;
    const a = this.evaluate(term.args[0] as Term, left, right);
    const b = term.args[1] && this.evaluate(term.args[1], left, right);
    const result = DEFINITIONS[term.name](a, b, this);
    if (result.kind === "string") this.#observer.string?.(result.value.length);
    return result;
  }

  markInexact(): void {
    this.inexact = true;
  }

  #applyCell(cell: Cell, left: Value, right: Value | undefined): Value {
    const rule = this.choose(cell, left, right);
    this.#observer.rule?.(rule, cell);
    let result: Value | undefined;
    this.#depth++;
    try {
      result = rule.error ? trap(rule.error.kind, rule.error.message) : this.evaluate(rule.term, left, right);
      return result;
    } finally {
      if (--this.#depth === 0) this.#observer.applied?.({ cell, rule, left, right, result });
    }
  }
}
