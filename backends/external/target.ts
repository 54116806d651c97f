import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import { type Backend, Unavailable } from "../../language/backend.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Checked } from "../../language/program.ts";
import { type Dialect, Inexpressible } from "./dialect.ts";
import { renderWith } from "./dialects.ts";
import { excerpt, succeeded } from "./failure.ts";
import { describeEnding, type ProcessResult, runProcess } from "./process/run-process.ts";
import { withScratchFolder } from "./process/scratch-folder.ts";
import type { TargetConfig } from "./target-schema.ts";

const DEFAULTS = { timeout: 5, maxOutput: 8 * 2 ** 20, batch: 500 };

type Places = Readonly<Record<"file" | "dir" | "config" | "profile", string>>;

const fill = (text: string, places: Places): string =>
  text.replace(/\{(file|dir|config|profile)\}/g, (_, name: keyof Places) => places[name]);

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Somebody's own implementation, run as a process. */
export class Target implements Backend {
  readonly name: string;
  readonly dialect: Dialect;
  readonly #config: TargetConfig;
  readonly #steps: readonly (readonly string[])[];
  readonly #baseDir: string;

  /** `baseDir` is the config's folder, from which relative paths count. */
  constructor(name: string, config: TargetConfig, dialect: Dialect, baseDir: string) {
    this.name = name;
    this.dialect = dialect;
    this.#config = config;
    this.#steps = config.steps ?? [config.command ?? []];
    this.#baseDir = resolve(baseDir);
  }

  readonly lacks: Dialect["lacks"] = (profile) => this.dialect.lacks(profile);
  readonly view: Dialect["view"] = (outcome) => this.dialect.view(outcome);
  readonly render = (program: Checked) => renderWith(this.dialect, program);

  async run(batch: readonly Checked[]): Promise<Outcome[]> {
    const size = this.dialect.batches ? (this.#config.batch ?? DEFAULTS.batch) : 1;
    const outcomes = new Map<Checked, Outcome>();
    const distinct = [...new Set(batch)];
    for (let from = 0; from < distinct.length; from += size)
      await this.#settle(distinct.slice(from, from + size), outcomes);
    return batch.map((program) => outcomes.get(program) as Outcome);
  }

  /** Runs one program, and tells what the last command to run did. */
  async trace(program: Checked): Promise<{ outcome: Outcome; process?: ProcessResult }> {
    const outcomes = new Map<Checked, Outcome>();
    const process = await this.#attempt([program], outcomes);
    return { outcome: outcomes.get(program) as Outcome, ...(process && { process }) };
  }

  async version(): Promise<string> {
    const places = { file: "", dir: "", config: this.#baseDir, profile: "" };
    // A later step may run what an earlier one builds.
    for (const [program = ""] of this.#steps)
      if (!/\{(file|dir)\}/.test(program)) this.#locate(fill(program, places), places);
    const command = this.#config.version;
    if (!command) return `${this.#steps[0]?.[0]} (dialect ${this.dialect.name})`;
    const result = await withScratchFolder((dir) => this.#step(command, { ...places, dir }));
    const said = result.stdout.trim() || result.stderr.trim();
    if (succeeded(result)) return excerpt(said.split("\n", 1)[0] ?? "");
    throw new Unavailable(`target "${this.name}": ${command.join(" ")}: ${describeEnding(result.ending)}`);
  }

  /** Programs that a batch left open run again. If it settled none they are halved, else the next one runs alone. */
  async #settle(programs: readonly Checked[], outcomes: Map<Checked, Outcome>): Promise<void> {
    const pending = [programs];
    for (let next = pending.pop(); next; next = pending.pop()) {
      await this.#attempt(next, outcomes);
      const open = next.filter((program) => !outcomes.has(program));
      const cut = open.length === next.length ? Math.ceil(open.length / 2) : this.dialect.verdictOnly ? 0 : 1;
      pending.push(...[open.slice(cut), open.slice(0, cut)].filter((part) => part.length > 0));
    }
  }

  async #attempt(programs: readonly Checked[], outcomes: Map<Checked, Outcome>): Promise<ProcessResult | undefined> {
    const draft = this.dialect.draft();
    const written = programs.filter((program) => {
      try {
        draft.add(program);
      } catch (error) {
        if (!(error instanceof Inexpressible)) throw error;
        outcomes.set(program, { status: "unsupported", output: [], detail: `cannot express ${error.what}` });
      }
      return !outcomes.has(program);
    });
    if (!written[0]) return undefined;
    const result = await this.#execute(draft.text(), written[0].profile.name);
    for (const [i, outcome] of this.dialect.read(result, written).entries())
      if (outcome) outcomes.set(written[i] as Checked, outcome);
    return result;
  }

  /** The result of the first step that fails, or of the last. */
  #execute(text: string, profile: string): Promise<ProcessResult> {
    return withScratchFolder(async (dir) => {
      const places = { file: join(dir, `program${this.dialect.extension}`), dir, config: this.#baseDir, profile };
      writeFileSync(places.file, text);
      const named = this.#steps.flat().some((word) => /\{(file|dir)\}/.test(word));
      let result = await this.#step(this.#steps[0] ?? [], places, named ? undefined : places.file);
      for (const step of this.#steps.slice(1)) if (succeeded(result)) result = await this.#step(step, places);
      // The folder's name differs from run to run, and is of no use once it is gone.
      // Some targets cut a long path short from the left.
      const tidy = (said: string) => said.replaceAll(join(dir, "/"), "").replaceAll(join(basename(dir), "/"), "");
      return { ...result, stdout: tidy(result.stdout), stderr: tidy(result.stderr) };
    });
  }

  async #step(words: readonly string[], places: Places, inputFile?: string): Promise<ProcessResult> {
    const { env = {}, timeout = DEFAULTS.timeout, maxOutput = DEFAULTS.maxOutput } = this.#config;
    const [program = "", ...args] = words.map((word) => fill(word, places));
    const result = await runProcess([this.#anchor(program), ...args], {
      cwd: this.#cwd(places),
      env: Object.fromEntries(Object.entries(env).map(([name, value]) => [name, fill(value, places)])),
      timeoutSeconds: timeout,
      maxBytes: maxOutput,
      inputFile,
    });
    // That a compiler left no executable is an outcome of the program.
    if (result.ending.how !== "unstarted" || program.startsWith(places.dir)) return result;
    throw this.#missing(program, describeEnding(result.ending));
  }

  #cwd(places: Places): string {
    const cwd = resolve(this.#baseDir, fill(this.#config.cwd ?? "", places));
    if (!existsSync(cwd)) throw new Unavailable(`target "${this.name}": its working folder ${cwd} does not exist`);
    return cwd;
  }

  /** A relative path is from the config's folder, whatever the working folder. */
  #anchor(program: string): string {
    return /[\\/]/.test(program) ? resolve(this.#baseDir, program) : program;
  }

  #locate(program: string, places: Places): void {
    if (process.platform === "win32") return;
    const path = fill(this.#config.env?.PATH ?? process.env.PATH ?? "", places);
    const candidates = path.split(delimiter).map((folder) => resolve(this.#baseDir, folder, this.#anchor(program)));
    if (!candidates.some(isExecutable))
      throw this.#missing(program, candidates.some(existsSync) ? "not executable" : "not found");
  }

  #missing(program: string, cause: string): Unavailable {
    return new Unavailable(`target "${this.name}": "${program}" is ${cause}. Install it, or correct the command.`);
  }
}
