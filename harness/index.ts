import { DEFAULT_FUEL } from "../spec/limits.ts";
import type { Outcome, Warning } from "../spec/outcome.ts";
import { loadConfig } from "./config.ts";
import { ProfileFinder } from "./inputs/entry.ts";
import { chooseLanes } from "./lanes.ts";
import { type RunResult, runEntries } from "./run-entries.ts";

export { type LabelledProgram, type ProgramOptions, programs } from "../generators/arbitrary.ts";
export type { Outcome, Warning };

export interface RunOptions {
  /** A built-in name or the path of a profile, for a program whose first statement names none. nyash, if left out. */
  readonly profile?: string;
  /** As `--backends` takes them. The config's, or else reference, vm and wasm, if left out. */
  readonly backends?: readonly string[];
  /** The config file. parity.config.json in the working folder, if there is one. */
  readonly config?: string;
  readonly fuel?: number;
}

export interface Result {
  readonly verdict: "agree" | "diverge" | "incomparable";
  /** By backend. */
  readonly outcomes: Readonly<Record<string, Outcome>>;
  readonly warnings: readonly Warning[];
}

/** Runs one program on the backends and compares them. Rejects for bad input, or if a backend is missing. */
export async function run(source: string, options: RunOptions = {}): Promise<Result> {
  const config = loadConfig(options.config);
  const { lanes } = await chooseLanes(options.backends, config);
  const name = "<source>";
  const entry = {
    id: name,
    name,
    text: source,
    profile: new ProfileFinder(options.profile, config.profiles).forProgram(source, name, "."),
  };
  const setup = { config: config.path, backends: lanes.map((lane) => lane.name), inject: [] };
  const [{ verdict, outcomes, warnings }] = (await runEntries({
    setup,
    entries: [entry],
    fuel: options.fuel ?? DEFAULT_FUEL,
  })) as [RunResult];
  return { verdict, outcomes, warnings };
}
