import { InputError } from "../language/input-error.ts";
import type { Profile } from "../language/profiles/profile.ts";
import { spellingMark } from "../language/spelling.ts";
import { print } from "../language/syntax/printer.ts";
import { addStatements, observe } from "./add-statements.ts";
import { Builder } from "./builder.ts";
import type { Generated, GenerateOptions, Label } from "./generated.ts";
import { lineOf } from "./line-of.ts";
import { operationsIn } from "./operations.ts";
import { type Planted, plant } from "./probes/plant-failure.ts";
import { emitProbe, type RuleGroup } from "./probes/rule-groups.ts";
import { type ProfileSetup, setupFor } from "./profile-setup.ts";
import { Random } from "./random.ts";
import { type Assignment, assignmentOf } from "./schedule.ts";
import { generateStructural } from "./structural/generate.ts";
import { chooseStyle } from "./style.ts";

/** Strategies are added until a program has this many operations. The last one and the ending bring it to about 30. */
const OPERATIONS = 27;

/** A profile or a target may leave so little that strategies add no operations. */
const MOST_ROUNDS = 40;

function grow(b: Builder, operations: number): void {
  for (let round = 0, total = 0; total < operations && round < MOST_ROUNDS; round++) {
    const [statements, functions] = [b.block.length, b.functions.length];
    addStatements(b);
    total += operationsIn(b.block.slice(statements)) + operationsIn(b.functions.slice(functions));
  }
}

function probeGroup(b: Builder, group: RuleGroup): void {
  for (let tries = 0; tries < 4; tries++) if (b.attempt(`aim:${group.name}`, () => emitProbe(b, group))) return;
}

/** A failure comes late, when most of the program has run, and what follows it shows whether it came too late. */
function write(b: Builder, setup: ProfileSetup, { ending, turn, ordinal }: Assignment): Planted | undefined {
  const group = setup.ruleGroups[turn % setup.ruleGroups.length];
  b.hidesViolations = !b.vocabulary.isStatic && ending !== "violation";
  if (group) probeGroup(b, group);
  grow(b, ending === "ok" ? OPERATIONS : OPERATIONS - 8);
  observe(b);
  if (ending === "ok") return undefined;
  const planted = plant(b, ending === "violation" ? setup.violations : setup.errors, ordinal);
  // A second error shows a backend that reorders the two.
  if (planted && ending === "error" && b.random.chance(0.3)) plant(b, setup.errors, b.random.word());
  grow(b, 1);
  observe(b);
  return planted;
}

/** Program `index` of a seed's series. It depends on its arguments alone. */
export function generate(profile: Profile, seed: number, index: number, options: GenerateOptions = {}): Generated {
  if (profile.structural) return generateStructural(profile, seed, index, options);
  const setup = setupFor(profile, options.without);
  const { vocabulary, strategies, forms } = setup;
  if (vocabulary.kinds.length === 0)
    throw new InputError(`no program can be generated: the targets have none of the kinds of ${profile.name}`);
  const random = new Random(seed, index);
  const b = new Builder(random, vocabulary, chooseStyle(random, vocabulary, strategies, forms));
  const assignment = assignmentOf(seed, index, options.typing);
  const planted = write(b, setup, assignment);
  if (!planted && options.typing === "ill")
    throw new InputError(`no ill-typed program can be generated: ${profile.name} refuses nothing that can be written`);
  const body = random.chance(0.9) ? [...b.functions, ...b.block] : [...b.block, ...b.functions];
  const { spellings = 1 } = options;
  if (spellings > 1 && random.chance(0.5)) body.push(spellingMark(2 + random.below(spellings - 1)));
  const label: Label =
    planted && assignment.ending === "violation" ? { typing: "ill", line: lineOf(body, planted) } : { typing: "well" };
  return { source: print({ type: "program", at: 0, body }), label, tags: [...new Set(b.tags)] };
}
