import type { Sample } from "../../language/boundaries/samples.ts";
import { cached } from "../../language/cached.ts";
import type { Operation, Profile } from "../../language/profiles/profile.ts";
import type { Value } from "../../language/values/value.ts";
import type { Expected } from "../fixture.ts";
import { beside } from "./cell-source.ts";
import { Oracle } from "./oracle.ts";
import { outcomeText } from "./outcome-text.ts";
import { Pairs } from "./pairs.ts";

/** What one expression comes to. */
export interface Answer {
  readonly source: string;
  readonly outcome: string;
  readonly rule?: string;
  readonly value?: Value;
  /** What the value is as a condition. */
  readonly truth?: boolean;
  /** The kind of error, if there is no value. */
  readonly failure?: string;
  readonly rejected: boolean;
}

/** Runs a whole program of the profile. */
export type Interpreter = (source: string) => Expected;

/** Answers what the laws ask of a profile, on all of its boundary values. */
export class LawEvaluator {
  readonly profile: Profile;
  readonly samples: readonly Sample[];
  readonly #interpret: Interpreter;
  readonly #known = new Map<Operation, Map<Sample, Map<Sample, Answer>>>();

  constructor(profile: Profile, interpret: Interpreter) {
    this.profile = profile;
    this.samples = new Pairs(profile).allValues("==");
    this.#interpret = interpret;
  }

  compute(source: string, expression: (oracle: Oracle) => Value): Answer {
    let value: Value | undefined;
    let truth: boolean | undefined;
    const verdict = Oracle.judge(this.profile, (oracle) => {
      value = expression(oracle);
      oracle.print(value);
    });
    Oracle.judge(this.profile, (oracle) => {
      truth = value && oracle.truthy(value);
    });
    const expect = verdict?.expect ?? { status: "ok", output: ["inexact"] };
    return { ...ended(source, expect), rule: verdict?.rule, value, truth };
  }

  binary(operation: Operation, a: Sample, b: Sample): Answer {
    const rows = cached(this.#known, operation, () => new Map());
    const row = cached(rows, a, () => new Map());
    return cached(row, b, () => {
      const { prelude, x, y } = named(a, b);
      return this.compute(`${prelude}${x} ${operation} ${y}`, (oracle) => oracle.apply(operation, a.value, b.value));
    });
  }

  /** The table has no rules for `switch`, so asking it would prove nothing. This runs the program. */
  switches(a: Sample, b: Sample): Answer {
    const { prelude, x, y } = named(a, b);
    const source = `${prelude}switch ${x} { case ${y} { print(1) } default {  } }`;
    const expect = this.#interpret(source);
    return { ...ended(source, expect), truth: expect.status === "ok" ? expect.output.length > 0 : undefined };
  }
}

function ended(source: string, expect: Expected): Answer {
  const failure = expect.status === "ok" ? undefined : (expect.error?.kind ?? expect.status);
  return { source, outcome: outcomeText(expect), failure, rejected: expect.status === "rejected" };
}

/** The operands' texts. In a law a letter that stands twice is one instance, which needs a variable. */
function named(a: Sample, b: Sample): { prelude: string; x: string; y: string } {
  if (a === b && "className" in a.value) return { prelude: `let x = ${a.text}; `, x: "x", y: "x" };
  return { prelude: "", x: beside(a.text), y: beside(b.text) };
}
