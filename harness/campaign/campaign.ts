import { Unavailable } from "../../language/backend.ts";
import type { Finding } from "../../reports/report.ts";
import { isBuiltinBackend } from "../config/backend-names.ts";
import { type Executor, type TaskOptions, WorkerLost } from "../run/executor.ts";
import { DEFAULT_DIAGNOSIS_SHARE, isShrinkingDue, shrinkingLeft, type Terms } from "./budget.ts";
import { type Described, replayCommand } from "./finding.ts";
import { lostFinding } from "./lost.ts";
import { type Pending, pendingSuspects } from "./next-suspect.ts";
import { indexOf, quota, type Range } from "./plan.ts";
import { addRange, addSuspects, type ProfileProgress, type Suspect } from "./progress.ts";
import { Schedule } from "./schedule.ts";
import type { State } from "./state.ts";
import type { CampaignTasks } from "./tasks.ts";

export const DEFAULT_BATCH = 200;

export interface CampaignOptions {
  /** Programs in each batch that a backend gets. */
  readonly batch?: number | undefined;
  /** For shrinking one program. */
  readonly shrinkSeconds?: number | undefined;
  /** Of the whole run, how much diagnosis may take. */
  readonly diagnosisShare?: number | undefined;
  /** Seconds of silence after which a worker is taken to hang. */
  readonly patience?: number | undefined;
  /** Interrupts it. What has been found so far is kept. */
  readonly stop?: AbortSignal;
  /** The state has changed. `found` says that there is a new finding, which should reach disk now. */
  readonly onChange?: (found: boolean) => void;
}

/** A harness that keeps failing is not worth a whole night. */
const MAX_TROUBLES = 5;
/** A few repros that are small are worth more than many that are half shrunk. */
const MAX_SHARERS = 3;
const DEFAULT_SHRINK_SECONDS = 60;
/** How long shrinking may go on after the time is up. */
const GRACE_SECONDS = 30;

/** Runs what is left of a campaign, updating its state in place. */
export async function runCampaign(
  state: State,
  executor: Executor<CampaignTasks>,
  options: CampaignOptions = {},
): Promise<void> {
  await new Campaign(state, executor, options).run();
}

class Campaign {
  readonly #state: State;
  readonly #executor: Executor<CampaignTasks>;
  readonly #options: CampaignOptions;
  readonly #schedule: Schedule;
  readonly #batch: number;
  readonly #patience: number;
  readonly #started: number;
  readonly #taken = new Set<Suspect>();
  /** Aborts when one task fails for good, as when a tool is missing, so that the others end too. */
  readonly #failed = new AbortController();
  readonly #abort: AbortSignal;

  constructor(state: State, executor: Executor<CampaignTasks>, options: CampaignOptions) {
    this.#state = state;
    this.#executor = executor;
    this.#options = options;
    this.#batch = options.batch ?? DEFAULT_BATCH;
    this.#patience = options.patience ?? 60 + this.#batch / 10;
    this.#started = performance.now() - state.seconds * 1000;
    this.#abort = AbortSignal.any([this.#failed.signal, ...(options.stop ? [options.stop] : [])]);
    const hasTarget = !state.plan.setup.backends.every(isBuiltinBackend);
    const adapts = state.timeLimit !== undefined || (hasTarget && options.batch === undefined);
    this.#schedule = new Schedule(state.plan, state.progress, Math.max(this.#batch, DEFAULT_BATCH), adapts);
  }

