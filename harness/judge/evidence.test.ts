import { describe, expect, it } from "vitest";
import { reference } from "../../backends/reference/reference.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { addEvidence, evidenceOf, shortfalls } from "./evidence.ts";
import { createJudge } from "./judge.ts";

const LONG = "for i in 0..20 { print(i) }";
const FAILURE = { status: "error", error: { kind: "TypeError" } } as const;

/** What keeps twins that alter the reference's outcomes from passing on these programs. */
async function problemsOf(change: (outcome: Outcome) => Partial<Outcome>, sources = [LONG, LONG, "print(1 + true)"]) {
  const twins = ["a", "b"].map((name) => ({
    name,
    run: async (batch, options) => (await reference.run(batch, options)).map((one) => ({ ...one, ...change(one) })),
  }));
  const cases = sources.map((id) => ({ id, program: loadProgram(id, builtinProfile("nyash")) }));
  const judgements = await createJudge(twins).judge(cases);
  expect(judgements.map(({ verdict }) => verdict)).not.toContain("diverge");
  const evidence = judgements.reduce((sum, one) => addEvidence(sum, evidenceOf(one, twins)), {});
  return shortfalls([{ profile: "nyash", backends: ["a", "b"], evidence }]);
}

describe("twins that agree", () => {
  it.each<[string, (outcome: Outcome) => Partial<Outcome>, string]>([
    ["print nothing", () => ({ output: [] }), "1 of 3 programs (2 with output missing)"],
    ["lose their last line", ({ output }) => ({ output: output.slice(0, -1) }), "(2 with output missing)"],
    ["are exhausted", () => ({ status: "exhausted" }), "0 of 3 programs"],
    ["hang", () => ({ status: "timeout", output: [] }), "0 of 3 programs"],
    ["support nothing", () => ({ status: "unsupported" }), "(3 unsupported)"],
    ["always fail", () => FAILURE, "too little ran to its end under nyash on a, b: 0 of the 2"],
    ["print one line whatever they run", () => ({ output: ["i64 7"] }), "2 of the 40 lines"],
  ])("are no evidence if they %s", async (_, change, problem) => {
    expect(await problemsOf(change)).toEqual([expect.stringContaining(problem)]);
  });

  it("pass though their values are not the profile's", async () => {
    expect(await problemsOf(({ output }) => ({ output: output.map(() => "f64 1") }))).toEqual([]);
  });

  it("pass on one program that fails on both", async () => {
    expect(await problemsOf(() => ({ ...FAILURE, output: [] }), [LONG])).toEqual([]);
  });
});
