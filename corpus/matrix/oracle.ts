import type { Cell, Operation, Profile, Rule, Site } from "../../language/profiles/profile.ts";
import { Trap } from "../../language/semantics/context.ts";
import { Evaluator } from "../../language/semantics/evaluator.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { show } from "../../language/values/show.ts";
import type { Bool, Value } from "../../language/values/value.ts";
import type { MatrixCell } from "./cell.ts";

type Decider = Pick<MatrixCell, "rule" | "place" | "reported">;
type Verdict = Decider & Pick<MatrixCell, "expect" | "notices">;

/** Works out what one cell's program does from the rule table, with no parser, checker or interpreter. */
export class Oracle {
  readonly #profile: Profile;
  readonly #evaluator: Evaluator;
  readonly #output: string[] = [];
  readonly #notices: string[] = [];
  #decider: Decider | undefined;
  #latest: Decider | undefined;
  #rejected = false;

  private constructor(profile: Profile) {
    this.#profile = profile;
    this.#evaluator = new Evaluator(profile, {
      rule: (rule) => {
        if (rule.notice) this.#notices.push(rule.id);
      },
    });
  }

  /** The deciding rule is the one that failed, or else the first. An inexact power has no verdict. */
  static judge(profile: Profile, program: (oracle: Oracle) => void): Verdict | undefined {
    const oracle = new Oracle(profile);
    const output = oracle.#output;
    let expect: Verdict["expect"] = { status: "ok", output };
    try {
      program(oracle);
    } catch (error) {
      if (!(error instanceof Trap)) throw error;
      oracle.#decider = oracle.#latest;
      expect = { status: oracle.#rejected ? "rejected" : "error", output, error: { kind: error.kind } };
    }
    if (oracle.#evaluator.inexact) return undefined;
    const notices = oracle.#notices.length > 0 ? oracle.#notices : undefined;
    const { rule, place, reported }: Decider = oracle.#decider ?? { rule: "" };
    return { rule, place, reported, expect, notices };
  }

  print(value: Value): void {
    this.#output.push(show(value));
  }

  /** Names a rule of the notation itself, which no table has. */
  byRule(rule: string): void {
    this.#latest = { rule };
    this.#decider ??= this.#latest;
  }

  /** Lets the next rule be the deciding one. */
  disregard(): void {
    this.#decider = undefined;
  }

  /** Rejects, in a static profile, before anything runs. Gives the result's kind. */
  check(operation: Operation, left: Kind, right?: Kind): Kind {
    if (this.#profile.typing === "dynamic") return left;
    const cell = this.#profile.cell(operation, left, right);
    const rule = cell.rules[0] as Rule;
    if (!rule.error) return rule.result[0] as Kind;
    this.#rejected = true;
    this.#note(rule, cell);
    throw new Trap(rule.error.kind, rule.error.message);
  }

  apply(operation: Operation, left: Value, right?: Value): Value {
    this.#enter(this.#profile.cell(operation, left.kind, right?.kind), left, right);
    return this.#evaluator.apply(operation, left, right);
  }

  convert(site: Site, value: Value, target: Kind): Value {
    this.#enter(this.#profile.cell(site, value.kind, target), value, undefined);
    return this.#evaluator.convert(site, value, target);
  }

  truthy(value: Value): boolean {
    return (this.apply("truthy", value) as Bool).value;
  }

  #enter(cell: Cell, left: Value, right: Value | undefined): void {
    this.check(cell.operation, cell.left, cell.right);
    this.#note(this.#evaluator.choose(cell, left, right), cell);
  }

  #note(rule: Rule, place: Cell): void {
    this.#latest = { rule: rule.id, place, reported: rule.report === undefined ? undefined : true };
    this.#decider ??= this.#latest;
  }
}
