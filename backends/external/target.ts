import type { Backend, RunOptions } from "../../language/backend.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Checked } from "../../language/program.ts";
import { type Dialect, Inexpressible } from "./dialect.ts";
import { renderWith } from "./dialects.ts";
import { crash, failure, succeeded, wasStopped } from "./failure.ts";
import type { ProcessResult } from "./process/run-process.ts";
import { smallestBatch } from "./smallest-batch.ts";
import { PATIENCE, TargetCommand } from "./target-command.ts";
import type { TargetConfig } from "./target-schema.ts";

const DEFAULT_BATCH = 500;

/** After this many confirmed hangs in a row, the target hangs on everything, and the machine is not to blame. */
const HANGS_IN_A_ROW = 3;

/** One run of the target's commands on one file. */
interface Attempt {
  readonly programs: readonly Checked[];
  readonly text: string;
  readonly result: ProcessResult;
  /** The programs whose fate it left uncertain. */
  readonly open: readonly Checked[];
}

/** One call of `run`. */
interface Work extends Partial<RunOptions> {
  readonly outcomes: Map<Checked, Outcome>;
  /** A broken batch has been made small. One is enough to show the cause. */
  hasShrunk?: boolean;
}

/** Somebody's own implementation, run as a process. */
export class Target implements Backend {
  readonly name: string;
  readonly dialect: Dialect;
  readonly batches: boolean;
  readonly command: TargetCommand;
  readonly spellings: number | undefined;
  readonly #config: TargetConfig;
  #hangs = 0;

  /** `baseDir` is the config's folder, from which relative paths count. */
  constructor(name: string, config: TargetConfig, dialect: Dialect, baseDir: string) {
    this.name = name;
    this.dialect = dialect;
    this.batches = dialect.batches;
    this.command = new TargetCommand(name, config, baseDir);
    this.spellings = dialect.spellings;
    this.#config = config;
  }

  readonly lacks: Dialect["lacks"] = (profile) => this.dialect.lacks(profile);
  readonly view: Dialect["view"] = (outcome) => this.dialect.view(outcome);
  readonly render = (program: Checked) => renderWith(this.dialect, program);

  async run(batch: readonly Checked[], options: Partial<RunOptions> = {}): Promise<Outcome[]> {
    const size = this.dialect.batches ? (this.#config.batch ?? DEFAULT_BATCH) : 1;
    const work: Work = { ...options, outcomes: new Map() };
    const distinct = [...new Set(batch)];
    for (let from = 0; from < distinct.length; from += size)
      await this.#settle(distinct.slice(from, from + size), work);
    return batch.map((program) => work.outcomes.get(program) as Outcome);
  }

  /** Runs one program, and tells what the last command to run did. */
  async trace(program: Checked): Promise<{ outcome: Outcome; process?: ProcessResult }> {
    const outcomes = new Map<Checked, Outcome>();
    const attempt = await this.#confirmed([program], { outcomes });
    return { outcome: outcomes.get(program) as Outcome, ...(attempt && { process: attempt.result }) };
  }

  async version(): Promise<string> {
    this.command.files();
    const [program] = this.#config.steps?.[0] ?? this.#config.command ?? [];
    return (await this.command.version()) ?? `${program} (dialect ${this.dialect.name})`;
  }

  /**
   * Programs that a batch left open run again. If it settled none they are halved, else the next one runs alone.
   * Says whether some of these programs break the target, which would account for a larger batch that broke.
   */
  async #settle(programs: readonly Checked[], work: Work): Promise<boolean> {
    const attempt = await this.#confirmed(programs, work);
    if (!attempt) return false;
    const { open, result } = attempt;
    if (open.length === 0)
      return !succeeded(result) || attempt.programs.some((one) => work.outcomes.get(one)?.status === "crash");
    const cut = open.length === attempt.programs.length ? Math.ceil(open.length / 2) : this.dialect.verdictOnly ? 0 : 1;
    const started = performance.now();
    let isAccountedFor = false;
    for (const part of [open.slice(0, cut), open.slice(cut)]) if (await this.#settle(part, work)) isAccountedFor = true;
    const outcome = this.#breakage(attempt);
    // A batch may just be too much work for one time-out, and then so are its parts together.
    const isSlow = outcome?.status === "timeout" && performance.now() - started > this.command.timeout * 1000;
    if (isAccountedFor || !outcome || isSlow) return isAccountedFor || !succeeded(result);
    await this.#reportBroken(attempt, outcome, work);
    return true;
  }

  /** How a batch broke, unless it only outgrew `maxOutput`, or failed with errors that the language has. */
  #breakage({ programs, result, open }: Attempt): Outcome | undefined {
    if (open.length === 0 || result.ending.how === "flood") return undefined;
    if (succeeded(result)) return crash([], `the output is not that of ${programs.length} programs`);
    if (wasStopped(result)) return failure([], result);
    if (this.dialect.verdictOnly && open.length < programs.length) return undefined;
    const unfinished = result.stdout.split(/^end\r?$/m).at(-1) ?? "";
    const [asOne] = this.dialect.read({ ...result, stdout: unfinished }, programs.slice(0, 1));
    return asOne?.status === "crash" ? asOne : undefined;
  }

