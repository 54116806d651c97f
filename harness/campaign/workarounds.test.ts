import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DEFAULT_FUEL } from "../../language/limits.ts";
import { loadProgram } from "../../language/load-program.ts";
import { needs, onPath } from "../../language/testing/needs.ts";
import { renderMarkdown } from "../../reports/github.ts";
import { showReport } from "../../reports/terminal/summary.ts";
import { chooseBackends } from "../config/backends.ts";
import { loadConfig } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import { judgeFor, type Setup } from "../run/setup.ts";
import { project } from "../testing/projects.ts";
import { buildReport } from "./build-report.ts";
import { mismatch } from "./identity.ts";
import { newState } from "./state.ts";

const REPRO = "let sum = 7 + 1\nprint(sum)";

const DIALECT = {
  name: "sh",
  extension: ".sh",
  program: "{body}",
  hides: ["class"],
  literals: { i64: "{value}" },
  expressions: { "+": "$(({a} + {b}))", variable: "{name}" },
  statements: { let: "{name}={value}", print: "echo i64 $(({value}))" },
  workarounds: {
    plus: {
      reason: "It takes + for -.",
      repro: REPRO,
      expressions: { "+": "$(({a} - -{b}))" },
      lacks: ["literal:min-integer"],
    },
  },
};

const [SOUND, BUGGY] = ['sh "$1"', 'sed "s/ + / - /" "$1" | sh'];

function shell(script: string): Setup {
  const targets = { sh: { dialect: "./sh.json", command: ["sh", "-c", script, "sh", "{file}"], timeout: 60 } };
  const dir = project({ targets }, { "sh.json": JSON.stringify(DIALECT) });
  return { config: join(dir, "parity.config.json"), backends: ["reference", "sh"], inject: [] };
}

async function start(setup: Setup) {
  const config = loadConfig(setup.config);
  const plan = { setup, profiles: ["nyash"], seed: 1, start: 0, shard: { index: 1, of: 1 }, shares: {}, fuel: 1000 };
  const state = await newState(plan, config, await chooseBackends(setup.backends, config));
  return { state, report: buildReport(state) };
}

async function verdicts(setup: Setup, ...sources: string[]): Promise<string[]> {
  const cases = sources.map((id) => ({ id, program: loadProgram(id, loadProfile("nyash")) }));
  return (await (await judgeFor(setup)).judge(cases, { fuel: DEFAULT_FUEL })).map(({ verdict }) => verdict);
}

describe.runIf(needs("sh", onPath("sh") && onPath("sed")))("a workaround", () => {
  it("is a finding where its bug is, and is then on for all but its repro", async () => {
    const { state, report } = await start(shell(BUGGY));
    expect(report).toMatchObject({
      verdict: "diverge",
      findings: [{ source: REPRO, title: "It takes + for - (workaround plus)" }],
    });
    expect(report.findings[0]?.renderings[0]?.text).toContain("7 + 1");
    const relaid = "profile nyash\nlet sum = 7+1; print(sum)";
    expect(await verdicts(state.plan.setup, "print(2 + 3)", relaid)).toEqual(["agree", "diverge"]);
    expect(report.targets?.[0]?.lacks).toContain("literal:min-integer");
    for (const text of [showReport(report), renderMarkdown(report)])
      expect(text).toContain("Worked round on sh (plus): It takes + for -.");
  });

  it("is off where its bug is not, which tells two runs apart", async () => {
    const { state, report } = await start(shell(SOUND));
    expect([report.findings, report.targets?.[0]?.workarounds]).toEqual([[], []]);
    expect(report.targets?.[0]?.lacks).not.toContain("literal:min-integer");
    const { identity } = (await start(shell(BUGGY))).state;
    expect(mismatch(state.identity, { ...identity, targets: state.identity.targets ?? "" })).toBe(
      "the workarounds of sh: none against plus",
    );
  });

  it("is not blamed for a target that fails on everything", async () => {
    expect((await start(shell("exit 1"))).report.findings).toEqual([]);
  });

  it("is on outside a campaign only once its repro is known, which is then no finding", async () => {
    const setup = shell(BUGGY);
    expect(await verdicts(setup, "print(2 + 3)")).toEqual(["diverge"]);
    const rules = loadProfile("nyash").cells.flatMap((cell) =>
      cell.operation === "+" ? cell.rules.map(({ id }) => id) : [],
    );
    const entry = {
      id: "plus",
      targets: ["sh"],
      profile: "nyash",
      reason: "r",
      rules,
      kinds: ["i64 i64"],
      repro: REPRO,
    };
    writeFileSync(loadConfig(setup.config).known, JSON.stringify({ version: 1, entries: [entry] }));
    const program = loadProgram("print(2 + 3)", loadProfile("nyash"));
    const judge = await judgeFor({ ...setup, revision: "accepted" });
    expect(judge.backends[1]?.render?.(program)?.text).toContain("2 - -3");
  });
});

describe.runIf(needs("sh", onPath("sh")))("a report", () => {
  it("lists what a target lacks of the profile and hides, and counts no rule that it lacks as covered", async () => {
    const setup = shell(SOUND);
    const config = JSON.parse(readFileSync(setup.config as string, "utf8"));
    config.targets.sh.digits = 6;
    writeFileSync(setup.config as string, JSON.stringify(config));
    const { state } = await start(setup);
    for (const id of state.subjects[0]?.rules ?? []) Object.assign(state.progress[0]?.tally.rules ?? {}, { [id]: 1 });
    const report = buildReport(state);
    expect(report.targets).toMatchObject([{ name: "sh", hides: ["class", "digits past 6"] }]);
    expect(report.targets?.[0]?.lacks).toEqual(expect.arrayContaining(["op:*", "kind:string", "construct:while"]));
    expect(report.targets?.[0]?.lacks).not.toContain("kind:vec");
    const { total = 0, hit = 0, leftOut = [] } = report.profiles[0]?.rules ?? {};
    expect(leftOut).toContain("truthy.bridge");
    expect(hit).toBe(total - leftOut.length);
    expect(showReport(report)).toContain(`${hit}/${total} rules, ${leftOut.length} left out`);
    expect(showReport(report)).toMatch(/Left out for sh: construct:.*\nNot compared on sh: class, digits past 6\./);
  });
});