  async run(): Promise<void> {
    for (const suspect of this.#state.progress.flatMap(({ suspects }) => suspects))
      if (suspect.cut) suspect.finding = undefined;
    const fail = (error: unknown): void => this.#failed.abort(error);
    await Promise.all(Array.from({ length: this.#executor.size }, () => this.#work().catch(fail)));
    this.#failed.signal.throwIfAborted();
    const { plan, progress } = this.#state;
    const counted = progress.every(({ tally }, profile) => tally.programs === quota(plan, profile));
    this.#state.complete = counted || !this.#abort.aborted;
  }

  get #secondsLeft(): number {
    return (this.#state.timeLimit ?? Number.POSITIVE_INFINITY) - (performance.now() - this.#started) / 1000;
  }

  get #terms(): Terms {
    const { plan, progress, timeLimit } = this.#state;
    const sum = (of: (profile: number) => number): number => progress.reduce((total, _, i) => total + of(i), 0);
    return {
      share: this.#options.diagnosisShare ?? DEFAULT_DIAGNOSIS_SHARE,
      limit: timeLimit && timeLimit * this.#executor.size,
      done: sum((i) => progress[i]?.tally.programs ?? 0) / sum((i) => quota(plan, i)),
    };
  }

  /** When the search is over or interrupted, every suspect still becomes a finding, shrunk or not. */
  async #work(): Promise<void> {
    while (!this.#failed.signal.aborted) {
      const pending = pendingSuspects(this.#state.progress, this.#taken);
      const isDue = pending.length > 0 && isShrinkingDue(this.#state.spent, this.#terms);
      const range = isDue || this.#abort.aborted ? undefined : this.#schedule.take(this.#secondsLeft <= 0);
      if (range) await this.#search(range);
      else if (pending[0]) await this.#investigate(pending[0], pending.length);
      else return;
    }
  }

  async #search(range: Range): Promise<void> {
    const started = performance.now();
    await this.#cover(range).catch((error) => {
      if (!this.#abort.aborted) throw error;
    });
    this.#schedule.record(range, (performance.now() - started) / 1000);
  }

  #changed(found: boolean): void {
    this.#state.seconds = (performance.now() - this.#started) / 1000;
    this.#options.onChange?.(found);
  }

  async #runRange(range: Range, backends?: readonly string[]): Promise<WorkerLost | undefined> {
    const request = { plan: this.#state.plan, ...range, batch: this.#batch, backends };
    const started = performance.now();
    const result = await orLost(this.#executor.run("range", request, { abort: this.#abort, patience: this.#patience }));
    // Ctrl-C also reaches the backends' processes, whose deaths are no finding.
    this.#abort.throwIfAborted();
    if (result instanceof WorkerLost) return result;
    const progress = this.#state.progress[range.profile] as ProfileProgress;
    addRange(progress, range, result);
    const { triageSeconds = 0 } = result;
    this.#state.spent.triage += triageSeconds;
    this.#state.spent.search += (performance.now() - started) / 1000 - triageSeconds;
    for (const { finding, span } of result.brokenBatches ?? []) {
      const replay = replayCommand(this.#state.plan, range.profile, span[0], span[1] - span[0] + 1);
      const signature = `${finding.id} of ${finding.batch?.length}`;
      addSuspects(progress, [{ signature, count: 1, index: span[0], finding: { ...finding, replay } }]);
    }
    this.#changed(Boolean(result.brokenBatches?.length));
    return undefined;
  }

  /** If the worker is lost, each program runs alone, which finds those to blame at the cost of one more worker each. */
  async #cover(range: Range): Promise<void> {
    const first = await this.#runRange(range);
    if (!first) return;
    let isExplained = false;
    for (let from = range.from; from < range.to; from++) {
      const one = { ...range, from, to: from + 1 };
      const lost = await this.#runRange(one);
      if (lost) await this.#charge(one, lost);
      isExplained ||= lost !== undefined;
    }
    // Silence that does not come again was a busy machine. A death is never so harmless.
    if (!isExplained && first.status === "crash")
      this.#trouble(`${first.message}, and not when its programs ran alone`);
  }

  /** A program that kills its worker is a finding against the backend that was running. */
  async #charge(one: Range, lost: WorkerLost): Promise<void> {
    const { plan } = this.#state;
    const progress = this.#state.progress[one.profile] as ProfileProgress;
    const index = indexOf(plan, one.from);
    // With no backend the program still gets its reference outcome, for the digest.
    if (await this.#runRange(one, [])) throw new Unavailable(`${lost.message}, even with no backend to run`);
    if (lost.culpritIn(plan.setup) === undefined)
      return this.#trouble(`${lost.message}; to see it again: ${replayCommand(plan, one.profile, index)}`);
    const finding = await this.#describeLost(one.profile, index, lost);
    progress.tally.compared++;
    addSuspects(progress, [{ signature: finding.id, count: 1, index, finding }]);
    this.#changed(true);
  }

  #trouble(cause: string): void {
    const { troubles } = this.#state;
    if (troubles.length >= MAX_TROUBLES) throw new Unavailable(cause);
    troubles.push(cause);
    this.#changed(true);
  }

  async #describeLost(profile: number, index: number, { status, backend, message }: WorkerLost): Promise<Finding> {
    const request = { plan: this.#state.plan, profile, index, status, backend, message };
    const finding = await orLost(this.#executor.run("lost", request, { patience: this.#patience }));
    return this.#withReplay(finding instanceof WorkerLost ? lostFinding(request) : finding, profile, index);
  }

  #withReplay(finding: Described, profile: number, index: number): Finding {
    return { ...finding, replay: replayCommand(this.#state.plan, profile, index) };
  }

  /** One suspect may take what is left of the budget, but for a part that is kept for those that wait. */
  #secondsToShrink(waiting: number): number {
    const left = shrinkingLeft(this.#state.spent, this.#terms) / Math.min(waiting, MAX_SHARERS);
    const most = this.#options.shrinkSeconds ?? DEFAULT_SHRINK_SECONDS;
    return Math.max(0, Math.min(most, left, this.#secondsLeft + GRACE_SECONDS));
  }

  async #investigate({ profile, suspect }: Pending, waiting: number): Promise<void> {
    this.#taken.add(suspect);
    const { index, seen, source } = suspect;
    const request = { plan: this.#state.plan, profile, index, source };
    const options: TaskOptions = { stop: this.#abort, patience: this.#patience };
    const attempt = (seconds: number) => orLost(this.#executor.run("suspect", { ...request, seconds }, options));
    const started = performance.now();
    let finding = await attempt(this.#secondsToShrink(waiting));
    // A candidate may kill the worker where the program itself only diverges.
    if (finding instanceof WorkerLost) finding = await attempt(0);
    this.#state.spent.shrinking += (performance.now() - started) / 1000;
    suspect.finding =
      finding instanceof WorkerLost
        ? await this.#describeLost(profile, index, finding)
        : this.#withReplay({ ...finding, ...(finding.grounds.length === 0 && seen) }, profile, index);
    suspect.seen = undefined;
    suspect.cut = this.#abort.aborted || undefined;
    this.#taken.delete(suspect);
    this.#changed(true);
  }
}

function orLost<T>(task: Promise<T>): Promise<T | WorkerLost> {
  return task.catch((error) => (error instanceof WorkerLost ? error : Promise.reject(error)));
}