  async #reportBroken(first: Attempt, outcome: Outcome, work: Work): Promise<void> {
    if (!work.onBrokenBatch) return;
    let smallest = { attempt: first, outcome };
    const breaks = async (programs: readonly Checked[], patience = 1): Promise<boolean> => {
      const attempt = await this.#attempt(programs, new Map(), patience);
      const again = attempt && this.#breakage(attempt);
      if (attempt && again?.status === outcome.status) smallest = { attempt, outcome: again };
      return again?.status === outcome.status;
    };
    const repeats = await breaks(first.programs, PATIENCE);
    if (!repeats && outcome.status === "timeout") return;
    if (repeats && !work.hasShrunk) await smallestBatch(first.programs, breaks);
    work.hasShrunk ||= repeats;
    const { programs, text } = smallest.attempt;
    const rendering = { extension: this.dialect.extension, text };
    work.onBrokenBatch({ backend: this.name, programs, outcome: smallest.outcome, flaky: !repeats, rendering });
  }

  /** A busy machine or a cold cache can outlast a time-out, so a program is charged only if more time does not help. */
  async #confirmed(programs: readonly Checked[], { outcomes, hasty }: Work): Promise<Attempt | undefined> {
    const attempt = await this.#attempt(programs, outcomes, 1);
    if (attempt?.result.ending.how !== "timeout" || attempt.programs.length > 1) return attempt;
    if (hasty || this.#hangs >= HANGS_IN_A_ROW) return attempt;
    this.#hangs++;
    return this.#attempt(attempt.programs, outcomes, PATIENCE);
  }

  async #attempt(
    given: readonly Checked[],
    outcomes: Map<Checked, Outcome>,
    patience: number,
  ): Promise<Attempt | undefined> {
    const draft = this.dialect.draft();
    const programs = given.filter((program) => {
      try {
        draft.add(program);
        return true;
      } catch (error) {
        if (!(error instanceof Inexpressible)) throw error;
        outcomes.set(program, { status: "unsupported", output: [], detail: `cannot express ${error.what}` });
        return false;
      }
    });
    if (!programs[0]) return undefined;
    const text = draft.text();
    const result = await this.command.run(text, this.dialect.extension, programs[0].profile.name, patience);
    if (result.ending.how !== "timeout") this.#hangs = 0;
    for (const [i, outcome] of this.dialect.read(result, programs).entries())
      if (outcome) outcomes.set(programs[i] as Checked, outcome);
    return { programs, text, result, open: programs.filter((program) => !outcomes.has(program)) };
  }
}
