import { interpret } from "../../../backends/reference/reference.ts";
import type { Outcome } from "../../../language/outcome.ts";
import type { Accepted } from "../../../language/program.ts";
import type { Application } from "../../../language/semantics/evaluator.ts";
import { print } from "../../../language/syntax/printer.ts";
import type { KnownEntry } from "../../config/known-file.ts";
import type { Case, Judge, Judgement } from "../../judge/judge.ts";
import { runTimeFailures } from "./failing-programs.ts";
import { patch } from "./patch.ts";
import { type Place, placesOf } from "./places.ts";
import { FORMS, type Form, probeSource } from "./probe-source.ts";
import { caseLike, type Probes, tryLoading } from "./probes.ts";
import { covers, excusesFor, soundWithout } from "./scope.ts";
import { type StandIn, standInSource } from "./stand-in.ts";

/** A stand-in is a call, which costs fuel where an operator cost none. */
const FUEL_FACTOR = 100;

/** Most divergences show in the first form, so the others are tried only on what is left. */
const ROUNDS: readonly (readonly Form[])[] = [["opaque"], FORMS];

interface Suspect {
  readonly judgement: Judgement;
  readonly program: Accepted;
  readonly places: readonly Place[];
  /** How many applications the last attempt replaced. */
  replaced: number;
}

/** The entries that wholly explain a divergence, or else the program that still diverges with the known ones taken out. */
export interface Explanation {
  readonly known?: readonly string[];
  readonly residual?: Judgement;
}

type Lookup = Awaited<ReturnType<Probes["run"]>>;

/** Whether a patched program does what the original did, but perhaps for how it fails. */
const sameCourse = (a: Outcome, b: Outcome): boolean =>
  a.status === b.status && a.output.length === b.output.length && a.output.every((line, i) => line === b.output[i]);

/**
 * Explains divergences of programs that run. An application counts as known only if an entry covers it and it also
 * diverges in a program of its own. Those are replaced by the reference's results, and the program must then agree.
 */
export class Explainer {
  readonly #judge: Judge;
  readonly #probes: Probes;
  readonly #entries: readonly KnownEntry[];
  readonly #fuel: number;

  constructor(judge: Judge, probes: Probes, entries: readonly KnownEntry[], fuel: number) {
    this.#judge = judge;
    this.#probes = probes;
    this.#entries = entries;
    this.#fuel = fuel;
  }

  async explain(judgements: readonly Judgement[]): Promise<Map<Judgement, Explanation>> {
    const explained = new Map<Judgement, Explanation>();
    let suspects = judgements.flatMap((judgement) => this.#suspect(judgement) ?? []);
    for (const forms of ROUNDS) {
      const lookup = await this.#probes.run(this.#wanted(suspects, forms));
      const attempts = suspects.flatMap((suspect) => this.#attempt(suspect, forms, lookup) ?? []);
      const cases = attempts.map(({ patched }) => patched);
      const verdicts = cases.length > 0 ? await this.#judge.judge(cases, { fuel: this.#fuel * FUEL_FACTOR }) : [];
      for (const [i, { judgement, ids }] of attempts.entries()) {
        const residual = verdicts[i] as Judgement;
        if (residual.verdict === "diverge") explained.set(judgement, { residual });
        // A backend that cannot express the patched program has not vouched for the rest of it.
        if (residual.verdict === "agree" && residual.groups.flat().length >= judgement.groups.flat().length)
          explained.set(judgement, { known: ids });
      }
      suspects = suspects.filter(({ judgement }) => !explained.get(judgement)?.known);
    }
    return explained;
  }

  #suspect(judgement: Judgement): Suspect | undefined {
    const { program } = judgement.case;
    if (program.rejection) return undefined;
    const entries = this.#entries.filter(({ targets }) => targets.some((backend) => backend in judgement.outcomes));
    const all = placesOf(program, { fuel: this.#fuel }, (rule, cell) =>
      entries.some((entry) => covers(entry, rule.id, cell)),
    );
    const places = [...all.values()].filter(({ steps }) => steps.size > 0);
    return places.length > 0 ? { judgement, program, places, replaced: 0 } : undefined;
  }

  *#wanted(suspects: readonly Suspect[], forms: readonly Form[]): Generator<[Judgement, string]> {
    for (const { judgement, program, places } of suspects) {
      const steps = places.flatMap((place) => [...place.steps.values()]);
      for (const step of steps) for (const form of forms) yield [judgement, probeSource(step, form, program.profile)];
      if (steps.some(({ result }) => !result))
        for (const halt of runTimeFailures(program.profile)) yield [judgement, halt];
    }
  }

  #attempt(suspect: Suspect, forms: readonly Form[], lookup: Lookup) {
    const { judgement, program } = suspect;
    const excused = new Map<string, string[]>();
    const isHit = (step: Application): boolean =>
      forms.some((form) => {
        const probe = lookup(judgement, probeSource(step, form, program.profile));
        const entries = this.#entries.filter((entry) => covers(entry, step.rule.id, step.cell));
        const excuses = probe && excusesFor(probe, entries, this.#judge);
        for (const [backend, ids] of excuses ?? [])
          excused.set(backend, [...new Set([...(excused.get(backend) ?? []), ...ids])]);
        return excuses;
      });
    let prefix = "known";
    while (program.source.text.includes(prefix)) prefix += "_";
    const standIns = suspect.places
      .map((place, i) => ({ name: `${prefix}${i}`, place, hits: [...place.steps.values()].filter(isHit) }))
      .filter(({ hits }) => hits.length > 0);
    const replaced = standIns.reduce((sum, { hits }) => sum + hits.length, 0);
    if (replaced === suspect.replaced || !soundWithout(excused, judgement, this.#judge)) return undefined;
    suspect.replaced = replaced;
    const patched = this.#patched(suspect, standIns, prefix, lookup);
    return patched && { judgement, patched, ids: [...new Set([...excused.values()].flat())].sort() };
  }

  #patched(
    { judgement, program }: Suspect,
    standIns: readonly StandIn[],
    prefix: string,
    lookup: Lookup,
  ): Case | undefined {
    const { profile } = program;
    const fuel = this.#fuel * FUEL_FACTOR;
    const fails = (source: string): boolean => {
      const probe = lookup(judgement, source);
      return probe?.verdict === "agree" && probe.reference.status === "error";
    };
    const halt = standIns.some(({ hits }) => hits.some(({ result }) => !result))
      ? runTimeFailures(profile).find(fails)
      : "";
    if (halt === undefined) return undefined;
    const body = print(patch(program, standIns, prefix));
    const [quiet, loud] = [false, true].map((showOperands) =>
      tryLoading(
        [body, ...standIns.map((one) => standInSource(one, { profile, halt, showOperands }))].join("\n"),
        profile,
      ),
    );
    if (!quiet || !loud || !sameCourse(interpret(quiet, { fuel }), judgement.reference)) return undefined;
    const { rewrite } = judgement.case;
    return {
      ...caseLike(judgement.case, loud, fuel),
      backends: Object.keys(judgement.outcomes),
      ...(rewrite && { rewrite }),
    };
  }
}
