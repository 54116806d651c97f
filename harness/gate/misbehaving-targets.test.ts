import { hash } from "node:crypto";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { interpret } from "../../backends/reference/reference.ts";
import { rewrite } from "../../generators/rewrites/rewrite.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import { needs, onPath } from "../../language/testing/needs.ts";
import { buildReport } from "../campaign/build-report.ts";
import { runCampaign } from "../campaign/campaign.ts";
import { makeCases } from "../campaign/cases.ts";
import { CAMPAIGN_FUEL, type Plan } from "../campaign/plan.ts";
import { newState } from "../campaign/state.ts";
import { chooseBackends } from "../config/backends.ts";
import { loadConfig } from "../config/config.ts";
import { createJudge } from "../judge/judge.ts";
import { project, shellTarget } from "../testing/projects.ts";
import { inline } from "../workers/tasks.ts";

const COUNT = 6;
const RUNS = Number(process.env.PARITY_PROPERTY_RUNS ?? 1);

/** Makes a way to misbehave, which turns the right lines of one program after another into shell. */
type Behaviour = (phase: number) => (lines: string[]) => string;

const say = (lines: string[]) => lines.map((line) => `printf '%s\\n' '${line.replaceAll("'", "'\\''")}'`).join("\n");

const sound: Behaviour = () => say;

const BEHAVIOURS: Record<string, Behaviour> = {
  silent: () => () => "",
  refusing: (phase) => () => say([["rejected TypeError", "error TypeError", "unsupported", "exhausted"][phase % 4]]),
  "crashing now and then": (phase) => {
    let programs = phase;
    return (lines) => `${say(lines)}${programs++ % 5 === 0 ? "\nkill -SEGV $$" : ""}`;
  },
  truncated: (phase) => (lines) => say(lines.slice(0, phase % 2 ? -1 : lines.length >> 1)),
  "wrong on one line in a hundred": (phase) => {
    let printed = 50 + (phase % 50);
    return (lines) => say(lines.map((line) => (printed++ % 100 === 0 ? "i64 -4242" : line)));
  },
};

const linesOf = ({ status, output, error }: Outcome) => [...output, ...(error ? [`${status} ${error.kind}`] : [])];

/** Runs the campaign of a gate. Its targets look their answers up by the program's hash, as that is quick. */
async function verdictOn(seed: number, targets: Record<string, ReturnType<Behaviour>>, beside: string[] = []) {
  const backends = [...beside, ...Object.keys(targets)];
  const shard = { index: 1, of: 1 };
  const terms = {
    profiles: ["nyash"],
    seed,
    start: 0,
    count: COUNT,
    shard,
    shares: {},
    fuel: CAMPAIGN_FUEL,
    survey: false,
  };
  const judge = createJudge(backends.map((name) => ({ name, run: async () => [] })));
  const cases = makeCases({ ...terms, setup: { backends, inject: [] } }, 0, judge, [...Array(COUNT).keys()]);
  const programs = cases.flatMap(({ program, rewrite: name }) =>
    name ? [program, loadProgram(rewrite(program, name), program.profile)] : program,
  );
  const files: Record<string, string> = {};
  for (const program of programs) {
    const key = hash("md5", program.source.text.replace(/\n?$/, "\n"));
    for (const [name, answer] of Object.entries(targets))
      files[`${name}/${key}`] ??= answer(linesOf(interpret(program, { fuel: CAMPAIGN_FUEL })));
  }
  const lookUp = (name: string) =>
    shellTarget(`set -- $(md5sum <"$1"); if [ -f ${name}/$1 ]; then . ./${name}/$1; else echo unsupported; fi`);
  const dir = project({ targets: Object.fromEntries(Object.keys(targets).map((name) => [name, lookUp(name)])) }, files);
  const config = loadConfig(join(dir, "parity.config.json"));
  const plan: Plan = { ...terms, setup: { config: config.path, backends, inject: [] } };
  const state = await newState(plan, config, await chooseBackends(backends, config));
  // The survey and shrinking would ask for programs that the targets have no answer to.
  await runCampaign(state, inline, { shrinkSeconds: 0 });
  return buildReport(state).verdict;
}

describe.runIf(needs("sh and md5sum", onPath("sh") && onPath("md5sum")))("the gate", () => {
  it("passes sound targets, alone, in a pair and beside the reference", async () => {
    expect(await verdictOn(1, { a: sound(0) })).toBe("pass");
    expect(await verdictOn(2, { a: sound(0), b: sound(0) })).toBe("pass");
    expect(await verdictOn(3, { a: sound(0) }, ["reference"])).toBe("pass");
  });

  it.each(Object.entries(BEHAVIOURS))("passes no target that is %s", async (name, behaviour) => {
    // Twins that print the very same wrong values are at parity, so those go wrong at other lines.
    const offset = name.startsWith("wrong") ? 1 : 0;
    const property = fc.asyncProperty(fc.nat(), fc.nat(99), async (seed, phase) => {
      expect(await verdictOn(seed, { a: behaviour(phase) })).not.toBe("pass");
      expect(await verdictOn(seed, { a: behaviour(phase), b: behaviour(phase + offset) })).not.toBe("pass");
      expect(await verdictOn(seed, { a: behaviour(phase) }, ["reference"])).not.toBe("pass");
    });
    await fc.assert(property, { seed: name.length, numRuns: RUNS, endOnFailure: true });
  });
});
