import { generate } from "../../generators/generate.ts";
import type { Generated, GenerateOptions } from "../../generators/generated.ts";
import { REWRITES } from "../../generators/rewrites/rewrite.ts";
import { check } from "../../language/check/check.ts";
import { parseProgram } from "../../language/load-program.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { loadProfile } from "../files/load-profile.ts";
import type { Case, Judge } from "../judge/judge.ts";
import { backendsFor, type Plan } from "./plan.ts";

export interface GeneratedCase extends Case {
  readonly index: number;
  readonly tags: readonly string[];
}

/** One program in this many is also run under a rewrite. A prime, so as not to keep step with shards or strategies. */
const REWRITE_PERIOD = 17;

/** A backend alone has no one to disagree with, so there every program is rewritten. */
function rewriteFor(index: number, backends: number): string | undefined {
  const period = backends === 1 ? 1 : REWRITE_PERIOD;
  return index % period === 0 ? REWRITES[(index / period) % REWRITES.length] : undefined;
}

/** The generator leaves out what any of the backends cannot express. */
export function generateOptions(profile: Profile, { backends }: Pick<Judge, "backends">): GenerateOptions {
  return {
    without: [...new Set(backends.flatMap((backend) => backend.lacks?.(profile) ?? []))].sort(),
    spellings: Math.max(1, ...backends.map(({ spellings = 1 }) => spellings)),
  };
}

/** The programs with these indices, of one of a plan's profiles. */
export function makeCases(plan: Plan, place: number, { backends }: Judge, indices: readonly number[]): GeneratedCase[] {
  const profile = loadProfile(plan.profiles[place] as string);
  const options = generateOptions(profile, { backends });
  // One stage at a time keeps its code in the processor's caches.
  const generated = indices.map((index) => generate(profile, plan.seed, index, options));
  try {
    const parsed = generated.map(({ source }, i) =>
      parseProgram(source, profile, `${profile.name}-${plan.seed}-${indices[i]}`),
    );
    const checked = parsed.map((program) => check(program));
    return checked.map((program, i) => {
      const index = indices[i] as number;
      const { label, tags } = generated[i] as Generated;
      const rewrite = rewriteFor(index, backends.length);
      return { id: program.source.name, index, label, tags, program, backends: backendsFor(plan, index), rewrite };
    });
  } catch (cause) {
    // The generator is at fault here, never the user's input.
    throw new Error(`cannot load a generated program: ${(cause as Error).message}`, { cause });
  }
}
