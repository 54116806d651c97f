import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import { Unavailable } from "../../language/backend.ts";
import { excerpt, succeeded } from "./failure.ts";
import { describeEnding, type ProcessResult, runProcess } from "./process/run-process.ts";
import { withScratchFolder } from "./process/scratch-folder.ts";
import type { TargetConfig } from "./target-schema.ts";

const DEFAULTS = { timeout: 5, maxOutput: 8 * 2 ** 20 };

/** How many times its `timeout` a command gets on a second try. */
export const PATIENCE = 3;

/** What the C library and shells say when the machine, and not the program, is at fault. */
const MACHINE_TROUBLE =
  /No space left on device|Disk quota exceeded|File too large|File size limit exceeded|Too many open files|fork: (?:retry: )?Resource temporarily unavailable/;

/** An argument may as well name a log or a cache, which changes while the target stays the same. */
const CODE = /\.([cm]?[jt]s|py|rb|lua|php|phar|pl|tcl|scm|sh|bash|jar|wasm|so|dll|exe)$/i;

type Places = Readonly<Record<"file" | "dir" | "config" | "profile", string>>;

const fill = (text: string, places: Places): string =>
  text.replace(/\{(file|dir|config|profile)\}/g, (_, name: keyof Places) => places[name]);

const namesScratch = (word: string): boolean => /\{(file|dir)\}/.test(word);

function isFile(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The commands of a target's config, which take a file of text to a process's result. */
export class TargetCommand {
  /** Seconds for each step. */
  readonly timeout: number;
  readonly #name: string;
  readonly #config: TargetConfig;
  readonly #steps: readonly (readonly string[])[];
  readonly #baseDir: string;
  /** The places that need no program. */
  readonly #places: Places;

  /** `baseDir` is the config's folder, from which relative paths count. */
  constructor(name: string, config: TargetConfig, baseDir: string) {
    this.timeout = config.timeout ?? DEFAULTS.timeout;
    this.#name = name;
    this.#config = config;
    this.#steps = config.steps ?? [config.command ?? []];
    this.#baseDir = resolve(baseDir);
    this.#places = { file: "", dir: "", config: this.#baseDir, profile: "" };
  }

  /** The programs that the steps run, and the code that they name. Throws `Unavailable` if a program is missing. */
  files(): string[] {
    const cwd = resolve(this.#baseDir, fill(this.#config.cwd ?? "", this.#places));
    return this.#steps.flatMap(([program = "", ...words]) => [
      // A later step may run what an earlier one builds.
      ...(namesScratch(program) ? [] : this.#locate(fill(program, this.#places))),
      ...words
        .filter((word) => !namesScratch(word))
        .map((word) => resolve(cwd, fill(word, this.#places)))
        .filter((path) => isFile(path, CODE.test(path) ? constants.R_OK : constants.X_OK)),
    ]);
  }

  /** The first line that its `version` command prints, if it has one. */
  async version(): Promise<string | undefined> {
    const command = this.#config.version;
    if (!command) return undefined;
    const result = await withScratchFolder((dir) => this.#step(command, { ...this.#places, dir }, 1 + PATIENCE));
    const said = result.stdout.trim() || result.stderr.trim();
    if (succeeded(result)) return excerpt(said.split("\n", 1)[0] ?? "");
    throw this.#unavailable(`${command.join(" ")}: ${describeEnding(result.ending)}`);
  }

  /** The result of the first step that fails, or of the last. Each step gets `patience` times its `timeout`. */
  run(text: string, extension: string, profile: string, patience: number): Promise<ProcessResult> {
    return withScratchFolder(async (dir) => {
      const places = { ...this.#places, file: join(dir, `program${extension}`), dir, profile };
      try {
        writeFileSync(places.file, text);
      } catch (error) {
        throw this.#unavailable(`cannot write its program to a temporary file: ${(error as Error).message}`);
      }
      const inputFile = this.#steps.flat().some(namesScratch) ? undefined : places.file;
      let result = await this.#step(this.#steps[0] ?? [], places, patience, inputFile);
      for (const step of this.#steps.slice(1)) if (succeeded(result)) result = await this.#step(step, places, patience);
      // The folder's name differs from run to run, and is of no use once it is gone.
      // Some targets cut a long path short from the left.
      const tidy = (said: string) => said.replaceAll(join(dir, "/"), "").replaceAll(join(basename(dir), "/"), "");
      return { ...result, stdout: tidy(result.stdout), stderr: tidy(result.stderr) };
    });
  }

  async #step(words: readonly string[], places: Places, patience: number, inputFile?: string): Promise<ProcessResult> {
    const { env = {}, maxOutput = DEFAULTS.maxOutput } = this.#config;
    const [program = "", ...args] = words.map((word) => fill(word, places));
    const result = await runProcess([this.#anchor(program), ...args], {
      cwd: this.#cwd(places),
      env: Object.fromEntries(Object.entries(env).map(([name, value]) => [name, fill(value, places)])),
      timeoutSeconds: Math.round(this.timeout * patience * 1000) / 1000,
      maxBytes: maxOutput,
      inputFile,
    });
    const { ending, stderr } = result;
    const trouble = !succeeded(result) && MACHINE_TROUBLE.exec(stderr)?.[0];
    if (trouble) throw this.#unavailable(`this machine cannot run "${program}": ${trouble}`);
    // That a compiler left no executable is an outcome of the program.
    if (ending.how !== "unstarted" || program.startsWith(places.dir)) return result;
    throw this.#missing(program, describeEnding(ending));
  }

  #cwd(places: Places): string {
    const cwd = resolve(this.#baseDir, fill(this.#config.cwd ?? "", places));
    if (!existsSync(cwd)) throw this.#unavailable(`its working folder ${cwd} does not exist`);
    return cwd;
  }

  /** A relative path is from the config's folder, whatever the working folder. */
  #anchor(program: string): string {
    return /[\\/]/.test(program) ? resolve(this.#baseDir, program) : program;
  }

  #locate(program: string): string[] {
    const path = fill(this.#config.env?.PATH ?? process.env.PATH ?? "", this.#places);
    const candidates = path.split(delimiter).map((folder) => resolve(this.#baseDir, folder, this.#anchor(program)));
    const found = candidates.find((candidate) => isFile(candidate, constants.X_OK));
    // Windows adds an extension of its own choice.
    if (found || process.platform === "win32") return found ? [found] : [];
    throw this.#missing(program, candidates.some(existsSync) ? "not executable" : "not found");
  }

  #missing(program: string, cause: string): Unavailable {
    return this.#unavailable(`"${program}" is ${cause}. Install it, or correct the command.`);
  }

  #unavailable(cause: string): Unavailable {
    return new Unavailable(`target "${this.#name}": ${cause}`);
  }
}
