import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../language/input-error.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { plural } from "../../reports/text.ts";
import { makeCases } from "../campaign/cases.ts";
import { type Described, linesOf } from "../campaign/finding.ts";
import { profileOf } from "../campaign/out-folder.ts";
import type { Plan } from "../campaign/plan.ts";
import type { Suspect } from "../campaign/progress.ts";
import type { Divergence } from "../campaign/range.ts";
import type { State } from "../campaign/state.ts";
import { investigateSuspect } from "../campaign/suspect.ts";
import type { KnownEntry } from "../config/known-schema.ts";
import { ask } from "../diagnose/ask.ts";
import { entryFor, killsWorker, type Measurement } from "../diagnose/known/entry-for.ts";
import { outcomeHash, programHash, standingOf, textOf } from "../diagnose/known/pins.ts";
import { isSlow } from "../diagnose/known/prober.ts";
import { joinScopes } from "../diagnose/known/scope-for.ts";
import { withKnown } from "../diagnose/known/with-known.ts";
import { loadProfile } from "../files/load-profile.ts";
import type { Case, Judge } from "../judge/judge.ts";
import { judgeFor } from "../run/setup.ts";
import { type Acceptance, type Accepted, NOTES, SEARCH_SECONDS } from "./accepted.ts";
import type { KnownStore } from "./known-store.ts";
import { programsOf, recheck } from "./recheck.ts";

/** Behind an accepted bug there may be another, and so on. What is left after this many goes is set aside as it is. */
const MAX_PASSES = 4;

const GIVE_UP_AFTER = 12;
const MAX_EVIDENCE_LINES = 4;

interface Addition {
  /** Of the entry, unless the finding has one already. */
  readonly id?: string;
  readonly notes?: readonly string[];
  readonly isEvidence?: boolean;
}

export interface Terms {
  readonly reason: string;
  readonly targets?: readonly string[] | undefined;
  readonly exact?: boolean | undefined;
  /** Also take what the run's programs show once its findings are out of the way. */
  readonly all?: boolean | undefined;
}

/** Turns the findings of one run into entries, and sees that the programs behind them then pass. */
export class Acceptor {
  readonly #state: State;
  /** To which nothing is known. */
  readonly #judge: Judge;
  readonly #store: KnownStore;
  readonly #terms: Terms;
  /** The entry for each finding that was taken. */
  readonly #ids = new Map<string, string>();
  readonly #accepted = new Map<string, Omit<Accepted, "entry">>();
  readonly #remarks: string[] = [];

  constructor(state: State, judge: Judge, store: KnownStore, terms: Terms) {
    this.#state = state;
    this.#judge = judge;
    this.#store = store;
    this.#terms = terms;
  }

