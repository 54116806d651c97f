import { describe, expect, test } from "vitest";
import { CONSTRUCTS, type Feature, LITERALS } from "../language/features.ts";
import { featuresUsed } from "../language/features-used.ts";
import { InputError } from "../language/input-error.ts";
import type { Profile } from "../language/profiles/profile.ts";
import { builtinChain, builtinProfile, PROFILE_NAMES } from "../language/profiles/registry.ts";
import { resolveProfile } from "../language/profiles/resolve.ts";
import { parse } from "../language/syntax/parser.ts";
import { print } from "../language/syntax/printer.ts";
import { Source } from "../language/syntax/source.ts";
import { withoutPositions } from "../language/syntax/walk.ts";
import { generate } from "./generate.ts";
import type { GenerateOptions } from "./generated.ts";
import { operationsIn } from "./operations.ts";
import { Random } from "./random.ts";
import { labelOf, run } from "./testing/runs.ts";
import { userDynamic, userStatic } from "./testing/user-profiles.ts";

const BUILT_IN = PROFILE_NAMES.map(builtinProfile).filter((profile) => !profile.structural);

/** The schedule repeats after this many programs. */
const ROUND = 97;

/** Generates and runs programs, and checks each one's label against the reference. */
function series(profile: Profile, count: number, options: GenerateOptions = {}, seed = 1) {
  return Array.from({ length: count }, (_, index) => {
    const generated = generate(profile, seed, index, options);
    const result = run(generated.source, profile);
    expect(labelOf(result.outcome), generated.source).toEqual(generated.label);
    return { ...generated, ...result };
  });
}

const rulesOf = ({ cells }: Profile): Feature[] => [
  ...new Set(cells.flatMap(({ rules }) => rules.map(({ id }): Feature => `rule:${id}`))),
];

test("a program depends on its seed and index, and not on what was generated before", () => {
  const fresh = (): Profile => resolveProfile(builtinChain("orus"));
  const [first, second] = [fresh(), fresh()];
  const indices = Array.from({ length: 40 }, (_, i) => i);
  const forwards = indices.map((index) => generate(first, -(2 ** 40), index));
  const backwards = indices.toReversed().map((index) => generate(second, -(2 ** 40), index));
  expect(backwards.toReversed()).toEqual(forwards);
  const sources = [...forwards, ...indices.map((index) => generate(first, 2 ** 40, index))].map(({ source }) => source);
  expect(new Set(sources).size).toBe(80);
});

describe.each([...BUILT_IN, userDynamic, userStatic])("$name", (profile) => {
  test("labels hold, in the promised mix and size, and programs print as they parse", () => {
    const runs = series(profile, ROUND);
    const share = (matches: (one: (typeof runs)[number]) => boolean): number => runs.filter(matches).length / ROUND;
    expect(share(({ outcome }) => outcome.status === "ok")).toBeGreaterThan(0.55);
    expect(share(({ label }) => label.typing === "ill")).toBeCloseTo(0.15, 1);
    expect(share(({ label, outcome }) => label.typing === "well" && outcome.status === "error")).toBeCloseTo(0.1, 1);
    const operations = runs.reduce((sum, { program }) => sum + operationsIn(program.tree.body), 0) / ROUND;
    expect(Math.abs(operations - 30)).toBeLessThan(5);
    for (const { source, program } of runs) {
      expect(program.tree.profile).toBeUndefined();
      expect(print(program.tree)).toBe(source);
    }
    for (const { program } of runs.slice(0, 5))
      expect(withoutPositions(parse(new Source(print(program.tree))))).toEqual(withoutPositions(program.tree));
  });
});

test.each([
  [builtinProfile("nyash"), 100, 30, ["DivisionByZero", "Overflow"]],
  [builtinProfile("orus:strict"), 150, 30, ["DivisionByZero", "Overflow", "RangeError"]],
  [builtinProfile("basic"), 150, 30, ["DivisionByZero", "RangeError"]],
  [builtinProfile("hack:hard"), 200, 250, ["DivisionByZero", "RangeError"]],
  [userDynamic, 100, 30, ["DivisionByZero", "Overflow", "RangeError"]],
  [userStatic, 100, 40, ["DivisionByZero", "Overflow", "RangeError"]],
])("a short run of profile %# applies every rule and meets every kind of error", (profile, well, ill, errors) => {
  const [passing, failing] = [series(profile, well, { typing: "well" }), series(profile, ill, { typing: "ill" })];
  expect(passing.filter(({ label }) => label.typing !== "well")).toEqual([]);
  expect(failing.filter(({ label }) => label.typing !== "ill")).toEqual([]);
  const applied = new Set([...passing, ...failing].flatMap((one) => [...one.applied]));
  expect(rulesOf(profile).filter((rule) => !applied.has(rule))).toEqual([]);
  expect([...new Set(passing.flatMap(({ outcome }) => outcome.error?.kind ?? []))].sort()).toEqual(errors);
});

describe("without", () => {
  const SYNTAX: Feature[] = [
    ...CONSTRUCTS.map((name): Feature => `construct:${name}`),
    ...LITERALS.map((name): Feature => `literal:${name}`),
  ];

  test("every construct and class of literal occurs when none is left out", () => {
    const runs = ["nyash", "basic", "hack:legacy"].flatMap((name) => series(builtinProfile(name), 150, {}, 2));
    const used = new Set(runs.flatMap(({ program }) => [...featuresUsed(program)]));
    expect(SYNTAX.filter((feature) => !used.has(feature))).toEqual([]);
  });

  test.each(["nyash", "orus", "basic", "hack:soft"])("%s leaves out any mix of features", (name) => {
    const profile = builtinProfile(name);
    const kinds = profile.kinds.slice(1).map((kind): Feature => `kind:${kind}`);
    const features = [
      ...SYNTAX,
      ...rulesOf(profile),
      ...kinds,
      ...profile.operations.map((one): Feature => `op:${one}`),
    ];
    for (const [seed, chance] of [0.1, 0.25, 0.5].entries()) {
      const random = new Random(seed);
      const without = features.filter((feature) => random.chance(feature.startsWith("kind:") ? chance / 2 : chance));
      for (const { program, applied, source } of series(profile, 40, { without }, seed)) {
        const written = featuresUsed(program);
        expect(
          without.filter((feature) => applied.has(feature) || written.has(feature)),
          source,
        ).toEqual([]);
      }
    }
  });

  test("a target with no rule for bridge boxes gets none", () => {
    for (const { source } of series(builtinProfile("nyash"), 60, { without: ["rule:truthy.bridge"] }))
      expect(source).not.toMatch(/new \w+Box/);
  });

  test("asking for what is left out altogether is bad input", () => {
    const profile = builtinProfile("basic");
    expect(() => generate(profile, 1, 0, { typing: "ill", without: ["kind:string"] })).toThrow(InputError);
    expect(() => generate(profile, 1, 0, { without: ["kind:i32", "kind:f64", "kind:string"] })).toThrow(InputError);
  });
});
