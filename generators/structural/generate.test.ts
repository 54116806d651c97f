import { describe, expect, it } from "vitest";
import { interpret } from "../../backends/reference/reference.ts";
import { meetsLabel } from "../../harness/judge/oracles.ts";
import type { Feature } from "../../language/features.ts";
import { loadProgram } from "../../language/load-program.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { parse } from "../../language/syntax/parser.ts";
import { print } from "../../language/syntax/printer.ts";
import { Source } from "../../language/syntax/source.ts";
import type { Generated, GenerateOptions } from "../generated.ts";
import { generateStructural } from "./generate.ts";
import { STRUCTURAL_PAIRINGS } from "./pairings.ts";

const xenon = builtinProfile("xenon");

const series = (count: number, seed: number, options?: GenerateOptions): Generated[] =>
  Array.from({ length: count }, (_, index) => generateStructural(xenon, seed, index, options));

function runAsLabelled({ source, label }: Generated) {
  const outcome = interpret(loadProgram(source, xenon), { fuel: 10_000 });
  expect(meetsLabel(label, outcome, xenon), `${source}\n${JSON.stringify([label, outcome.error])}`).toBe(true);
  return outcome;
}

describe("generateStructural", () => {
  const programs = series(500, 1);

  it("gives one program for a seed and an index, whatever came before", () => {
    for (const index of [499, 0, 250]) expect(generateStructural(xenon, 1, index)).toEqual(programs[index]);
    expect(new Set([...programs, ...series(200, 2)].map(({ source }) => source)).size).toBe(700);
  });

  it("writes what the printer would, but for the parentheses that it aims at", () => {
    for (const { source, tags } of programs) {
      const printed = print(parse(new Source(source), xenon));
      if (!tags.some((tag) => tag.startsWith("parentheses:"))) expect(printed).toBe(source);
      else expect(printed.replace(/[()\s,]/g, "")).toBe(source.replace(/[()\s,]/g, ""));
    }
  });

  it("labels its programs as the checker does, in the promised mix", () => {
    const outcomes = programs.map(runAsLabelled);
    const share = (status: string): number =>
      outcomes.filter((each) => each.status === status).length / outcomes.length;
    expect(share("ok")).toBeGreaterThan(0.55);
    expect(share("rejected")).toBeCloseTo(0.15, 1);
    expect(share("error")).toBeCloseTo(0.1, 1);
    expect(share("exhausted")).toBe(0);
    const kinds = new Set(outcomes.flatMap(({ status, error }) => (status === "error" ? [error?.kind] : [])));
    expect([...kinds].sort()).toEqual(["DivisionByZero", "Overflow", "RangeError"]);
  });

  it("meets every pairing in as many well-typed programs as there are pairings", () => {
    const tags = series(STRUCTURAL_PAIRINGS.length, 3, { typing: "well" }).flatMap((each) => each.tags);
    expect([...new Set(tags)].sort()).toEqual(STRUCTURAL_PAIRINGS.toSorted());
  });

  it("plants each kind of near miss, and mostly knows its line", () => {
    const ill = series(400, 4, { typing: "ill" });
    for (const program of ill) expect(runAsLabelled(program).status).toBe("rejected");
    const kinds = [
      ...["gain-mut", "capturing-closure", "tuple-value", "array-value", "field-not-last", "no-common-supertype"],
      ...["not-object-safe", "missing-deref-mut", "marker-not-inherited", "numeric-conversion", "deref-cycle"],
      ...["integer-literal-to-float", "reference-to-pointer", "literal-out-of-range"],
    ];
    expect(ill.flatMap(({ tags }) => tags)).toEqual(expect.arrayContaining(kinds.map((kind) => `ill:${kind}`)));
    expect(ill.filter(({ label }) => label.typing === "ill" && label.line).length).toBeGreaterThan(200);
  });

  it.each<[Feature, RegExp]>([
    ["structural:many-pointer", /\[\^\]/],
    ["structural:sentinel-pointer", /\[\^:/],
    ["structural:comprehension", /\[for /],
    ["structural:yield", /yield/],
    ["structural:default-field", /item: [^\n{]* = /],
    ["structural:coerce-unsized", /CoerceUnsized/],
    ["structural:marker", /dyn \w+ & /],
    ["structural:closure", /\bfn(?: \{| ->|\(\w+:)/],
    ["structural:union", /union/],
    ["kind:u64", /u64/],
    ["literal:nan", /NaN/],
  ])("leaves out %s", (feature, sign) => {
    expect(programs.some(({ source }) => sign.test(source))).toBe(true);
    const narrowed = series(100, 5, { without: [feature] });
    expect(narrowed.find(({ source }) => sign.test(source))?.source).toBeUndefined();
    for (const program of narrowed.slice(0, 15)) runAsLabelled(program);
  });
});
