import type { Arbitrary } from "fast-check";
import { type LabelledProgram, Programs } from "../generators/arbitrary.ts";
import type { GenerateOptions } from "../generators/generated.ts";
import { DEFAULT_FUEL } from "../language/limits.ts";
import type { Outcome, Warning } from "../language/outcome.ts";
import type { Profile } from "../language/profiles/profile.ts";
import { chooseBackends } from "./config/backends.ts";
import { loadConfig } from "./config/config.ts";
import { loadProfile } from "./files/load-profile.ts";
import { ProfileFinder } from "./inputs/entry.ts";
import { runEntries, type Weighed } from "./run/run-entries.ts";

export type { LabelledProgram, Outcome, Warning };

export interface ProgramOptions extends GenerateOptions {
  /** A built-in profile's name, the path of a JSON profile, or a loaded profile. */
  readonly profile: string | Profile;
}

/** Generated programs as a fast-check arbitrary. A shrunk program is as valid as the first, and has the same typing. */
export function programs({ profile, ...options }: ProgramOptions): Arbitrary<LabelledProgram> {
  return new Programs(typeof profile === "string" ? loadProfile(profile) : profile, options);
}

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
  const { backends } = await chooseBackends(options.backends, config);
  const name = "<source>";
  const entry = {
    id: name,
    name,
    text: source,
    profile: new ProfileFinder(options.profile, config.profiles).forProgram(source, name, "."),
  };
  const setup = { config: config.path, backends: backends.map((backend) => backend.name), inject: [] };
  const [{ result }] = (await runEntries({
    setup,
    entries: [entry],
    fuel: options.fuel ?? DEFAULT_FUEL,
  })) as [Weighed];
  const { verdict, outcomes, warnings } = result;
  return { verdict, outcomes, warnings };
}
