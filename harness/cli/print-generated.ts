import { interpret } from "../../backends/reference/reference.ts";
import { expectationOf } from "../../corpus/fixture.ts";
import { generate } from "../../generators/generate.ts";
import type { GenerateOptions } from "../../generators/generated.ts";
import { DEFAULT_FUEL } from "../../language/limits.ts";
import { loadProgram } from "../../language/load-program.ts";
import { DEFAULT_PROFILE } from "../../language/profiles/registry.ts";
import { generateOptions } from "../campaign/cases.ts";
import { createBackend } from "../config/backends.ts";
import { loadConfig } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import { printLines } from "./print.ts";

export interface GenFlags {
  readonly profile?: string;
  readonly seed: number;
  readonly count: number;
  readonly start: number;
  readonly illTyped?: boolean;
  readonly mixed?: boolean;
  readonly backends?: readonly string[];
  readonly config?: string;
}

export async function printGenerated({
  profile: name = DEFAULT_PROFILE,
  seed,
  count,
  start,
  ...flags
}: GenFlags): Promise<void> {
  const profile = loadProfile(name);
  const config = loadConfig(flags.config);
  const backends = await Promise.all(
    (flags.backends ?? []).filter((backend) => backend !== "all").map((backend) => createBackend(backend, config)),
  );
  const options: GenerateOptions = {
    ...generateOptions(profile, { backends }),
    typing: flags.mixed ? undefined : flags.illTyped ? "ill" : "well",
  };
  for (let index = start; index < start + count; index++) {
    const id = `${profile.name}-${seed}-${index}`;
    const { source, label } = generate(profile, seed, index, options);
    const expect = expectationOf(interpret(loadProgram(source, profile, id), { fuel: DEFAULT_FUEL }));
    await printLines([JSON.stringify({ id, profile: name, source, expect, typing: label.typing })]);
  }
}
