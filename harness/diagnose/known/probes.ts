import { interpret } from "../../../backends/reference/reference.ts";
import { expectationOf } from "../../../corpus/fixture.ts";
import { InputError } from "../../../language/input-error.ts";
import { loadProgram } from "../../../language/load-program.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import type { Checked } from "../../../language/program.ts";
import type { Case, Judge, Judgement } from "../../judge/judge.ts";

const PROBE_FUEL = 1000;
const MAX_REMEMBERED = 20_000;

/** A profile may lack a construct that a made-up program uses. */
export function tryLoading(text: string, profile: Profile): Checked | undefined {
  try {
    return loadProgram(text, profile);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A made-up program, to be judged as `original` was. The reference supplies the expectation if there was one. */
export function caseLike(original: Case, program: Checked, fuel: number): Case {
  const expect = original.expect && expectationOf(interpret(program, { fuel }));
  return {
    id: original.id,
    program,
    ...(expect && { expect }),
    ...(original.backends && { backends: original.backends }),
  };
}

/** Judges small programs in batches, and remembers the results, as the same few come up again and again. */
export class Probes {
  readonly #judge: Judge;
  readonly #seen = new Map<string, Judgement>();

  constructor(judge: Judge) {
    this.#judge = judge;
  }

  /** Gives a look-up of the judgements, each made on the backends that its original ran on. */
  async run(
    wanted: Iterable<readonly [Judgement, string]>,
  ): Promise<(original: Judgement, source: string) => Judgement | undefined> {
    const keyOf = ({ case: { program, expect }, outcomes }: Judgement, source: string): string =>
      `${program.profile.fingerprint} ${Object.keys(outcomes)} ${Boolean(expect)} ${source}`;
    if (this.#seen.size > MAX_REMEMBERED) this.#seen.clear();
    const found = new Map<string, Judgement>();
    const fresh = new Map<string, Case>();
    for (const [original, source] of wanted) {
      const key = keyOf(original, source);
      const seen = this.#seen.get(key);
      const program = seen || fresh.has(key) ? undefined : tryLoading(source, original.case.program.profile);
      if (seen) found.set(key, seen);
      if (program)
        fresh.set(key, { ...caseLike(original.case, program, PROBE_FUEL), backends: Object.keys(original.outcomes) });
    }
    const judgements = fresh.size > 0 ? await this.#judge.judge([...fresh.values()], { fuel: PROBE_FUEL }) : [];
    for (const [i, key] of [...fresh.keys()].entries())
      for (const table of [found, this.#seen]) table.set(key, judgements[i] as Judgement);
    return (original, source) => found.get(keyOf(original, source));
  }
}