  get result(): Acceptance {
    const store = this.#store;
    const accepted = [...this.#accepted].map(([id, own]) => ({
      ...own,
      entry: store.stored(store.find(id) as KnownEntry),
    }));
    return { path: store.path, accepted, remarks: this.#remarks };
  }

  /** A finding of the report. Says whether it still diverges. */
  async take(finding: Described, id = finding.id): Promise<boolean> {
    if (await this.#add(await this.#shrunk(finding), { id })) return true;
    this.#remarks.push(`${finding.id} was not accepted: its repro no longer diverges.`);
    return false;
  }

  /** Widens the entries by what each signature of their findings shows, which may be another operation or class of value. */
  async addEvidence(): Promise<void> {
    for (const [place, { suspects }] of this.#state.progress.entries()) {
      for (const { finding, source, index, others = [] } of suspects) {
        const entry = finding && this.#entryOf(finding.id);
        if (!finding || !entry || entry.batch) continue;
        if (!entry.outcomes && entry.skips) {
          const cases = makeCases(this.#state.plan, place, this.#judge, [index, ...others]);
          this.#store.put({
            ...entry,
            ...joinScopes(entry, { skips: cases.map(({ program }) => programHash(program)) }),
          });
          continue;
        }
        // A long program may hold other bugs besides.
        const isSmall = source !== undefined && linesOf({ source }) <= MAX_EVIDENCE_LINES;
        const repros = [finding, ...(isSmall ? [{ ...finding, source, unfinished: true }] : [])];
        for (const repro of this.#terms.exact ? [] : repros)
          if (!(await this.#isExplained(repro))) await this.#add(repro, { isEvidence: true });
      }
    }
  }

  /** Runs again the programs that were put down to the findings taken, and widens the entries until they pass. */
  async settle(seconds: number): Promise<void> {
    const deadline = performance.now() + seconds * 1000;
    const isTaken = ({ finding }: Suspect): boolean => (finding ? this.#ids.has(finding.id) : Boolean(this.#terms.all));
    for (const [place, progress] of this.#state.progress.entries()) {
      const foreign = new Set(progress.suspects.filter((one) => !isTaken(one)).map(({ signature }) => signature));
      const own = progress.suspects.filter((one) => isTaken(one) && !one.finding?.batch);
      let indices = programsOf(own, progress, this.#state.plan);
      for (let pass = 1; indices.length > 0; pass++) {
        const limit = pass === 1 ? deadline : Number.POSITIVE_INFINITY;
        const { groups, left } = await recheck(this.#plan, place, indices, {
          deadline: limit,
          isSlow: isSlow(this.#judge),
        });
        if (left > 0)
          this.#remarks.push(`There was no time to run ${plural(left, "program")} again; --time gives more.`);
        const isLast = pass >= MAX_PASSES || performance.now() > deadline;
        const again: number[] = [];
        for (const group of groups.filter(([{ signature }]) => !foreign.has(signature)))
          if (await this.#follow(place, group, isLast)) again.push(...group.map(({ index }) => index));
          else foreign.add(group[0].signature);
        indices = [...new Set(again)].sort((a, b) => a - b);
        if (pass < GIVE_UP_AFTER || indices.length === 0) continue;
        this.#remarks.push(`${plural(indices.length, "program")} of the run may still diverge; fuzz and accept again.`);
        break;
      }
    }
  }

  /** Its judge knows the file as it now is. */
  get #plan(): Plan {
    const { plan } = this.#state;
    const setup = { ...plan.setup, revision: this.#store.revision };
    return { ...plan, setup };
  }

  #entryOf(finding: string): KnownEntry | undefined {
    return this.#store.find(this.#ids.get(finding) ?? "");
  }

  /** Goes on where the run's budget ended, as only a shrunk repro tells what a bug needs. */
  async #shrunk(finding: Described): Promise<Described> {
    const { progress } = this.#state;
    const profile = progress.findIndex(({ suspects }) => suspects.some((one) => one.finding?.id === finding.id));
    const suspect = progress[profile]?.suspects.find((one) => one.finding?.id === finding.id);
    const isOpen = finding.unfinished && !finding.flaky && !finding.grounds.includes("label") && !killsWorker(finding);
    if (!suspect || !isOpen || (await this.#isExplained(finding))) return finding;
    const request = {
      plan: this.#plan,
      profile,
      index: suspect.index,
      source: finding.source,
      seconds: SEARCH_SECONDS,
    };
    const further = await investigateSuspect(request);
    return further.flaky ? finding : { ...further, id: finding.id };
  }

  async #isExplained({ source, profile: name }: Described): Promise<boolean> {
    const program = loadProgram(source, loadProfile(profileOf(name, this.#state)));
    const judge = withKnown(this.#judge, this.#store.entries);
    return Boolean((await ask(judge, { id: "evidence", program }, this.#state.plan.fuel)).known);
  }

  /** Takes programs of one signature that still diverge, unless they are another finding's. Says whether it did. */
  async #follow(place: number, group: readonly [Divergence, ...Divergence[]], isLast: boolean): Promise<boolean> {
    const plan = this.#plan;
    // An entry that was added since may have dealt with it.
    const open = await this.#diverging(plan, place, group);
    const [first] = open;
    if (!first) return true;
    const { id, program } = first.judgement.case;
    const finding = await investigateSuspect({
      index: first.divergence.index,
      source: id === "lead" ? program.source.text : undefined,
      plan,
      profile: place,
      seconds: isLast ? 0 : SEARCH_SECONDS,
    });
    const isNew = !this.#ids.has(finding.id);
    if (isNew && !this.#terms.all) return false;
    const before = this.#entryOf(finding.id);
    await this.#add(finding, { notes: isNew ? [NOTES.uncovered] : [] });
    const entry = this.#entryOf(finding.id);
    if (!entry) return false;
    const hasGrown = !isDeepStrictEqual({ ...before, programs: [] }, { ...entry, programs: [] });
    if (hasGrown && !isLast && entry.outcomes) return true;
    const left = (await this.#diverging(this.#plan, place, group)).map(({ judgement }) => judgement);
    const scope = entry.outcomes
      ? { programs: left.map((judgement) => outcomeHash(judgement, entry.targets)) }
      : { skips: left.map((judgement) => programHash(judgement.case.program)) };
    this.#store.put({ ...entry, ...joinScopes(entry, scope) });
    return true;
  }

  /** Those of some divergences that the known ones do not explain. */
  async #diverging(plan: Plan, place: number, divergences: readonly Divergence[]) {
    const judge = await judgeFor(plan.setup);
    const profile = loadProfile(plan.profiles[place] as string);
    const judged = divergences.map(async (divergence) => {
      const { source, index } = divergence;
      const generated = makeCases(plan, place, judge, [index]);
      const cases: Case[] =
        source === undefined ? generated : [{ id: "lead", program: loadProgram(source, profile) }, ...generated];
      const judgements = await Promise.all(cases.map((one) => ask(judge, one, plan.fuel)));
      return judgements.filter(({ verdict }) => verdict === "diverge").map((judgement) => ({ divergence, judgement }));
    });
    return (await Promise.all(judged)).flat();
  }

  /** The entries that may explain a part of a repro, and the one that this repro's new outcome has put out of force. */
  async #standing(profile: Profile, source: string, id: string) {
    const own = this.#store.entries.filter((entry) => loadProfile(entry.profile).name === profile.name);
    const text = textOf(loadProgram(source, profile));
    const pinned = own.filter(({ outcomes }) => outcomes);
    const standings = await Promise.all(pinned.map((entry) => standingOf(this.#judge, entry, profile)));
    const changed = pinned.filter((_, i) => standings[i]?.changed.length);
    const outdated = changed.find((entry) => entry.id === id || textOf(loadProgram(entry.repro, profile)) === text);
    return { known: own.filter((entry) => !changed.includes(entry)), outdated };
  }

  async #add(
    finding: Described,
    { id: wanted = finding.id, notes = [], isEvidence = false }: Addition,
  ): Promise<boolean> {
    const path = profileOf(finding.profile, this.#state);
    const profile = loadProfile(path);
    const { reason, exact } = this.#terms;
    const { known, outdated } = await this.#standing(profile, finding.source, this.#ids.get(finding.id) ?? wanted);
    const id = outdated?.id ?? this.#ids.get(finding.id) ?? wanted;
    const old = outdated ? undefined : this.#store.find(id);
    const isPinOnly = this.#state.workedRound.some((one) => one.id === finding.id);
    if (old && loadProfile(old.profile).name !== profile.name)
      throw new InputError(`${this.#store.path}: the entry "${id}" is of another profile; choose another --id`);
    const request = { known, exact, isPinOnly, isEvidence, targets: this.#terms.targets, seconds: SEARCH_SECONDS };
    const measured = await entryFor(this.#judge, finding, profile, request);
    if (!measured) return false;
    const needsOwn = isPinOnly || Boolean(measured.entry.batch) !== Boolean(old?.batch);
    if (old && needsOwn && old.repro !== measured.entry.repro)
      throw new InputError(
        `${this.#store.path}: "${id}" has another repro, and this one needs its own entry; choose another --id`,
      );
    this.#store.put(old ? { ...widened(old, measured), reason } : { id, profile: path, reason, ...measured.entry });
    this.#ids.set(finding.id, id);
    const before = this.#accepted.get(id);
    const own = [...notes, ...(outdated ? [NOTES.replaced] : []), ...(isEvidence ? [] : notesOn(finding, measured))];
    this.#accepted.set(id, {
      sightings: [...(before?.sightings ?? []), ...(measured.found?.sightings ?? [])],
      notes: [...new Set([...(before?.notes ?? []), ...own])],
    });
    return true;
  }
}

/** An entry keeps its own repro, so a new one that its scope does not explain is set aside by its hash. */
function widened(old: KnownEntry, { entry, judgement, found }: Measurement): KnownEntry {
  const targets = [...new Set([...old.targets, ...entry.targets])];
  const isLeft = judgement && !found?.explains && entry.repro !== old.repro;
  const programs = isLeft ? [outcomeHash(judgement, targets)] : [];
  return { ...old, targets, ...joinScopes(joinScopes(old, entry), { programs }) };
}

function notesOn({ flaky, unfinished }: Described, { entry, found }: Measurement): string[] {
  if (entry.skips) return [flaky ? NOTES.flaky : NOTES.skipped];
  if (found && !found.explains && Object.keys(found.scope).length === 0)
    return [unfinished ? NOTES.unshrunk : NOTES.unexplained];
  return found?.isCutShort ? [NOTES.cutShort] : [];
}
